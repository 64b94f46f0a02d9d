// A field for a spec's text, with numbered lines, and a fault in the margin beside its line.

import { byId, html } from "./dom";
import type { Fault } from "./protocol";

export class Editor {
  readonly #field: HTMLTextAreaElement;
  readonly #numbers = html("pre", { class: "numbers", "aria-hidden": "true" });
  readonly #margin: HTMLElement;
  readonly #sheet: HTMLElement;
  #text = "";
  #fault: Fault | undefined;

  /** It is built around the textarea with this id. */
  constructor(id: string, onInput: (text: string) => void) {
    this.#field = byId(id, HTMLTextAreaElement);
    this.#margin = html("div", { class: "margin", id: `${id}-fault`, role: "status" });
    this.#sheet = html("div", { class: "sheet" }, this.#numbers, this.#margin);
    this.#field.before(html("div", { class: "editor" }, this.#sheet));
    this.#numbers.after(this.#field);
    this.#field.setAttribute("aria-describedby", this.#margin.id);
    this.#field.addEventListener("input", () => {
      this.#text = this.#field.value;
      this.#number();
      onInput(this.#text);
    });
    this.#number();
  }

  get text(): string {
    return this.#text;
  }

  set text(text: string) {
    // To write the same text again would move the caret, and lose the field's own undo.
    if (text !== this.#text) {
      this.#text = this.#field.value = text;
      this.#number();
    }
  }

  /** A fault of no one line stands beside the first, and marks none. */
  showFault(fault: Fault | undefined): void {
    if (fault === this.#fault) {
      return;
    }
    this.#fault = fault;
    const line = Math.min(fault?.line ?? 0, this.#field.rows);
    this.#field.setAttribute("aria-invalid", String(fault !== undefined));
    this.#sheet.classList.toggle("marked", line > 0);
    this.#sheet.style.setProperty("--lines-above", String(Math.max(line - 1, 0)));
    if (fault === undefined) {
      this.#margin.replaceChildren();
      return;
    }
    const message = html("p", {}, line > 0 ? `Line ${fault.line}: ${fault.cause}` : fault.cause);
    this.#margin.replaceChildren(message);
    if (document.activeElement !== this.#field) {
      this.#sheet.parentElement?.scrollTo({ top: message.offsetTop - 40 });
    }
  }

  #number(): void {
    const count = this.#field.value.split("\n").length;
    this.#field.rows = count;
    this.#numbers.textContent = Array.from({ length: count }, (_, k) => k + 1).join("\n");
  }
}
