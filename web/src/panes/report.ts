// The place of a report of the command, which is shown in a frame that runs no script.

import { button, byId, html } from "../dom";
import type { Report, Reply } from "../protocol";
import type { Reading } from "../workspace";
import { asides, commandBox, Job, type Work } from "./job";
import { placeholder } from "./pane";

/** The report's buttons need its script. Its margins are the pane's. */
const adjustments = "body { padding: 0; max-width: none; } h1 { font-size: 1.3rem; } button { display: none; }";

export class ReportView {
  readonly #place: HTMLElement;
  readonly #job = new Job();

  constructor(id: string) {
    this.#place = byId(id, HTMLElement);
  }

  clear(reading: Reading): void {
    this.#job.cancel();
    this.#place.replaceChildren(...placeholder(reading));
  }

  /** Resolves to undefined if the work is cancelled or replaced. */
  async show(title: string, work: Work<Report>): Promise<Reply<Report> | undefined> {
    this.#place.replaceChildren(this.#job.element);
    const reply = await this.#job.run(work);
    if (reply === undefined) {
      return undefined;
    }
    this.#place.replaceChildren(...asides(reply));
    if (reply.fault !== null && reply.fault.kind !== "input") {
      const retry = button("Try again", () => void this.show(title, work));
      this.#place.append(commandBox(work.command), html("p", {}, retry));
    }
    if (reply.answer !== null) {
      const { page, text } = reply.answer;
      const plain = html("details", {}, html("summary", { class: "soft" }, "As text"), html("pre", {}, text));
      this.#place.append(frame(title, page), plain);
    }
    return reply;
  }
}

/**
 * A frame inherits the page's policy, which forbids inline styles. So the report's style is cut out, and handed over
 * as an object. That, and fitting the frame to its content, is why the frame keeps the page's origin.
 */
function frame(title: string, page: string): HTMLIFrameElement {
  const inline = /<style>([^]*?)<\/style>/;
  const style = inline.exec(page)?.[1] ?? "";
  const element = html("iframe", { title, sandbox: "allow-same-origin", class: "loading" });
  // eslint-disable-next-line no-restricted-properties -- The engine has escaped every name, and no script can run.
  element.srcdoc = page.replace(inline, "").replace(/<script>[^]*?<\/script>/, "");
  element.addEventListener("load", () => {
    const inner = element.contentDocument?.defaultView;
    if (!inner) {
      return;
    }
    const sheet = new inner.CSSStyleSheet();
    sheet.replaceSync(style + adjustments);
    inner.document.adoptedStyleSheets = [sheet];
    const root = inner.document.documentElement;
    const fit = () => (element.style.height = `${Math.ceil(root.getBoundingClientRect().height) + 2}px`);
    new ResizeObserver(() => requestAnimationFrame(fit)).observe(root);
    fit();
    element.classList.remove("loading");
  });
  return element;
}
