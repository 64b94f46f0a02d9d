// The part of the drawing's plane that the canvas shows.

import type { Placed } from "../protocol";
import type { Point } from "./drawing";
import { halfWidth, nodeRadius } from "./geometry";

/** Room around the nodes, for the handle and for bent edges. */
const margin = 26;

export class View {
  readonly #svg: SVGSVGElement;
  #centre: Point = { x: 0, y: 0 };
  #half: Point = { x: 1, y: 1 };

  constructor(svg: SVGSVGElement) {
    this.#svg = svg;
  }

  get centre(): Point {
    return this.#centre;
  }

  /** Centres the nodes, and shrinks them if they do not fit. */
  fit(nodes: Placed[]): void {
    const { width, height } = this.#svg.getBoundingClientRect();
    const x = span(nodes.flatMap((node) => [node.x - halfWidth(node), node.x + halfWidth(node)]));
    const y = span(nodes.flatMap((node) => [node.y - nodeRadius, node.y + nodeRadius]));
    const zoom = Math.min(1, width / (x.length + 2 * margin), height / (y.length + 2 * margin)) || 1;
    this.#centre = { x: x.middle, y: y.middle };
    this.#half = { x: width / zoom / 2, y: height / zoom / 2 };
    const box = [x.middle - this.#half.x, y.middle - this.#half.y, 2 * this.#half.x, 2 * this.#half.y];
    this.#svg.setAttribute("viewBox", box.join(" "));
  }

  /** The view stays still under the user's hand, unless a node has left it. */
  include(nodes: Placed[]): void {
    const isOutside = (node: Placed) => {
      const inside = this.confine(node, halfWidth(node));
      return Math.abs(inside.x - node.x) > 1 || Math.abs(inside.y - node.y) > 1;
    };
    if (nodes.some(isOutside)) {
      this.fit(nodes);
    }
  }

  /** The nearest place at which a node is wholly in view. */
  confine({ x, y }: Point, radius = nodeRadius): Point {
    const clamp = (value: number, centre: number, reach: number) =>
      Math.round(Math.min(Math.max(value, centre - reach), centre + reach));
    return {
      x: clamp(x, this.#centre.x, this.#half.x - radius - 2),
      y: clamp(y, this.#centre.y, this.#half.y - nodeRadius - 2),
    };
  }

  pointOf(event: MouseEvent): Point {
    const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(this.#svg.getScreenCTM()?.inverse());
    return { x, y };
  }
}

function span(values: number[]): { middle: number; length: number } {
  const [low, high] = values.length > 0 ? [Math.min(...values), Math.max(...values)] : [0, 0];
  return { middle: (low + high) / 2, length: high - low };
}
