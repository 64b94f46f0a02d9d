// The controls of the selected node or edge.

import { byId, html, onClick } from "../dom";
import type { NodeKind, Placed } from "../protocol";
import type { Canvas } from "./canvas";

export class Inspector {
  readonly #canvas: Canvas;
  readonly #nodeControls = byId("node-controls", HTMLElement);
  readonly #edgeControls = byId("edge-controls", HTMLElement);
  readonly #name = byId("node-name", HTMLInputElement);
  readonly #kind = byId("node-kind", HTMLSelectElement);
  readonly #values = byId("node-values", HTMLInputElement);
  readonly #head = byId("node-head", HTMLSelectElement);
  /** The node that the controls show. A field may report its change after the selection has moved on. */
  #node: Placed | undefined;

  constructor(canvas: Canvas) {
    this.#canvas = canvas;
    canvas.onPaint(() => this.#show());
    // A press on the canvas changes the selection before it takes the focus, which would lose what was typed.
    canvas.root.addEventListener("pointerdown", () => this.#commit(), { capture: true });
    this.#onChange(this.#name, ({ name }) => canvas.rename(name, this.#name.value.trim().normalize()));
    this.#onChange(this.#kind, ({ name }) => canvas.setKind(name, this.#kind.value as NodeKind));
    this.#onChange(this.#values, ({ name }) => canvas.setKind(name, "setting", this.#values.valueAsNumber));
    this.#onChange(this.#head, ({ name }) => canvas.join([name, this.#head.value]));
    this.#nodeControls.addEventListener("keydown", (event) => this.#leave(event));
    for (const id of ["node-delete", "edge-delete"]) {
      onClick(id, () => this.#delete());
    }
    onClick("edge-reverse", () => {
      const edge = canvas.marks.selected?.edge;
      if (edge !== undefined) {
        canvas.reverse(edge);
      }
    });
  }

  focusName(): void {
    this.#name.focus();
    this.#name.select();
  }

  #onChange(control: HTMLElement, act: (node: Placed) => void): void {
    control.addEventListener("change", () => {
      if (this.#node !== undefined) {
        act(this.#node);
        this.#fill();
      }
    });
  }

  #commit(): void {
    this.#name.blur();
    this.#values.blur();
  }

  /** Enter and Escape go back to the node. */
  #leave(event: KeyboardEvent): void {
    if (event.key === "Escape") {
      this.#fill();
    } else if (event.key !== "Enter" || event.isComposing || !(event.target instanceof HTMLInputElement)) {
      return;
    }
    event.preventDefault();
    this.#commit();
    this.#canvas.scene.focus(this.#node?.name ?? "");
  }

  #delete(): void {
    const { selected } = this.#canvas.marks;
    if (selected !== undefined) {
      this.#canvas.root.focus();
      this.#canvas.remove(selected);
    }
  }

  #show(): void {
    const { selectedNode: node, marks } = this.#canvas;
    const edge = marks.selected?.edge;
    const old = this.#node;
    this.#node = node;
    // What is being typed stays when the engine answers an earlier edit.
    if (node?.name !== old?.name || node?.kind !== old?.kind || node?.values !== old?.values) {
      this.#fill();
    }
    if (document.activeElement !== this.#head) {
      this.#fillHeads();
    }
    this.#nodeControls.hidden = node === undefined;
    this.#edgeControls.hidden = edge === undefined;
    byId("edge-name", HTMLElement).textContent = edge?.join(" → ") ?? "";
  }

  #fill(): void {
    if (this.#node === undefined) {
      return;
    }
    this.#name.value = this.#node.name;
    this.#kind.value = this.#node.kind;
    this.#values.value = String(this.#node.values);
    byId("node-values-label", HTMLElement).hidden = this.#node.kind !== "setting";
    this.#fillHeads();
  }

  #fillHeads(): void {
    const { nodes, edges } = this.#canvas.drawing;
    const own = this.#node?.name;
    const isFree = (name: string) => name !== own && !edges.some(([tail, head]) => tail === own && head === name);
    const heads = nodes.map((node) => node.name).filter(isFree);
    this.#head.replaceChildren(
      html("option", { value: "" }, "Arrow to…"),
      ...heads.map((name) => html("option", { value: name }, name)),
    );
  }
}
