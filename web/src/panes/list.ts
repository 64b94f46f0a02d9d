// The pane of inequalities.

import { button, byId, html, paragraphs } from "../dom";
import type { Engine } from "../engine";
import type { List } from "../protocol";
import { command } from "../shell";
import { titleOf, type Workspace } from "../workspace";
import { Downloads, type Listed } from "./downloads";
import { asides, commandBox, Job } from "./job";
import { sections } from "./lines";
import { type Pane, placeholder } from "./pane";
import { Choice } from "./proof";

export class ListPane implements Pane {
  readonly #engine: Engine;
  readonly #workspace: Workspace;
  readonly #choice: Choice;
  readonly #downloads: Downloads;
  readonly #job = new Job();
  readonly #summary = byId("list-summary", HTMLElement);
  readonly #status = byId("list-status", HTMLElement);
  readonly #tools = byId("list-tools", HTMLElement);
  readonly #lines = byId("lines", HTMLElement);
  #started = false;

  constructor(engine: Engine, workspace: Workspace, light: (nodes: string[]) => void) {
    this.#engine = engine;
    this.#workspace = workspace;
    this.#choice = new Choice(engine, light);
    this.#downloads = new Downloads(engine);
  }

  reset(): void {
    this.#started = false;
    this.#job.cancel();
    this.#choice.close();
    this.#downloads.offer(undefined);
    this.#tools.hidden = true;
    this.#summary.replaceChildren();
    this.#lines.replaceChildren();
    this.#status.replaceChildren(...placeholder(this.#workspace.reading));
  }

  wake(): void {
    if (!this.#started) {
      void this.#compute("run");
    }
  }

  async #compute(task: Listed["task"]): Promise<void> {
    const { reading } = this.#workspace;
    if (reading.status !== "ready") {
      return;
    }
    const { spec, picture } = reading;
    this.reset();
    this.#started = true;
    this.#status.replaceChildren(this.#job.element);
    const offer = task === "run" && picture.hasGraph ? this.#offerImplications() : undefined;
    const reply = await this.#job.run({
      label: task === "run" ? "Computing the inequalities" : "Listing the implications",
      command: command(task, spec),
      call: (options) => this.#engine.call(task, { spec }, options),
      offer,
    });
    if (reply === undefined) {
      return;
    }

    const { answer, fault } = reply;
    // The notes on the spec itself stand under its text.
    const notes = reply.notes.filter((note) => !reading.notes.includes(note));
    this.#status.replaceChildren(...asides({ answer, fault, notes }));
    const cutShort = fault !== null && fault.kind !== "input";
    if (fault !== null && offer !== undefined) {
      this.#status.append(offer);
    }
    if (cutShort) {
      this.#status.append(commandBox(command(task, spec)));
    }
    if (cutShort || task === "implications") {
      this.#status.append(html("p", {}, button("Compute the whole list here", () => void this.#compute("run"))));
    }
    if (answer !== null) {
      this.#show(titleOf(picture), { task, spec, list: answer });
    }
  }

  #offerImplications(): HTMLElement {
    const start = button("List the implications", () => void this.#compute("implications"), { class: "primary" });
    const why = "They come quickly for a graph of any size. All are valid, but they are not the whole cone.";
    return html("div", { class: "offer" }, start, ...paragraphs([why]));
  }

  #show(title: string, listed: Listed): void {
    const { spec, list } = listed;
    this.#summary.replaceChildren(
      html("h2", {}, title),
      ...paragraphs(warnings(listed.task, list), "partial"),
      html("p", { class: "summary" }, list.summary),
      ...paragraphs(list.remarks),
    );
    this.#downloads.offer(listed);
    this.#tools.hidden = false;
    this.#lines.replaceChildren(...sections(list, (line, row) => void this.#choice.toggle(spec, line, row)));
  }
}

function warnings(task: Listed["task"], list: List): string[] {
  if (task === "implications") {
    return ["Partial list: the graph's implications, not its whole cone."];
  }
  return list.complete ? [] : ["Partial list: the run was stopped."];
}
