// Paints a drawing. An element lives as long as its node or edge, so that it keeps the focus and the finger.

import { setAttributes, svg } from "../dom";
import type { Placed } from "../protocol";
import { type Drawing, type Edge, nodeNamed, type Point, sameEdge } from "./drawing";
import { type Arrow, boxShare, halfWidth, looseArrow, nodeRadius, route, shortStem } from "./geometry";

export type Part = { node: string; edge?: undefined } | { edge: Edge; node?: undefined };

/** What is shown besides the graph. */
export interface Marks {
  selected?: Part;
  hovered?: string;
  /** The tail of the arrow that is being drawn, and the pointer that it follows. */
  tail?: string;
  tip?: Point;
  /** The nodes of the chosen line. */
  lit: string[];
}

export const handleRadius = 10;

/** The handle, from which an arrow is drawn, sits on the node's upper right. */
export function handleOf(node: Placed): Point {
  return { x: node.x + 0.75 * halfWidth(node) + 8, y: node.y - nodeRadius };
}

export class Scene {
  readonly #nodeLayer = svg("g");
  readonly #edgeLayer = svg("g");
  readonly #overlay = svg("g", { class: "overlay", "aria-hidden": "true" });
  readonly #nodes = new Map<string, SVGGElement>();
  readonly #edges = new Map<string, SVGGElement>();
  readonly #parts = new WeakMap<EventTarget, Part>();
  #drawing: Drawing | undefined;

  constructor(root: SVGSVGElement) {
    // Edges lie on top, so that even one that finds no way round a node is not hidden.
    root.append(this.#nodeLayer, this.#edgeLayer, this.#overlay);
  }

  partOf(target: EventTarget | null): Part | undefined {
    const group = target instanceof Element ? target.closest(".node, .edge") : null;
    return group === null ? undefined : this.#parts.get(group);
  }

  focus(name: string): void {
    this.#nodes.get(name)?.focus();
  }

  paint(drawing: Drawing, marks: Marks): void {
    if (drawing !== this.#drawing) {
      this.#drawing = drawing;
      this.#paintNodes(drawing);
      this.#paintEdges(drawing);
    }
    for (const [name, group] of this.#nodes) {
      group.classList.toggle("selected", name === marks.selected?.node || name === marks.tail);
      group.classList.toggle("target", marks.tail !== undefined && name !== marks.tail && name === marks.hovered);
      group.classList.toggle("lit", marks.lit.includes(name));
    }
    for (const group of this.#edges.values()) {
      const [own, selected] = [this.#parts.get(group)?.edge, marks.selected?.edge];
      group.classList.toggle("selected", own !== undefined && selected !== undefined && sameEdge(own, selected));
    }
    this.#overlay.replaceChildren(...overlay(drawing, marks));
  }

  #paintNodes({ nodes }: Drawing): void {
    prune(this.#nodes, new Set(nodes.map((node) => node.name)));
    for (const node of nodes) {
      const group = this.#nodes.get(node.name) ?? this.#add({ node: node.name }, node.name);
      const kind = node.kind === "setting" ? `setting with ${node.values} values` : node.kind;
      setAttributes(group, { transform: `translate(${node.x} ${node.y})`, "aria-label": `${node.name}, ${kind}` });
      const look = JSON.stringify([kind, node.stem, node.index]);
      if (group.dataset.look !== look) {
        group.dataset.look = look;
        group.setAttribute("class", `node ${node.kind}`);
        group.replaceChildren(svg("title", {}, `${node.name}, ${kind}`), ...shapes(node), label(node));
      }
    }
  }

  #paintEdges(drawing: Drawing): void {
    prune(this.#edges, new Set(drawing.edges.map((edge) => JSON.stringify(edge))));
    for (const edge of drawing.edges) {
      const [tail, head] = [nodeNamed(drawing, edge[0]), nodeNamed(drawing, edge[1])];
      if (tail === undefined || head === undefined) {
        continue;
      }
      const key = JSON.stringify(edge);
      const group = this.#edges.get(key) ?? this.#add({ edge }, key);
      const arrow = route(tail, head, drawing.nodes);
      group.setAttribute("aria-label", `Arrow from ${tail.name} to ${head.name}`);
      group.replaceChildren(svg("path", { class: "halo", d: arrow.shaft }), ...strokes(arrow));
    }
  }

  #add(part: Part, key: string): SVGGElement {
    const isNode = part.node !== undefined;
    const group = svg("g", { class: isNode ? "node" : "edge", role: "button", tabindex: 0 });
    this.#parts.set(group, part);
    (isNode ? this.#nodes : this.#edges).set(key, group);
    (isNode ? this.#nodeLayer : this.#edgeLayer).append(group);
    return group;
  }
}

function prune(groups: Map<string, SVGGElement>, kept: Set<string>): void {
  for (const [key, group] of groups) {
    if (!kept.has(key)) {
      groups.delete(key);
      group.remove();
    }
  }
}

function shapes(node: Placed): SVGElement[] {
  const outline = (name: string, margin: number) => {
    if (node.kind !== "setting") {
      return svg("ellipse", { class: name, rx: halfWidth(node) + margin, ry: nodeRadius + margin });
    }
    const [x, y] = [halfWidth(node) * boxShare + margin, nodeRadius * boxShare + margin];
    return svg("rect", { class: name, x: -x, y: -y, width: 2 * x, height: 2 * y, rx: margin });
  };
  return [outline("halo", 6), outline("body", 0), ...(node.kind === "quantum" ? [outline("body", -4)] : [])];
}

function label(node: Placed): SVGElement {
  const index = node.index === "" ? [] : [svg("tspan", { dy: 4 }, node.index)];
  return svg("text", { dy: 5.5 }, shortStem(node), ...index);
}

function strokes({ shaft, head }: Arrow): SVGElement[] {
  return [svg("path", { class: "shaft", d: shaft }), svg("path", { class: "head", d: head })];
}

function overlay(drawing: Drawing, marks: Marks): SVGElement[] {
  const tail = nodeNamed(drawing, marks.tail);
  if (tail !== undefined) {
    return marks.tip === undefined ? [] : strokes(looseArrow(tail, marks.tip));
  }
  const handled = drawing.nodes.filter(({ name }) => name === marks.hovered || name === marks.selected?.node);
  return handled.map(handleOf).map(({ x, y }) => {
    const sign = svg("path", { d: "M -4,4 L 4,-4 M -2,-4 H 4 V 2" });
    return svg("g", { class: "handle", transform: `translate(${x} ${y})` }, svg("circle", { r: handleRadius }), sign);
  });
}
