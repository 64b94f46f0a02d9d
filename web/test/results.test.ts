import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import path from "node:path";
import { causalent, repository, shell } from "./site";
import { relations, visit } from "./visitor";

const prBox = readFileSync(path.join(repository, "testdata", "bell-prbox.csv"), "utf8");

/** Each pair of five nodes has a source. No machine finishes it. */
const endless = "dag { A <-> B <-> C <-> D <-> E <-> A <-> C <-> E <-> B <-> D <-> A }";

visit("it opens on the triangle, and a line shows its nodes and its proof", async (visitor) => {
  const { page } = visitor;
  await visitor.start();
  assert.equal((await visitor.lines()).length, 16);
  assert.match(await page.locator("h3").first().innerText(), /causal/);
  const line = page.locator(".line").first();
  assert.match(await line.innerText(), /^I\(A;B\)/);
  await page.getByLabel("joint entropies").check();
  assert.match(await line.innerText(), /^H\(A\)/);

  await line.click();
  await visitor.sees(".proof", "d-separated");
  assert.deepEqual(await visitor.labels(".lit"), ["A, observed", "B, observed", "C, observed"]);
  await line.click();
  assert.equal(await page.locator(".proof, .lit").count(), 0);
});

visit("its lists are the command's", async (visitor) => {
  const { page } = visitor;
  await visitor.start();
  await page.getByLabel("joint entropies").check();
  const entries = ["instrumental", "bell", "bell22-quantum", "chsh", "four-zhang-yeung", "hlp16", "ring4", "seven05"];
  for (const name of entries) {
    await visitor.button("Catalogue").click();
    await page.getByRole("searchbox").fill(name);
    await page.keyboard.press("Enter");
    await page.locator(".summary").waitFor();
    const want = causalent(["run", name]);
    assert.equal((await visitor.download("List")).text, want, name);

    const folded = page.locator('.tag[aria-expanded="false"], .more');
    while ((await folded.count()) > 0) {
      await folded.evaluateAll((all: HTMLElement[]) => all.forEach((one) => one.click()));
    }
    assert.deepEqual((await visitor.lines()).sort(), relations(want), name);
  }
});

visit("the downloads are the command's, and the certificate is verified", async (visitor) => {
  await visitor.start();
  const latex = await visitor.download("LaTeX");
  assert.equal(latex.name, "triangle.tex");
  assert.equal(latex.text, causalent(["run", "triangle", "--format", "latex", "--notation", "i"]));
  assert.equal((await visitor.download("Download the spec")).text, await visitor.spec());
  assert.match(causalent(["verify", (await visitor.download("Certificate")).path]), /valid and complete/);
});

visit("a long run is stopped, keeps what it proved, and offers other ways", async (visitor) => {
  await visitor.start();
  await visitor.type(endless);
  assert.deepEqual(await visitor.lines(), [], "the triangle's lines go at once");
  await visitor.sees(".command", "causalent run");
  assert.match(shell((await visitor.copy("Copy the command")).replace("run", "show")), /U_A_B|A <-> B/);
  await visitor.button("Stop").click();
  await visitor.sees(".partial", "the run was stopped");
  assert.ok((await visitor.lines()).length > 0);
  assert.match((await visitor.download("List")).text, /INCOMPLETE/);

  await visitor.button("List the implications").click();
  await visitor.sees(".partial", "implications");
  const { text } = await visitor.download("List");
  assert.deepEqual(relations(text), relations(causalent(["implications", "-"], endless)));
});

visit("an edit replaces a long run, whose answer never shows", async (visitor) => {
  await visitor.start();
  await visitor.type(endless);
  await visitor.button("Stop").waitFor();
  const chain = "dag { P -> Q -> R }";
  await visitor.type(chain);
  await visitor.page.locator(".line").first().click();
  await visitor.sees(".proof", "Proof");
  assert.deepEqual((await visitor.lines()).sort(), relations(causalent(["run", "-"], chain)));
  assert.equal(await visitor.page.locator(".partial").count(), 0);
});

visit("a graph that is too large gets its implications", async (visitor) => {
  await visitor.start();
  await visitor.type(`dag { ${Array.from({ length: 18 }, (_, k) => `V${k}`).join(" -> ")} }`);
  await visitor.page.locator("#list-status .fault").waitFor();
  await visitor.button("List the implications").click();
  await visitor.sees(".partial", "implications");
  assert.ok((await visitor.lines()).length > 0);
});

visit("a list of thousands is put on the page a batch at a time", async (visitor) => {
  await visitor.start();
  await visitor.type('variables = ["A", "B", "C", "D", "E", "F", "G", "J"]');
  await visitor.sees(".summary", /1,?800 inequalities/);
  const folded = (await visitor.lines()).length;
  assert.ok(folded < 10);
  await visitor.button("class of 560").click();
  assert.equal((await visitor.lines()).length, folded + 100);
  await visitor.button("Show more (459 left)").click();
  assert.equal((await visitor.lines()).length, folded + 200);
});

visit("a Bell table is checked", async (visitor) => {
  const { page } = visitor;
  await visitor.start("#bell22-classical");
  await visitor.drop("#canvas", "box.csv", prBox);
  await visitor.sees("#verdict .fault", "say --weight n to use it, or --weight '' to ignore it");
  await page.getByLabel("Weight column").fill("''");
  await page.keyboard.press("Enter");
  await visitor.seesReport("No violation");
  await page.getByLabel("Weight column").fill("n");
  await page.keyboard.press("Enter");
  await visitor.seesReport("The data rules out");
  const want = causalent(["check", "bell22-classical", "testdata/bell-prbox.csv", "--weight", "n"]);
  assert.equal(await page.locator("#verdict pre").textContent(), want.replaceAll("testdata/bell-prbox", "box"));
  assert.doesNotMatch((await page.locator("iframe").getAttribute("sandbox")) ?? "allow-scripts", /allow-scripts/);

  await visitor.pick("Pick a table", "gaps.csv", `${prBox}0,,0,0,3\n`);
  await visitor.sees("#verdict .fault", "--drop-missing");
  await page.getByLabel("--drop-missing").check();
  await visitor.seesReport("The data rules out");
});

visit("a graph is compared with a kept one, an entry and a text", async (visitor) => {
  const { page } = visitor;
  await visitor.start();
  await visitor.tab("Compare");
  await visitor.button("Keep this one, then edit").click();
  await visitor.seesReport(/equal/i);
  await visitor.join("X", "A");
  await visitor.seesReport(/strictly/i);

  await visitor.button("From the catalogue").click();
  await page.getByRole("button", { name: /^triangle-quantum / }).click();
  await page.locator("#comparison pre", { hasText: "quantum" }).waitFor({ state: "attached" });
  await page.locator("#other").fill("dag {\n A -- B\n}");
  await visitor.sees("#other-fault", "Line 2");
});
