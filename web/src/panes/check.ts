// The pane that holds a table of data against the graph.

import { byId, html } from "../dom";
import type { Engine } from "../engine";
import { onPick, readBytes } from "../files";
import { checkCommand } from "../shell";
import type { Workspace } from "../workspace";
import type { Pane } from "./pane";
import { ReportView } from "./report";

export class CheckPane implements Pane {
  readonly #engine: Engine;
  readonly #workspace: Workspace;
  readonly #report = new ReportView("verdict");
  readonly #weight = byId("weight", HTMLInputElement);
  readonly #bins = byId("bins", HTMLInputElement);
  readonly #dropMissing = byId("drop-missing", HTMLInputElement);
  #table: { file: string; bytes: Uint8Array } | undefined;
  #started = false;

  constructor(engine: Engine, workspace: Workspace) {
    this.#engine = engine;
    this.#workspace = workspace;
    onPick("table", (file) => void this.open(file));
    for (const control of [this.#weight, this.#bins, this.#dropMissing]) {
      control.addEventListener("change", () => this.#restart());
    }
  }

  async open(file: File): Promise<void> {
    const bytes = await readBytes(file, "table");
    if (bytes === undefined) {
      return;
    }
    this.#table = { file: file.name, bytes };
    byId("table-name", HTMLElement).textContent = file.name;
    byId("columns", HTMLElement).replaceChildren(...likelyColumns(bytes).map((value) => html("option", { value })));
    this.#restart();
  }

  reset(): void {
    this.#started = false;
    this.#report.clear(this.#workspace.reading);
  }

  wake(): void {
    const { reading } = this.#workspace;
    if (this.#started || reading.status !== "ready" || this.#table === undefined || !this.#bins.reportValidity()) {
      return;
    }
    this.#started = true;
    const { file, bytes } = this.#table;
    const weight = this.#weight.value.trim().normalize();
    // The engine's message offers --weight '' for a table that has no weights.
    const unweighted = weight === "''";
    const request = {
      spec: reading.spec,
      file,
      weight: unweighted ? "" : weight,
      unweighted,
      bins: Number(this.#bins.value),
      dropMissing: this.#dropMissing.checked,
    };
    void this.#report.show("The verdict on the data", {
      label: "Checking",
      command: checkCommand(request),
      call: (options) => this.#engine.call("check", request, { ...options, bytes }),
    });
  }

  #restart(): void {
    this.reset();
    this.wake();
  }
}

/** These are only suggestions for the weight. The engine reads the header for itself, in any encoding. */
function likelyColumns(bytes: Uint8Array): string[] {
  const [header = ""] = new TextDecoder().decode(bytes.subarray(0, 4096)).split(/[\r\n]/, 1);
  const names = header.split(/[,;\t]/).map((name) => name.trim().replace(/^"(.*)"$/, "$1"));
  return names.filter((name) => /^[^\p{C}\ufffd]+$/u.test(name));
}
