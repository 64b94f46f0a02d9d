import assert from "node:assert/strict";
import type { Locator } from "playwright-core";
import { causalent } from "./site";
import { centre, relations, visit, type Visitor } from "./visitor";

const triangleEdges = ["LA", "LB", "MB", "MC", "NA", "NC"];

async function seesTriangle(visitor: Visitor) {
  await visitor.sees(".summary", "16 inequalities");
  assert.deepEqual((await visitor.lines()).sort(), relations(causalent(["run", "triangle"])));
}

visit("the triangle is drawn with the mouse", async (visitor) => {
  const { page } = visitor;
  await visitor.start();
  await visitor.button("New").click();
  for (let k = 0; k < 3; k++) {
    await visitor.button("Latent").click();
  }
  await visitor.sees(".placeholder", "once the graph has an observed node");
  assert.equal(await page.locator(".fault, .margin p").count(), 0);

  const middle = await centre(page.locator("#canvas"));
  for (const offset of [-200, 0, 200]) {
    await page.mouse.dblclick(middle.x + offset, middle.y + 150);
  }
  const places = await visitor.places();
  for (const edge of triangleEdges) {
    await visitor.join(edge.charAt(0), edge.charAt(1));
  }
  await seesTriangle(visitor);
  assert.match(await visitor.spec(), /latent = \["L", "M", "N"\]/);
  assert.deepEqual(await visitor.places(), places);
});

visit("the triangle is drawn with the keyboard alone", async (visitor) => {
  const { keyboard } = visitor.page;
  const pressOn = async (target: Locator, key: string) => {
    const where = () =>
      target.evaluate((element) => document.activeElement?.compareDocumentPosition(element) ?? 0);
    for (let position = await where(); position !== 0; position = await where()) {
      const precedes = (position & 2) !== 0;
      await keyboard.press(precedes ? "Shift+Tab" : "Tab");
    }
    await keyboard.press(key);
  };
  await visitor.start();
  await pressOn(visitor.button("New"), "Enter");
  for (let k = 0; k < 7; k++) {
    await pressOn(visitor.button("Observed"), "Enter");
  }
  await pressOn(visitor.node("G"), "Delete");
  for (const [old, name] of Object.entries({ D: "L", E: "M", F: "N" })) {
    await pressOn(visitor.node(old), "F2");
    await keyboard.type(`${name}\n`);
    await keyboard.press("l");
  }
  for (const edge of [...triangleEdges, "AB"]) {
    await pressOn(visitor.node(edge.charAt(0)), "Enter");
    await pressOn(visitor.node(edge.charAt(1)), "Enter");
  }
  await pressOn(visitor.button("Arrow from A to B"), "Delete");
  await seesTriangle(visitor);

  const places = await visitor.places();
  await pressOn(visitor.node("A"), "ArrowLeft");
  assert.notDeepEqual(await visitor.places(), places);
  await keyboard.press("Control+z");
  assert.deepEqual(await visitor.places(), places);
});

visit(
  "a finger draws on a phone, and nothing is wider than its screen",
  async (visitor) => {
    const { page } = visitor;
    await visitor.start("#instrumental");
    await visitor.node("X").tap();
    const handle = await centre(page.locator(".handle"));
    await page.touchscreen.tap(handle.x, handle.y);
    await visitor.node("Y").tap();
    await visitor.button("Arrow from X to Y").waitFor({ state: "attached" });

    const places = await visitor.places();
    const from = await centre(visitor.node("Z"));
    const device = await page.context().newCDPSession(page);
    await device.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: [from] });
    await device.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: [{ ...from, y: from.y - 40 }] });
    await device.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    assert.notDeepEqual(await visitor.places(), places);

    await page.locator(".line").first().tap();
    await visitor.sees(".proof", "Proof");
    for (const tab of ["Inequalities", "Compare", "Check data"]) {
      await visitor.tab(tab);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
    }
  },
  { viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true },
);

visit("a cycle is refused with its path, and so is a name that is taken", async (visitor) => {
  await visitor.start("#instrumental");
  const spec = await visitor.spec();
  await visitor.join("Y", "X");
  await visitor.sees("#hint", "cycle: Y → X → Z → Y");
  await visitor.node("X").dblclick();
  await visitor.page.keyboard.type("Z\n");
  await visitor.sees("#hint", "already a node called Z");
  assert.equal(await visitor.spec(), spec);
});

visit("nodes are marked as quantum and as settings, and that is undone", async (visitor) => {
  const { page } = visitor;
  await visitor.start("#bell");
  const spec = await visitor.spec();
  const quantumBell = causalent(["run", "bell22-quantum", "--notation", "i"]);
  for (const [name, kind] of Object.entries({ L: "quantum", X: "setting", Y: "setting" })) {
    await visitor.node(name).click();
    await page.getByLabel("Kind").selectOption(kind);
  }
  await page.locator(".summary").waitFor();
  assert.deepEqual(relations((await visitor.download("List")).text), relations(quantumBell));
  await page.getByLabel("values", { exact: true }).fill("3");
  await page.keyboard.press("Enter");
  await visitor.button("Y, setting with 3 values").waitFor();
  await page.waitForFunction(() => document.querySelector("textarea")?.value.includes("{ X = 2, Y = 3 }"));

  for (let k = 0; k < 4; k++) {
    await visitor.button("Undo").click();
  }
  await visitor.sees("h2", "Bell");
  assert.equal(await visitor.spec(), spec);
  await visitor.button("Redo").click();
  await visitor.button("L, quantum").waitFor();
});

visit("the picture follows the text, and a moved node stays", async (visitor) => {
  await visitor.start();
  await visitor.type("dag { P -> Q -> R }");
  await visitor.node("P").waitFor();
  const from = await centre(visitor.node("P"));
  await visitor.drag(from, { x: from.x - 70, y: from.y + 60 });
  const places = await visitor.places();
  await visitor.type("digraph { P -> Q -> R -> S }");
  await visitor.node("S").waitFor();
  assert.deepEqual((await visitor.places()).slice(0, 3), places);
  assert.equal((await visitor.labels(".edge")).length, 3);
});

visit("a fault stands beside its line, and the text is kept", async (visitor) => {
  const { page } = visitor;
  await visitor.start();
  const text = 'observed = ["A", "B"]\n\nedges = ["A -> Q"]\n';
  await visitor.type(text);
  await visitor.sees("#spec-fault", /Line 3: .*Q/);
  const cause = (await page.locator("#spec-fault").innerText()).replace("Line 3: ", "");
  assert.throws(() => causalent(["run", "-"], text), (error: Error) => error.message.includes(`:3: ${cause}`));
  const [field, fault] = [await page.locator("#spec").boundingBox(), await page.locator(".margin p").boundingBox()];
  assert.ok(field && fault);
  assert.equal(Math.floor((fault.y - field.y) / 20), 2);
  assert.deepEqual(await visitor.lines(), []);

  await visitor.button("Observed").click();
  await visitor.sees("#hint", "Mend the text");
  assert.equal(await visitor.spec(), text);

  await visitor.type('observed = ["A", "B", "C", "D"]\nedges = ["A -> B, C -> D"]');
  await visitor.sees("#spec-notes", /\w/);
  assert.equal(await page.locator(".margin p").count(), 0);
});
