// The picture's state and actions, which the pointer, the keyboard and the inspector share.

import { byId } from "../dom";
import type { NodeKind, Placed } from "../protocol";
import type { Workspace } from "../workspace";
import * as edits from "./drawing";
import { type Drawing, type Edge, nodeNamed, type Point, Refusal, sameEdge } from "./drawing";
import { freePlace } from "./placing";
import { type Marks, type Part, Scene } from "./scene";
import { View } from "./view";

export class Canvas {
  readonly root = byId("canvas", SVGSVGElement);
  readonly view = new View(this.root);
  readonly scene = new Scene(this.root);
  readonly #hint = byId("hint", HTMLElement);
  readonly #workspace: Workspace;
  readonly #listeners: (() => void)[] = [];
  #marks: Marks = { lit: [] };
  #layout = -1;
  #refusal = "";

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
    workspace.onChange(() => this.#paint());
    new ResizeObserver(() => this.view.fit(this.drawing.nodes)).observe(this.root);
    this.root.addEventListener("focusin", () => this.#showHint());
    this.root.addEventListener("focusout", () => this.#showHint());
  }

  get drawing(): Drawing {
    return this.#workspace.drawing;
  }

  get marks(): Readonly<Marks> {
    return this.#marks;
  }

  get selectedNode(): Placed | undefined {
    return nodeNamed(this.drawing, this.#marks.selected?.node);
  }

  onPaint(listener: () => void): void {
    this.#listeners.push(listener);
  }

  mark(change: Partial<Marks>): void {
    this.#marks = { ...this.#marks, ...change };
    this.#paint();
  }

  /** Also gives up the arrow that is being drawn. */
  select(selected: Part | undefined): void {
    this.#refusal = "";
    this.mark({ selected, tail: undefined, tip: undefined });
  }

  add(kind: NodeKind, at: Point = freePlace(this.drawing.nodes, this.view.centre)): void {
    const name = edits.freshName(this.drawing, kind);
    if (this.#edit((drawing) => edits.addNode(drawing, name, kind, at))) {
      this.select({ node: name });
    }
  }

  startArrow(tail: string): void {
    this.select({ node: tail });
    this.mark({ tail });
  }

  /** Ends the arrow that is being drawn. With no head, or at its own tail, it is given up. */
  endArrow(head: string | undefined): void {
    const { tail, selected } = this.#marks;
    this.select(selected);
    if (tail !== undefined && head !== undefined && head !== tail) {
      this.join([tail, head]);
    }
  }

  join(edge: Edge): void {
    this.#edit((drawing) => edits.addEdge(drawing, edge));
  }

  remove({ node, edge }: Part): void {
    this.#edit((drawing) => (edge === undefined ? edits.removeNode(drawing, node) : edits.removeEdge(drawing, edge)));
  }

  reverse(edge: Edge): void {
    const reversed: Edge = [edge[1], edge[0]];
    if (this.#edit((drawing) => edits.addEdge(edits.removeEdge(drawing, edge), reversed))) {
      this.select({ edge: reversed });
    }
  }

  setKind(name: string, kind: NodeKind, values?: number): void {
    this.#edit((drawing) => edits.setKind(drawing, name, kind, values));
  }

  rename(old: string, name: string): void {
    if (name !== old && this.#edit((drawing) => edits.renameNode(drawing, old, name), [old, name])) {
      this.select({ node: name });
    }
  }

  /** The moves of one gesture are undone together. */
  move(name: string, to: Point, gesture: string): void {
    this.#workspace.move(name, to, gesture);
  }

  #edit(change: (drawing: Drawing) => Drawing, renamed?: [string, string]): boolean {
    this.#refusal = "";
    try {
      this.#workspace.draw(change, renamed);
      return true;
    } catch (error) {
      if (!(error instanceof Refusal)) {
        throw error;
      }
      this.#refusal = error.message;
      this.#paint();
      return false;
    }
  }

  #paint(): void {
    const { drawing, layout } = this.#workspace;
    if (layout === this.#layout) {
      this.view.include(drawing.nodes);
    } else {
      this.#layout = layout;
      this.#refusal = "";
      this.#marks = { lit: this.#marks.lit };
      this.view.fit(drawing.nodes);
    }
    const { selected, tail } = this.#marks;
    if (selected !== undefined && !this.#has(selected)) {
      this.#marks.selected = undefined;
    }
    if (tail !== undefined && !this.#has({ node: tail })) {
      this.#marks.tail = undefined;
    }
    this.scene.paint(drawing, this.#marks);
    this.root.classList.toggle("behind", this.#workspace.pictureIsBehind);
    this.root.classList.toggle("joining", this.#marks.tail !== undefined);
    this.#showHint();
    this.#listeners.forEach((listener) => listener());
  }

  #has({ node, edge }: Part): boolean {
    if (edge === undefined) {
      return nodeNamed(this.drawing, node) !== undefined;
    }
    return this.drawing.edges.some((other) => sameEdge(other, edge));
  }

  #showHint(): void {
    const text = this.#refusal || this.#advice();
    // A screen reader speaks every change.
    if (text !== this.#hint.textContent) {
      this.#hint.textContent = text;
    }
    this.#hint.classList.toggle("refusal", this.#refusal !== "");
  }

  #advice(): string {
    const { tail, selected } = this.#marks;
    const byKeyboard = this.root.querySelector(":focus-visible") !== null;
    if (this.#workspace.lock !== undefined) {
      return this.#workspace.lock;
    }
    if (tail !== undefined) {
      const how = byKeyboard ? "Tab to its head and press Enter" : "now choose the node that it points to";
      return `An arrow from ${tail}: ${how}. Esc gives it up.`;
    }
    if (byKeyboard) {
      return "Enter starts an arrow, the arrow keys move, F2 renames, Delete deletes. O, L, Q and S set the kind.";
    }
    if (this.drawing.nodes.length === 0) {
      return "Add a node with the buttons above, or double-click where you want it.";
    }
    if (selected?.node !== undefined) {
      return `To draw an arrow from ${selected.node}, drag its blue handle to another node.`;
    }
    if (selected !== undefined) {
      return "This arrow can be reversed or deleted.";
    }
    return "Choose a node to draw an arrow from it, rename it or delete it. Drag it to move it.";
  }
}
