import assert from "node:assert/strict";
import { deflateSync, gzipSync } from "node:zlib";
import { visit } from "./visitor";

function link(shared: unknown): string {
  return `#v1.${deflateSync(JSON.stringify(shared)).toString("base64url")}`;
}

/** As the first release wrote it. Papers print such links, so it must never be changed. */
const firstVersion =
  "#v1.eJw9yU0KgCAUBOCrPGb9ApUWYdAtBH9wISVtJIJcBNHdQwg3M_MxD2q-KzS2tNNDnoaFbAs3k6FQ" +
  "Us1HjW23429HLxhnSWu-oEOABwuWQkQOsGCpuhxYjV0GLKemGN8Pz94e8A";

visit("a link of the first version opens", async (visitor) => {
  await visitor.start(firstVersion);
  assert.equal(await visitor.spec(), "dag { Z -> X -> Y; U [latent]; U -> X; U -> Y }");
  assert.deepEqual(await visitor.labels(".node"), ["Z, observed", "X, observed", "Y, observed", "U, latent"]);
  const places = ["translate(0 100)", "translate(120 100)", "translate(240 100)", "translate(180 10)"];
  assert.deepEqual(await visitor.places(), places);
});

visit("the address brings back the graph, its places and its lines", async (visitor) => {
  const { page } = visitor;
  await visitor.start();
  assert.match(await visitor.copy("Copy link"), /#triangle$/);
  await visitor.join("A", "B");
  await page.keyboard.press("ArrowDown");
  await page.locator(".summary").waitFor();
  const state = async () => [await visitor.spec(), (await visitor.places()).sort(), await visitor.lines()];
  const before = await state();
  const copied = await visitor.copy("Copy link");
  await page.waitForFunction((copied) => location.href === copied, copied);
  await page.reload();
  await page.locator(".summary").waitFor();
  assert.deepEqual(await state(), before);
});

visit("a half-drawn graph comes back too", async (visitor) => {
  await visitor.start();
  await visitor.button("New").click();
  await visitor.button("Quantum").click();
  await visitor.open(new URL(await visitor.copy("Copy link")).hash);
  await visitor.sees(".placeholder", "once the graph has an observed node");
  assert.deepEqual(await visitor.labels(".node"), ["Q, quantum"]);
});

visit("a name that looks like HTML stays text", async (visitor) => {
  const { page } = visitor;
  const name = "<img src=x onerror=alert(1)>";
  const edges = [[name, "B"], ["B", "C"]];
  await visitor.start(link({ text: JSON.stringify({ name, observed: [name, "B", "C"], edges }), places: [] }));
  assert.equal(await page.locator("h2").innerText(), name);
  await visitor.node(name).click();
  assert.equal(await page.getByLabel("Name", { exact: true }).inputValue(), name);
  await page.locator(".line", { hasText: name }).first().click();
  await visitor.sees(".proof", name);
  await visitor.tab("Compare");
  await visitor.button("Keep this one, then edit").click();
  await visitor.seesReport("equal");
  await page.frameLocator("iframe").locator("pre", { hasText: name }).first().waitFor();
  await visitor.drop("#check-pane", `${name}.csv`, `${name},B\n0,0\n`);
  await visitor.sees("#verdict .fault", name);
  for (const frame of page.frames()) {
    assert.equal(await frame.locator("img").count(), 0);
  }
});

visit("a bad link is refused, and the page lives on", async (visitor) => {
  const text = "dag { A -> B }";
  const refusals = [
    [`#v1.${"A".repeat(70_000)}`, "too long"],
    [link({ text: " ".repeat(20 << 20), places: [] }), "unpacks to too much"],
    [firstVersion.slice(0, -5), "damaged"],
    [link({ text, places: [["A", 1e300, 0]] }), "damaged"],
    [link({ text, places: [], sketch: { nodes: [], edges: [["A", "B"]] } }), "damaged"],
    [link(null), "damaged"],
    ["#v2.AAAA", "later release"],
    ["#no-such-entry", "not in the catalogue"],
  ] as const;
  await visitor.start(refusals[0][0]);
  for (const [fragment, cause] of refusals) {
    await visitor.page.evaluate((fragment) => (location.hash = fragment), fragment);
    await visitor.sees("#notice", cause);
    await visitor.button("Dismiss").click();
    assert.equal((await visitor.lines()).length, 16);
  }
  await visitor.page.evaluate(() => (location.hash = "#bell"));
  await visitor.sees("h2", "Bell");
});

visit("an oversized file is refused, and a good one then opens", async (visitor) => {
  await visitor.start();
  await visitor.drop("#canvas", "huge.toml", "#", 9 << 20);
  await visitor.sees("#notice", "huge.toml is too large");
  await visitor.pick("Open", "packed.toml.gz", gzipSync(Buffer.alloc(9 << 20, "#")));
  await visitor.sees("#notice", /packed.toml.gz.*8 MiB/);
  assert.equal((await visitor.lines()).length, 16);
  await visitor.drop("#canvas", "huge.csv", "0", 65 << 20);
  await visitor.sees("#notice", "huge.csv is too large");

  await visitor.pick("Open", "wide.dagitty", Buffer.from("\ufeffdag { Größe -> B }", "utf16le"));
  await visitor.node("Größe").waitFor();
  await visitor.drop("#spec", "edges.csv", "source,target\nP,Q\n");
  await visitor.node("P").waitFor();
});
