// The catalogue, and the dialog in which an entry is picked.

import { byId, html, onClick, paragraphs } from "./dom";
import type { Engine } from "./engine";
import type { Entry, Reply } from "./protocol";

/** These come first, since most visitors know them. */
const familiar = ["triangle", "instrumental", "bell", "bell22-classical", "bell22-quantum", "triangle-quantum"];

export class Catalogue {
  readonly #engine: Engine;
  readonly #dialog = byId("catalogue", HTMLDialogElement);
  readonly #search = byId("catalogue-search", HTMLInputElement);
  readonly #list = byId("catalogue-entries", HTMLElement);
  #reply: Reply<Entry[]> | undefined;
  #take: ((entry: Entry) => void) | undefined;

  constructor(engine: Engine) {
    this.#engine = engine;
    this.#search.addEventListener("input", () => void this.#render());
    this.#search.addEventListener("keydown", (event) => {
      if (event.key === "Enter") {
        event.preventDefault();
        this.#list.querySelector("button")?.click();
      }
    });
    onClick("catalogue-close", () => this.#dialog.close());
    this.#dialog.addEventListener("click", (event) => {
      if (event.target === this.#dialog) {
        this.#dialog.close();
      }
    });
  }

  async entries(): Promise<Reply<Entry[]>> {
    if (!this.#reply?.answer) {
      this.#reply = await this.#engine.call("catalogue", {});
    }
    return this.#reply;
  }

  pick(take: (entry: Entry) => void): void {
    this.#take = take;
    this.#search.value = "";
    this.#dialog.showModal();
    void this.#render();
  }

  async #render(): Promise<void> {
    const { answer, fault } = await this.entries();
    const query = this.#search.value.trim().toLowerCase();
    const rank = ({ name }: Entry) => {
      const place = [query, ...familiar].indexOf(name);
      return place < 0 ? familiar.length + 1 : place;
    };
    const matches = (entry: Entry) =>
      query.split(/\s+/).every((word) => `${entry.name} ${entry.description}`.toLowerCase().includes(word));
    const found = (answer ?? []).filter(matches).sort((a, b) => rank(a) - rank(b));
    const rows = found.map((entry) => this.#row(entry));
    this.#list.replaceChildren(...(rows.length > 0 ? rows : paragraphs([fault?.message ?? "No entry matches."])));
    this.#list.scrollTop = 0;
  }

  #row(entry: Entry): HTMLElement {
    const description = html("span", { class: "soft" }, entry.description);
    const row = html("button", { type: "button" }, html("b", {}, entry.name), " ", description);
    row.addEventListener("click", () => {
      this.#dialog.close();
      this.#take?.(entry);
    });
    return row;
  }
}
