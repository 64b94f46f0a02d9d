// Drawing with the keyboard alone. Tab goes through the nodes and then the edges.

import type { NodeKind, Placed } from "../protocol";
import type { Canvas } from "./canvas";
import { nodeNamed, type Point } from "./drawing";

const kinds: Partial<Record<string, NodeKind>> = { o: "observed", l: "latent", q: "quantum", s: "setting" };

const directions: Partial<Record<string, Point>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

export function listenToKeys(canvas: Canvas, rename: () => void): void {
  canvas.root.addEventListener("keydown", (event) => {
    if (!event.ctrlKey && !event.metaKey && !event.altKey && act(canvas, event, rename)) {
      event.preventDefault();
    }
  });
}

/** Reports whether the key meant something. */
function act(canvas: Canvas, event: KeyboardEvent, rename: () => void): boolean {
  // A press of the pointer leaves the focus on the canvas itself.
  const part = canvas.scene.partOf(event.target) ?? canvas.marks.selected;
  if (event.key === "Escape") {
    canvas.select(undefined);
    return true;
  }
  if (part === undefined) {
    return false;
  }
  if (event.key === "Delete" || event.key === "Backspace") {
    canvas.root.focus();
    canvas.remove(part);
    return true;
  }
  const node = nodeNamed(canvas.drawing, part.node);
  if (node !== undefined) {
    return actOnNode(canvas, node, event, rename);
  }
  if (event.key === "Enter" || event.key === " ") {
    canvas.select(part);
    return true;
  }
  return false;
}

function actOnNode(canvas: Canvas, node: Placed, { key, shiftKey }: KeyboardEvent, rename: () => void): boolean {
  const direction = directions[key];
  const kind = kinds[key.toLowerCase()];
  if (direction !== undefined) {
    const step = shiftKey ? 40 : 10;
    canvas.move(node.name, { x: node.x + step * direction.x, y: node.y + step * direction.y }, `keys ${node.name}`);
  } else if (kind !== undefined) {
    canvas.select({ node: node.name });
    if (kind !== node.kind) {
      canvas.setKind(node.name, kind);
    }
  } else if (key === "Enter" && canvas.marks.tail === undefined) {
    canvas.startArrow(node.name);
  } else if (key === "Enter") {
    canvas.endArrow(node.name);
  } else if (key === "F2" || key === " ") {
    canvas.select({ node: node.name });
    rename();
  } else {
    return false;
  }
  return true;
}
