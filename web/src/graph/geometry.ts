// The shapes of nodes, and the curves of the edges between them. All lengths are in the drawing's pixels.

import type { Placed } from "../protocol";
import type { Point } from "./drawing";

export const nodeRadius = 21;

/** A setting's box is this much of the ellipse's bounding box. */
export const boxShare = 0.85;

const longestLabel = 24;
const arrow = { length: 10, halfSpan: 3.8, gap: 1.5 } as const;

/** How far an edge keeps from the nodes that it passes. */
const clearance = 7;

/** The offsets of a curve's control point from the straight line, in the order in which they are tried. */
const bends = [0, ...[25, 50, 75, 100, 130, 170, 220].flatMap((bend) => [bend, -bend])];

export function distance(a: Point, b: Point): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}

export function shortStem({ stem }: Placed): string {
  return stem.length > longestLabel ? `${stem.slice(0, longestLabel - 1)}…` : stem;
}

/** An estimate, as in the command's pictures, so that a link looks the same whatever the reader's fonts. */
export function halfWidth(node: Placed): number {
  const stem = shortStem(node);
  const wide = stem.match(/[\u2e80-\ud7ff]/g)?.length ?? 0;
  return Math.max(nodeRadius, 9 + 4.5 * (stem.length + wide) + 4 * node.index.length);
}

/** A node's outline, grown by a margin. */
export class Outline {
  readonly #node: Placed;
  readonly #rx: number;
  readonly #ry: number;

  constructor(node: Placed, margin = 0) {
    const share = node.kind === "setting" ? boxShare : 1;
    this.#node = node;
    this.#rx = halfWidth(node) * share + margin;
    this.#ry = nodeRadius * share + margin;
  }

  /** 0 at the centre, 1 on the outline, and more outside. */
  reach({ x, y }: Point): number {
    const dx = Math.abs(x - this.#node.x) / this.#rx;
    const dy = Math.abs(y - this.#node.y) / this.#ry;
    return this.#node.kind === "setting" ? Math.max(dx, dy) : Math.sqrt(dx * dx + dy * dy);
  }

  /** Where the ray from the centre to a point crosses the outline. */
  towards(point: Point): Point {
    return between(this.#node, point, 1 / (this.reach(point) || 1));
  }
}

export interface Arrow {
  /** The path data of its shaft and of its head. */
  shaft: string;
  head: string;
}

/** The straightest arrow that clears the other nodes, or else the one that comes nearest to doing so. */
export function route(tail: Placed, head: Placed, nodes: Placed[]): Arrow {
  const obstacles = nodes.filter((node) => node !== tail && node !== head).map((node) => new Outline(node, clearance));
  const [from, to] = [new Outline(tail, arrow.gap), new Outline(head, arrow.gap)];
  const along = direction(tail, head);
  const middle = between(tail, head, 0.5);
  let best: { curve: Curve; room: number } = { curve: [tail, middle, head], room: -1 };
  for (const bend of bends) {
    const control = { x: middle.x - bend * along.y, y: middle.y + bend * along.x };
    const start = from.towards(control);
    const end = to.towards(control);
    // A wide node may cover the middle of the two centres.
    const curve: Curve = [start, bend === 0 ? between(start, end, 0.5) : control, end];
    const room = leastReach(curve, obstacles);
    if (room > best.room) {
      best = { curve, room };
    }
    if (room >= 1) {
      break;
    }
  }
  return arrowAlong(best.curve);
}

/** The arrow that is being drawn. */
export function looseArrow(tail: Placed, tip: Point): Arrow {
  const start = new Outline(tail, arrow.gap).towards(tip);
  return arrowAlong([start, between(start, tip, 0.5), tip]);
}

/** A quadratic Bézier curve. */
type Curve = [start: Point, control: Point, end: Point];

function leastReach([start, control, end]: Curve, obstacles: Outline[]): number {
  const steps = Math.min(100, Math.ceil(distance(start, end) / 10) + 4);
  let least = Infinity;
  for (let k = 0; k <= steps; k++) {
    const t = k / steps;
    const point = between(between(start, control, t), between(control, end, t), t);
    for (const obstacle of obstacles) {
      least = Math.min(least, obstacle.reach(point));
    }
  }
  return least;
}

function arrowAlong([start, control, tip]: Curve): Arrow {
  const along = direction(control, tip);
  const base = { x: tip.x - arrow.length * along.x, y: tip.y - arrow.length * along.y };
  const wing = (span: number) => ({ x: base.x - span * along.y, y: base.y + span * along.x });
  return {
    shaft: `M ${points(start)} Q ${points(control, base)}`,
    head: `M ${points(tip, wing(arrow.halfSpan), wing(-arrow.halfSpan))} Z`,
  };
}

function between(a: Point, b: Point, t: number): Point {
  return { x: a.x + t * (b.x - a.x), y: a.y + t * (b.y - a.y) };
}

function direction(from: Point, to: Point): Point {
  const length = distance(from, to) || 1;
  return { x: (to.x - from.x) / length, y: (to.y - from.y) / length };
}

function points(...list: Point[]): string {
  return list.map(({ x, y }) => `${x.toFixed(1)},${y.toFixed(1)}`).join(" ");
}
