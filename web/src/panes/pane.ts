// What the panes of results have in common.

import { html } from "../dom";
import type { Reading } from "../workspace";

export interface Pane {
  /** The spec has changed: whatever is shown or running is of another graph. */
  reset(): void;
  /** The pane is in view. It starts its work, unless it has since the last reset. */
  wake(): void;
}

/** What stands in place of results while there is no spec to work on. */
export function placeholder(reading: Reading): HTMLElement[] {
  switch (reading.status) {
    case "unfinished":
      return [html("p", { class: "placeholder" }, "Results appear here once the graph has an observed node.")];
    case "bad":
      return [html("p", { class: "fault" }, reading.fault.message)];
    default:
      return [];
  }
}
