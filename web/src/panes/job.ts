// One task of the engine at a time, with its progress, a way to stop it, and the command that does it faster.

import { copy } from "../clipboard";
import { button, html, paragraphs } from "../dom";
import type { CallOptions } from "../engine";
import type { Progress, Reply } from "../protocol";

/** In milliseconds: quick work shows no bar, and only slow work gets advice. */
const delays = { bar: 300, advice: 1500 } as const;

export interface Work<Answer> {
  /** What is being done, as in "Comparing". */
  label: string;
  command: string;
  call: (options: CallOptions) => Promise<Reply<Answer>>;
  /** Something else to try, if it is slow. */
  offer?: HTMLElement;
}

export class Job {
  readonly element = html("div", { class: "job" });
  #running: AbortController | undefined;
  #timers: number[] = [];

  /** Resolves to undefined if the work is cancelled or replaced, so that a stale answer cannot be shown. */
  async run<Answer>(work: Work<Answer>): Promise<Reply<Answer> | undefined> {
    this.cancel();
    const running = (this.#running = new AbortController());
    const text = html("span", { class: "soft" }, `${work.label}…`);
    const bar = html("progress", { "aria-label": work.label });
    const stop = button("Stop", () => {
      stop.disabled = true;
      stop.textContent = "Stopping…";
      running.abort();
    });
    const advice = () => [...(work.offer ? [work.offer] : []), commandBox(work.command)];
    this.#timers = [
      window.setTimeout(() => this.element.append(html("div", { class: "progress" }, text, stop, bar)), delays.bar),
      window.setTimeout(() => this.element.append(...advice()), delays.advice),
    ];
    const onProgress = (progress: Progress) => {
      text.textContent = `${work.label}: ${progress.text}`;
      if (progress.total > 0) {
        bar.value = progress.done / progress.total;
      } else {
        bar.removeAttribute("value");
      }
    };

    const reply = await work.call({ signal: running.signal, onProgress });
    if (this.#running !== running) {
      return undefined;
    }
    this.#clear();
    return reply;
  }

  cancel(): void {
    this.#running?.abort();
    this.#clear();
  }

  #clear(): void {
    this.#running = undefined;
    this.#timers.forEach((timer) => clearTimeout(timer));
    this.element.replaceChildren();
  }
}

export function commandBox(command: string): HTMLElement {
  const copier = button("Copy the command", () => void copy(command, copier), { class: "quiet push" });
  const advice = html("p", { class: "soft" }, "The installed command is faster. Paste this into bash or zsh:");
  const heading = html("div", { class: "bar" }, advice, copier);
  return html("div", { class: "command" }, heading, html("pre", { tabindex: 0 }, command));
}

/** What a reply has besides its answer: why it is missing or partial, and the engine's notes. */
export function asides({ answer, fault, notes }: Reply<unknown>): HTMLElement[] {
  const shown = paragraphs(notes, "note");
  if (fault === null) {
    return shown;
  }
  if (fault.kind !== "stopped") {
    return [html("p", { class: "fault", role: "alert" }, fault.message), ...shown];
  }
  // A partial answer says for itself that it was stopped, so only a cause other than the button is news.
  if (answer !== null && fault.cause === "interrupted") {
    return shown;
  }
  const outcome = answer === null ? "Stopped before there was an answer" : "Stopped";
  return [html("p", { class: "note", role: "status" }, `${outcome} (${fault.cause}).`), ...shown];
}
