// A graph with places, and the edits that can be made to it. An edit returns a new drawing, or throws a Refusal.

import type { Graph, GraphNode, NodeKind, Placed } from "../protocol";

export interface Point {
  x: number;
  y: number;
}

export type Edge = [tail: string, head: string];

export interface Drawing extends Graph {
  nodes: Placed[];
}

export class Refusal extends Error {}

export const emptyDrawing: Drawing = { nodes: [], edges: [] };

/** As in docs/reference/spec.md. */
const mostNodes = 32;

/** H and I are legal names, but confusing in a formula. */
const letters: Record<NodeKind, string> = {
  observed: "ABCDEFG",
  latent: "LMNUVW",
  quantum: "QRST",
  setting: "XYZ",
};

export function graphOf({ nodes, edges }: Graph): Graph {
  return { nodes: nodes.map(({ name, kind, values }) => ({ name, kind, values })), edges };
}

export function nodeNamed(drawing: Drawing, name: string | undefined): Placed | undefined {
  return drawing.nodes.find((node) => node.name === name);
}

export function sameEdge(a: Edge, b: Edge): boolean {
  return a[0] === b[0] && a[1] === b[1];
}

/** The label is the plain name until the engine has typeset it. */
export function placed({ name, kind, values }: GraphNode, { x, y }: Point): Placed {
  return { name, kind, values, x, y, stem: name, index: "" };
}

export function freshName(drawing: Drawing, kind: NodeKind): string {
  const own = letters[kind];
  for (let k = 0; ; k++) {
    const name = k < own.length ? own.charAt(k) : `${own.charAt(0)}${k - own.length + 1}`;
    if (nodeNamed(drawing, name) === undefined) {
      return name;
    }
  }
}

export function addNode(drawing: Drawing, name: string, kind: NodeKind, at: Point): Drawing {
  if (drawing.nodes.length >= mostNodes) {
    throw new Refusal(`A graph has at most ${mostNodes} nodes.`);
  }
  return setKind({ ...drawing, nodes: [...drawing.nodes, placed({ name, kind, values: 0 }, at)] }, name, kind);
}

export function removeNode({ nodes, edges }: Drawing, name: string): Drawing {
  return { nodes: nodes.filter((node) => node.name !== name), edges: edges.filter((edge) => !edge.includes(name)) };
}

export function moveNode(drawing: Drawing, name: string, { x, y }: Point): Drawing {
  return amend(drawing, name, { x: Math.round(x), y: Math.round(y) });
}

export function setKind(drawing: Drawing, name: string, kind: NodeKind, values = 2): Drawing {
  if (!Number.isSafeInteger(values) || values < 1) {
    throw new Refusal("A setting takes a whole number of values.");
  }
  return amend(drawing, name, { kind, values: kind === "setting" ? values : 0 });
}

export function renameNode(drawing: Drawing, old: string, name: string): Drawing {
  if (name === "") {
    throw new Refusal("A node needs a name.");
  }
  if (nodeNamed(drawing, name) !== undefined) {
    throw new Refusal(`There is already a node called ${name}.`);
  }
  const renamed = (end: string) => (end === old ? name : end);
  return {
    nodes: amend(drawing, old, { name, stem: name, index: "" }).nodes,
    edges: drawing.edges.map(([tail, head]) => [renamed(tail), renamed(head)]),
  };
}

export function addEdge(drawing: Drawing, edge: Edge): Drawing {
  const [tail, head] = edge;
  if (drawing.edges.some((other) => sameEdge(other, edge))) {
    throw new Refusal(`There is already an arrow ${tail} → ${head}.`);
  }
  const back = path(drawing, head, tail);
  if (back !== undefined) {
    throw new Refusal(`That arrow would make a cycle: ${[tail, ...back].join(" → ")}.`);
  }
  return { ...drawing, edges: [...drawing.edges, edge] };
}

export function removeEdge(drawing: Drawing, edge: Edge): Drawing {
  return { ...drawing, edges: drawing.edges.filter((other) => !sameEdge(other, edge)) };
}

function amend(drawing: Drawing, name: string, change: Partial<Placed>): Drawing {
  return { ...drawing, nodes: drawing.nodes.map((node) => (node.name === name ? { ...node, ...change } : node)) };
}

/** A shortest directed path, with both its ends. */
function path(graph: Graph, from: string, to: string): string[] | undefined {
  // A map's iterator also visits what is added on the way, which makes this a breadth-first search.
  const paths = new Map([[from, [from]]]);
  for (const [reached, way] of paths) {
    for (const [tail, head] of graph.edges) {
      if (tail === reached && !paths.has(head)) {
        paths.set(head, [...way, head]);
      }
    }
  }
  return paths.get(to);
}
