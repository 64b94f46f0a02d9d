// What needs no browser.

import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { test } from "node:test";
import { placed } from "../src/graph/drawing";
import { nodeRadius, route } from "../src/graph/geometry";
import { checkCommand, compareCommand, proveCommand, quote } from "../src/shell";
import { shell } from "./site";

test("a quoted word reaches the program as it is, and has nothing that a terminal acts on", () => {
  const words = ["", "a b", "it's", "$(echo x)`echo y`$HOME", "\\", "!!", "*", "~"];
  for (const word of [...words, "a\nb", "\t\x1b[201~\x03\r", "é\u202e"]) {
    assert.equal(shell(`printf '[%s]' ${quote(word)}`), `[${word}]`);
    assert.doesNotMatch(quote(word).replaceAll("\n", ""), /\p{C}/u);
  }
});

test("the offered commands run, whatever the names", (t) => {
  const folder = mkdtempSync(path.join(tmpdir(), "causalent-page"));
  t.after(() => rmSync(folder, { recursive: true }));
  const name = "it's $(echo x)";
  const spec = `dag {\n\t"${name}"\n\tB\n}`;
  const file = "-my 'data'.csv";
  writeFileSync(path.join(folder, file), `${name},B,-n $n\n0,0,500\n1,1,500\n`);
  const check = checkCommand({ spec, file, weight: "-n $n", unweighted: false, bins: 2, dropMissing: true });
  assert.match(shell(check, folder), /^The data rules out/);
  assert.match(shell(compareCommand({ spec, other: spec })), /^equal/);
  assert.match(shell(proveCommand({ spec, relation: `-I("${name}";B) >= 0` })), /^Yes/);
});

test("an edge goes round the nodes in its way", () => {
  const node = (x: number, y: number) => placed({ name: "A", kind: "observed", values: 0 }, { x, y });
  const [tail, head] = [node(0, 0), node(300, 0)];
  for (const x of [70, 110, 150, 230]) {
    for (const y of [-20, -5, 0, 12]) {
      const { shaft } = route(tail, head, [tail, node(x, y), head]);
      const [x0 = 0, y0 = 0, x1 = 0, y1 = 0, x2 = 0, y2 = 0] = shaft.match(/-?[\d.]+/g)?.map(Number) ?? [];
      assert.ok(x0 < x && x < x2);
      for (let t = 0; t <= 1; t += 0.005) {
        const along = (a: number, b: number, c: number) => (1 - t) ** 2 * a + 2 * t * (1 - t) * b + t ** 2 * c;
        assert.ok(Math.hypot(along(x0, x1, x2) - x, along(y0, y1, y2) - y) > nodeRadius, `${shaft} meets ${x},${y}`);
      }
    }
  }
});
