// Where nodes go that the user has not placed.

import type { Placed } from "../protocol";
import type { Drawing, Point } from "./drawing";
import { distance, halfWidth, nodeRadius, Outline } from "./geometry";

/** The engine's layout is for print. Editing needs more room between the nodes. */
const spread = 1.3;

/** The gap that a new node leaves around the others. */
const gap = 50;

/**
 * Gives the nodes of the engine's layout their known places, and finds room for the rest. If most have none, it is
 * another graph, and the layout stands.
 */
export function arrange({ nodes, edges }: Drawing, places: ReadonlyMap<string, Point>): Drawing {
  const laidOut = nodes.map((node) => ({ ...node, x: Math.round(node.x * spread), y: Math.round(node.y * spread) }));
  const known = laidOut.filter((node) => places.has(node.name));
  if (2 * known.length < nodes.length) {
    return { nodes: laidOut, edges };
  }
  const put = (node: Placed, { x, y }: Point) => Object.assign(node, { x, y });
  const settled = known.map((node) => put(node, places.get(node.name) ?? node));
  for (const node of laidOut.filter((node) => !places.has(node.name))) {
    const neighbours = settled.filter(({ name }) => edges.some((e) => e.includes(name) && e.includes(node.name)));
    const wish = centroid(neighbours.length > 0 ? neighbours : settled);
    settled.push(put(node, freePlace(settled, wish, halfWidth(node))));
  }
  return { nodes: laidOut, edges };
}

/** The place nearest to a wish that has room for a node. */
export function freePlace(nodes: Placed[], wish: Point, radius = nodeRadius): Point {
  const outlines = nodes.map((node) => new Outline(node, radius + gap));
  // A canvas is wider than it is high, and so are the rings that are searched.
  for (let ring = 0; ; ring += 15) {
    const ringPoints = Array.from({ length: 24 }, (_, k) => ({
      x: Math.round(wish.x + 1.6 * ring * Math.cos((k * Math.PI) / 12)),
      y: Math.round(wish.y + ring * Math.sin((k * Math.PI) / 12)),
    }));
    const free = ringPoints.filter((point) => outlines.every((outline) => outline.reach(point) >= 1));
    const [nearest] = free.sort((a, b) => distance(a, wish) - distance(b, wish));
    if (nearest !== undefined) {
      return nearest;
    }
  }
}

function centroid(points: Point[]): Point {
  const mean = (axis: keyof Point) => points.reduce((sum, point) => sum + point[axis], 0) / (points.length || 1);
  return { x: mean("x"), y: mean("y") };
}
