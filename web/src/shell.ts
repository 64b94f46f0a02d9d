// The commands that do the page's work in a terminal, for bash and zsh. Each carries its spec with it.

import type { Tasks } from "./protocol";

/** A terminal acts on a pasted tab or escape even between quotes, so such characters are spelt by their bytes. */
const unprintable = /[^\P{C}\n]+/gu;

export function quote(word: string): string {
  if (/^[\w./-]+$/.test(word)) {
    return word;
  }
  const spell = (text: string) => [...new TextEncoder().encode(text)].map(hexEscape).join("");
  return `'${word.replaceAll("'", "'\\''").replace(unprintable, (text) => `'$'${spell(text)}''`)}'`;
}

function hexEscape(byte: number): string {
  return `\\x${byte.toString(16).padStart(2, "0")}`;
}

/** The spec goes to standard input. The words are already quoted. */
export function command(task: string, spec: string, ...words: string[]): string {
  return ["causalent", task, "-", ...words, "<<<", quote(spec.trimEnd())].join(" ");
}

export function compareCommand({ spec, other }: Tasks["compare"]["request"]): string {
  return command("compare", spec, `<(printf %s ${quote(other)})`);
}

export function proveCommand({ spec, relation }: Tasks["prove"]["request"]): string {
  return command("prove", spec, "--", quote(relation));
}

export function checkCommand(request: Tasks["check"]["request"]): string {
  const { spec, file, weight, unweighted, bins, dropMissing } = request;
  const words = [quote(`./${file}`)];
  if (weight !== "" || unweighted) {
    words.push(`--weight=${quote(weight)}`);
  }
  if (bins !== 0) {
    words.push(`--bins=${bins}`);
  }
  if (dropMissing) {
    words.push("--drop-missing");
  }
  return command("check", spec, ...words);
}
