// Files in and out. None of them leaves the browser.

import { byId, html, onClick } from "./dom";
import type { Engine } from "./engine";
import { clearNotice, showNotice } from "./notice";
import { limits } from "./protocol";

/** Shows the cause and returns undefined if the file is refused. An oversized one is not even read. */
export async function readBytes(file: File, kind: keyof typeof limits): Promise<Uint8Array | undefined> {
  if (file.size > limits[kind]) {
    const advice = kind === "table" ? " The command “causalent check” takes larger ones." : "";
    showNotice(`${file.name} is too large: the limit for a ${kind} is ${limits[kind] >> 20} MiB.${advice}`);
    return undefined;
  }
  try {
    const bytes = new Uint8Array(await file.arrayBuffer());
    clearNotice();
    return bytes;
  } catch {
    showNotice(`${file.name} could not be read.`);
    return undefined;
  }
}

export async function readSpec(engine: Engine, file: File, take: (text: string) => void): Promise<void> {
  const bytes = await readBytes(file, "spec");
  if (bytes === undefined) {
    return;
  }
  const { answer, fault } = await engine.call("decode", { file: file.name }, { bytes });
  if (fault !== null) {
    showNotice(fault.message);
  } else {
    take(answer ?? "");
  }
}

/** The button with this id opens the hidden input `ID-file`. */
export function onPick(id: string, take: (file: File) => void): void {
  const input = byId(`${id}-file`, HTMLInputElement);
  onClick(id, () => input.click());
  input.addEventListener("change", () => {
    const file = input.files?.[0];
    // The same file may be picked again, once it is mended.
    input.value = "";
    if (file !== undefined) {
      take(file);
    }
  });
}

export function onDrop(take: (file: File, target: Element) => void): void {
  const highlight = (on: boolean) => document.body.classList.toggle("dropping", on);
  document.addEventListener("dragover", (event) => {
    if (event.dataTransfer?.types.includes("Files")) {
      event.preventDefault();
      highlight(true);
    }
  });
  document.addEventListener("dragleave", () => highlight(false));
  document.addEventListener("drop", (event) => {
    highlight(false);
    const file = event.dataTransfer?.files[0];
    if (file !== undefined && event.target instanceof Element) {
      event.preventDefault();
      take(file, event.target);
    }
  });
}

export function download(title: string, ending: string, text: string): void {
  const words = title.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ["graph"];
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  html("a", { href, download: words.join("-").slice(0, 60) + ending }).click();
  // The browser may ask where to save it before it reads it.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** The command tells formats by their content, so the ending is only a courtesy. */
export function specEnding(text: string): string {
  const endings: [RegExp, string][] = [
    [/^[ \t]*dag *\{/m, ".dagitty"],
    [/^[ \t]*digraph\b/m, ".dot"],
    [/^(observed|variables) *=/m, ".toml"],
  ];
  return endings.find(([pattern]) => pattern.test(text))?.[1] ?? ".txt";
}
