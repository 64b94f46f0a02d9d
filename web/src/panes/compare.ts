// The pane that compares the graph with another.

import type { Catalogue } from "../catalogue";
import { onClick } from "../dom";
import { Editor } from "../editor";
import type { Engine } from "../engine";
import { onPick, readSpec } from "../files";
import { compareCommand } from "../shell";
import type { Workspace } from "../workspace";
import type { Pane } from "./pane";
import { ReportView } from "./report";

/** The pause in typing after which the two are compared, in milliseconds. */
const typingPause = 400;

export class ComparePane implements Pane {
  readonly #engine: Engine;
  readonly #workspace: Workspace;
  readonly #report = new ReportView("comparison");
  readonly #editor = new Editor("other", () => this.#restart(typingPause));
  #started = false;
  #timer = 0;

  constructor(engine: Engine, workspace: Workspace, catalogue: Catalogue) {
    this.#engine = engine;
    this.#workspace = workspace;
    onClick("other-keep", () => this.#take(workspace.text));
    onClick("other-catalogue", () => catalogue.pick((entry) => this.#take(entry.text)));
    onPick("other-open", (file) => this.open(file));
  }

  open(file: File): void {
    void readSpec(this.#engine, file, (text) => this.#take(text));
  }

  reset(): void {
    this.#started = false;
    this.#editor.showFault(undefined);
    this.#report.clear(this.#workspace.reading);
  }

  wake(): void {
    const { reading } = this.#workspace;
    if (!this.#started && reading.status === "ready" && this.#editor.text.trim() !== "") {
      this.#started = true;
      void this.#compare(reading.spec, this.#editor.text);
    }
  }

  #take(text: string): void {
    this.#editor.text = text;
    this.#restart(0);
  }

  #restart(delay: number): void {
    this.reset();
    clearTimeout(this.#timer);
    this.#timer = window.setTimeout(() => this.wake(), delay);
  }

  async #compare(spec: string, other: string): Promise<void> {
    const reply = await this.#report.show("The comparison", {
      label: "Comparing",
      command: compareCommand({ spec, other }),
      call: (options) => this.#engine.call("compare", { spec, other }, options),
    });
    if (reply?.fault?.file === "other") {
      this.#editor.showFault(reply.fault);
    }
  }
}
