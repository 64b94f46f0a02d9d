// Drawing with a mouse, a pen or a finger.

import type { Placed } from "../protocol";
import type { Canvas } from "./canvas";
import { nodeNamed, type Point } from "./drawing";
import { distance, halfWidth, Outline } from "./geometry";
import { handleOf, handleRadius } from "./scene";

/** A press that moves less than this is a click. */
const slack = 4;

interface Drag {
  node: Placed;
  from: Point;
  joins: boolean;
  moved: boolean;
  gesture: string;
}

export class Pointer {
  readonly #canvas: Canvas;
  #drag: Drag | undefined;

  constructor(canvas: Canvas) {
    this.#canvas = canvas;
  }

  listen(rename: () => void): void {
    const { root } = this.#canvas;
    root.addEventListener("pointerdown", (event) => this.#press(event));
    root.addEventListener("pointermove", (event) => this.#move(event));
    root.addEventListener("pointerup", (event) => this.#release(event));
    root.addEventListener("pointercancel", () => (this.#drag = undefined));
    root.addEventListener("pointerleave", () => this.#canvas.mark({ hovered: undefined, tip: undefined }));
    root.addEventListener("dblclick", (event) => this.#doubleClick(event, rename));
    // A finger on a node drags it, and anywhere else it scrolls the page.
    const holdPage = (event: TouchEvent) => {
      if (this.#drag !== undefined && event.cancelable) {
        event.preventDefault();
      }
    };
    root.addEventListener("touchstart", holdPage, { passive: false });
  }

  #press(event: PointerEvent): void {
    if (event.button !== 0 || !event.isPrimary) {
      return;
    }
    const canvas = this.#canvas;
    const from = canvas.view.pointOf(event);
    if (canvas.marks.tail !== undefined) {
      canvas.endArrow(this.#nodeAt(from)?.name);
      return;
    }
    const handled = this.#handleAt(from, event.pointerType === "touch" ? 8 : 3);
    const node = handled ?? this.#nodeAt(from);
    if (node === undefined) {
      canvas.select(canvas.scene.partOf(event.target));
      return;
    }
    const joins = handled !== undefined || event.shiftKey;
    this.#drag = { node, from, joins, moved: false, gesture: `drag ${event.timeStamp}` };
    canvas.root.setPointerCapture(event.pointerId);
    if (joins) {
      canvas.startArrow(node.name);
    } else {
      canvas.select({ node: node.name });
    }
  }

  #move(event: PointerEvent): void {
    if (!event.isPrimary) {
      return;
    }
    const canvas = this.#canvas;
    const at = canvas.view.pointOf(event);
    const drag = this.#drag;
    if (drag !== undefined) {
      drag.moved ||= distance(at, drag.from) > slack;
    }
    if (canvas.marks.tail !== undefined) {
      canvas.mark({ tip: at, hovered: this.#nodeAt(at)?.name });
    } else if (drag === undefined) {
      this.#hover(at);
    } else if (drag.moved && !drag.joins) {
      const { node, from, gesture } = drag;
      const to = { x: node.x + at.x - from.x, y: node.y + at.y - from.y };
      canvas.move(node.name, canvas.view.confine(to, halfWidth(node)), gesture);
    }
  }

  /** After a mere click on the handle, the arrow waits for a second click. */
  #release(event: PointerEvent): void {
    if (!event.isPrimary) {
      return;
    }
    if (this.#drag?.joins && this.#drag.moved) {
      this.#canvas.endArrow(this.#nodeAt(this.#canvas.view.pointOf(event))?.name);
    }
    this.#drag = undefined;
  }

  #doubleClick(event: MouseEvent, rename: () => void): void {
    const canvas = this.#canvas;
    const at = canvas.view.pointOf(event);
    if (this.#nodeAt(at) !== undefined) {
      rename();
    } else if (canvas.marks.selected === undefined) {
      canvas.add(event.shiftKey ? "latent" : "observed", canvas.view.confine(at));
    }
  }

  #hover(at: Point): void {
    const handled = this.#handleAt(at, 3);
    // The margin lets the pointer cross from a node to its handle.
    const hovered = (handled ?? this.#nodeAt(at, 16))?.name;
    this.#canvas.root.classList.toggle("on-handle", handled !== undefined);
    if (hovered !== this.#canvas.marks.hovered) {
      this.#canvas.mark({ hovered });
    }
  }

  #nodeAt(at: Point, margin = 5): Placed | undefined {
    const reach = (node: Placed) => new Outline(node, margin).reach(at);
    return this.#canvas.drawing.nodes.filter((node) => reach(node) <= 1).sort((a, b) => reach(a) - reach(b))[0];
  }

  /** The node whose handle is shown at a point. */
  #handleAt(at: Point, margin: number): Placed | undefined {
    const { drawing, marks, selectedNode } = this.#canvas;
    const handled = [nodeNamed(drawing, marks.hovered), selectedNode];
    return handled.find((node) => node !== undefined && distance(handleOf(node), at) <= handleRadius + margin);
  }
}
