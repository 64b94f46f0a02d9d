// The manual in the built site.

import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { built, repository } from "./site";

const site = path.join(built, "page");

function filesIn(folder: string, ending: string): string[] {
  return readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(ending));
}

test("the site has every page of the manual", () => {
  const pages = filesIn(path.join(repository, "docs"), ".md").map((name) => name.replace(/md$/, "html"));
  assert.ok(pages.length > 30);
  assert.deepEqual(pages.filter((name) => !existsSync(path.join(site, "manual", "docs", name))), []);
});

test("every link and picture of the site resolves", () => {
  let count = 0;
  for (const page of filesIn(site, ".html").map((name) => path.join(site, name))) {
    for (const [, address = ""] of readFileSync(page, "utf8").matchAll(/ (?:href|src)="((?!https:)[^"]*)"/g)) {
      const [file = "", anchor] = decodeURIComponent(address).split("#");
      const target = file === "" ? page : path.resolve(path.dirname(page), file);
      assert.ok(existsSync(target), `${page} links to ${address}`);
      const hasAnchor = anchor === undefined || readFileSync(target, "utf8").includes(` id="${anchor}"`);
      assert.ok(hasAnchor, `${page} links to ${address}`);
      count++;
    }
  }
  assert.ok(count > 1000);
});
