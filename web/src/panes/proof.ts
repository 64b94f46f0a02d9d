// The chosen line: its nodes are lit, and its proof opens under it.

import { formula, html, paragraphs } from "../dom";
import type { Engine } from "../engine";
import type { Line, Proof } from "../protocol";
import { proveCommand } from "../shell";
import { asides, Job } from "./job";

export class Choice {
  readonly #engine: Engine;
  readonly #light: (nodes: string[]) => void;
  readonly #job = new Job();
  readonly #box = html("div", { class: "proof", role: "region", "aria-label": "Proof" });
  #row: HTMLElement | undefined;

  constructor(engine: Engine, light: (nodes: string[]) => void) {
    this.#engine = engine;
    this.#light = light;
  }

  /** To choose a line again closes it. */
  async toggle(spec: string, line: Line, row: HTMLElement): Promise<void> {
    const again = row === this.#row;
    this.close();
    if (again) {
      return;
    }
    this.#row = row;
    row.setAttribute("aria-expanded", "true");
    row.after(this.#box);
    this.#light(line.nodes);
    this.#box.replaceChildren(this.#job.element);

    const request = { spec, relation: line.text };
    const reply = await this.#job.run({
      label: "Proving",
      command: proveCommand(request),
      call: (options) => this.#engine.call("prove", request, options),
    });
    if (reply !== undefined) {
      this.#box.replaceChildren(...(reply.answer ? typeset(reply.answer) : []), ...asides(reply));
    }
  }

  close(): void {
    if (this.#row === undefined) {
      return;
    }
    this.#job.cancel();
    this.#row.setAttribute("aria-expanded", "false");
    this.#row = undefined;
    this.#box.remove();
    this.#light([]);
  }
}

function typeset({ proved, remarks, sums }: Proof): HTMLElement[] {
  const parts = sums.flatMap(({ claim, steps }) => [
    html("p", {}, html("b", {}, "Proof. "), formula(claim), steps.length > 0 ? ", since it is the sum of:" : ""),
    html("ul", {}, ...steps.map(({ term, reason }) => html("li", {}, formula(term), html("span", {}, reason)))),
  ]);
  return [...paragraphs(proved ? [] : ["No proof was found."], "note"), ...parts, ...paragraphs(remarks)];
}
