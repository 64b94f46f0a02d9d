// The files that are made of the list on the page.

import { byId, onClick } from "../dom";
import type { Engine } from "../engine";
import { download } from "../files";
import type { List, Notation, Tasks } from "../protocol";
import { command } from "../shell";
import { asides, Job } from "./job";

type Format = Tasks["save"]["request"]["format"];

export interface Listed {
  task: "run" | "implications";
  spec: string;
  list: List;
}

const endings: Record<Format, string> = {
  text: ".ineq",
  latex: ".tex",
  json: ".json",
  certificate: "-certificate.json",
};

export class Downloads {
  readonly #engine: Engine;
  readonly #job = new Job();
  readonly #status = byId("download-status", HTMLElement);
  #listed: Listed | undefined;

  constructor(engine: Engine) {
    this.#engine = engine;
    for (const format of ["text", "latex", "json", "certificate"] as const) {
      onClick(`save-${format}`, () => void this.#save(format));
    }
  }

  offer(listed: Listed | undefined): void {
    this.#listed = listed;
    this.#job.cancel();
    this.#status.replaceChildren();
    byId("save-certificate", HTMLElement).hidden = listed?.task !== "run" || !listed.list.complete;
  }

  async #save(format: Format): Promise<void> {
    if (this.#listed === undefined) {
      return;
    }
    const { task, spec, list } = this.#listed;
    const notation: Notation = byId("notation-i", HTMLInputElement).checked ? "i" : "h";
    const flags = format === "certificate" ? "--certificate certificate.json" : `--format ${format}`;
    this.#status.replaceChildren(this.#job.element);
    const reply = await this.#job.run({
      label: "Writing the file",
      command: command(task, spec, flags, "--notation", notation),
      call: (options) => this.#engine.call("save", { spec, format, notation }, options),
    });
    if (reply === undefined) {
      return;
    }
    this.#status.replaceChildren(...asides(reply));
    if (reply.answer !== null && reply.fault === null) {
      download(list.title, endings[format], reply.answer);
    }
  }
}
