// The tabs that choose among the panes. Only the pane in view starts work.

import { byId } from "../dom";
import type { Workspace } from "../workspace";
import type { Pane } from "./pane";

export type TabName = "list" | "compare" | "check";

const names: TabName[] = ["list", "compare", "check"];

/** The pause after an edit before work starts, in milliseconds. */
const editingPause = 120;

export class Tabs {
  readonly #panes: Record<TabName, Pane>;
  #current: TabName = "list";

  constructor(workspace: Workspace, panes: Record<TabName, Pane>) {
    this.#panes = panes;
    names.forEach((name, k) => {
      tab(name).addEventListener("click", () => this.show(name));
      tab(name).addEventListener("keydown", ({ key }) => {
        if (key === "ArrowLeft" || key === "ArrowRight") {
          const next = names.at((k + (key === "ArrowLeft" ? -1 : 1)) % names.length) ?? name;
          tab(next).focus();
          this.show(next);
        }
      });
    });

    let reading = workspace.reading;
    let timer = 0;
    workspace.onChange(() => {
      if (workspace.reading === reading) {
        return;
      }
      reading = workspace.reading;
      names.forEach((name) => panes[name].reset());
      clearTimeout(timer);
      // With nothing to undo, the page has just opened.
      timer = window.setTimeout(() => panes[this.#current].wake(), workspace.canUndo ? editingPause : 0);
    });
  }

  show(current: TabName): void {
    this.#current = current;
    for (const name of names) {
      tab(name).setAttribute("aria-selected", String(name === current));
      tab(name).tabIndex = name === current ? 0 : -1;
      byId(`${name}-pane`, HTMLElement).hidden = name !== current;
    }
    this.#panes[current].wake();
  }
}

function tab(name: TabName): HTMLButtonElement {
  return byId(`${name}-tab`, HTMLButtonElement);
}
