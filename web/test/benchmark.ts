// Prints the page's table in docs/internals/performance.md.

import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { gzipSync } from "node:zlib";
import type { Page } from "playwright-core";
import { built, startSite } from "./site";

const runs = 5;

function compressedMegabytes(): number {
  const folder = path.join(built, "page");
  // The manual is in a folder, and is loaded only by those who open it.
  const files = readdirSync(folder, { withFileTypes: true }).filter((file) => file.isFile());
  const sizes = files.map(({ name }) => {
    const data = readFileSync(path.join(folder, name));
    return Math.min(data.length, gzipSync(data).length);
  });
  return sizes.reduce((a, b) => a + b) / 1e6;
}

/** The seconds until new lines are on the page: from its opening, or else from a change of its address to an entry. */
function secondsToLines(page: Page, entry?: string): Promise<number> {
  return page.evaluate(async (entry) => {
    const old = entry === undefined ? null : document.querySelector(".line");
    const start = entry === undefined ? 0 : performance.now();
    if (entry !== undefined) {
      location.hash = entry;
    }
    // To poll at every frame would take a core from the engine.
    while ([null, old].includes(document.querySelector(".line"))) {
      await new Promise((resolve) => {
        new MutationObserver(resolve).observe(document.body, { childList: true, subtree: true });
      });
    }
    await new Promise(requestAnimationFrame);
    return (performance.now() - start) / 1000;
  }, entry);
}

function row(what: string, figure: number, target: number, unit: string): void {
  console.log(`| ${what} | ${figure.toFixed(2)} ${unit} | ${target} ${unit}${figure > target ? ", missed" : ""} |`);
}

const site = await startSite();
const entries = Array.from({ length: 18 }, (_, k) => `seven${String(k + 1).padStart(2, "0")}`);
const times = new Map<string, number[]>();
const record = (what: string, seconds: number) => times.set(what, [...(times.get(what) ?? []), seconds]);
try {
  for (let run = 0; run < runs; run++) {
    // A new context has an empty cache.
    const context = await site.browser.newContext();
    const page = await context.newPage();
    // The browser's work of opening a window is no part of the page's.
    await page.waitForTimeout(2000);
    await page.goto(site.address);
    record("from opening to the triangle's lines", await secondsToLines(page));
    for (const entry of entries) {
      record(entry, await secondsToLines(page, entry));
    }
    await context.close();
  }
} finally {
  await site.close();
}

console.log("| what | measured | at most |\n|---|---|---|");
row("all files, compressed", compressedMegabytes(), 8, "MB");
for (const [what, seconds] of times) {
  row(what, seconds.sort((a, b) => a - b)[runs >> 1] ?? NaN, 2, "s");
}
