// A visitor of the page. Every visit fails on an error in the page, a breach of its policy, or a request to elsewhere.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { after, test } from "node:test";
import type { BrowserContextOptions, Locator, Page } from "playwright-core";
import { startSite } from "./site";

const site = await startSite();
after(() => site.close());

/** This only ends a test that would hang. */
const patience = 120_000;

export function visit(name: string, body: (visitor: Visitor) => Promise<void>, options: BrowserContextOptions = {}) {
  test(name, async () => {
    const permissions = ["clipboard-read", "clipboard-write"];
    const context = await site.browser.newContext({ viewport: { width: 1280, height: 900 }, permissions, ...options });
    context.setDefaultTimeout(patience);
    const troubles: string[] = [];
    const requests: string[] = [];
    context.on("request", (request) => requests.push(request.url()));
    context.on("weberror", (error) => troubles.push(String(error.error())));
    context.on("dialog", (dialog) => {
      troubles.push(dialog.message());
      void dialog.dismiss();
    });
    context.on("console", (message) => {
      // Playwright tries to run its own scripts in the report's frame.
      if (message.type() === "error" && !message.text().startsWith("Blocked script execution in 'about:srcdoc'")) {
        troubles.push(message.text());
      }
    });
    try {
      await body(new Visitor(await context.newPage()));
    } finally {
      await context.close();
    }
    assert.deepEqual(troubles, []);
    assert.ok(requests.includes(`${site.address}engine.wasm.gz`), "the worker's requests are seen too");
    assert.deepEqual(requests.filter((url) => !url.startsWith(site.address)), []);
  });
}

export class Visitor {
  constructor(readonly page: Page) {}

  /** Loads the page afresh, even if only the fragment differs. */
  async open(fragment = "") {
    await this.page.goto("about:blank");
    await this.page.goto(site.address + fragment);
  }

  /** Opens an entry, and waits for its list. */
  async start(fragment = "") {
    await this.open(fragment);
    await this.page.locator(".summary").waitFor();
  }

  button(name: string): Locator {
    return this.page.getByRole("button", { name, exact: true });
  }

  async tab(name: string) {
    await this.page.getByRole("tab", { name }).click();
  }

  node(name: string): Locator {
    return this.page.locator(`.node[aria-label^=${JSON.stringify(`${name}, `)}]`);
  }

  /** Waits until an element has a text. */
  async sees(selector: string, text: string | RegExp) {
    await this.page.locator(selector, { hasText: text }).first().waitFor();
  }

  async seesReport(text: string | RegExp) {
    await this.page.frameLocator("iframe:visible").locator("header", { hasText: text }).waitFor();
  }

  async type(text: string) {
    await this.page.locator("#spec").fill(text);
  }

  spec(): Promise<string> {
    return this.page.locator("#spec").inputValue();
  }

  lines(): Promise<string[]> {
    return this.#attributes(".line", "data-text");
  }

  labels(selector: string): Promise<string[]> {
    return this.#attributes(selector, "aria-label");
  }

  places(): Promise<string[]> {
    return this.#attributes(".node", "transform");
  }

  #attributes(selector: string, name: string): Promise<string[]> {
    return this.page.locator(selector).evaluateAll((all, name) => all.map((one) => one.getAttribute(name) ?? ""), name);
  }

  async drag(from: Point, to: Point) {
    await this.page.mouse.move(from.x, from.y);
    await this.page.mouse.down();
    await this.page.mouse.move(to.x, to.y, { steps: 4 });
    await this.page.mouse.up();
  }

  /** Draws an arrow with the mouse. */
  async join(tail: string, head: string) {
    await this.node(tail).click();
    await this.drag(await centre(this.page.locator(".handle")), await centre(this.node(head)));
  }

  async pick(button: string, name: string, contents: string | Buffer) {
    const [chooser] = await Promise.all([this.page.waitForEvent("filechooser"), this.button(button).click()]);
    await chooser.setFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(contents) });
  }

  /** Drops a file that holds a text so many times. */
  async drop(selector: string, name: string, text: string, times = 1) {
    const dataTransfer = await this.page.evaluateHandle(
      (file) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([file.text.repeat(file.times)], file.name));
        return transfer;
      },
      { name, text, times },
    );
    await this.page.dispatchEvent(selector, "drop", { dataTransfer });
  }

  async download(button: string) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.button(button).click()]);
    const path = await download.path();
    return { name: download.suggestedFilename(), path, text: await readFile(path, "utf8") };
  }

  async copy(button: string): Promise<string> {
    await this.button(button).click();
    await this.button("Copied").waitFor();
    return this.page.evaluate(() => navigator.clipboard.readText());
  }
}

interface Point {
  x: number;
  y: number;
}

export async function centre(element: Locator): Promise<Point> {
  const box = await element.boundingBox();
  assert.ok(box);
  return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
}

/** The relations in the command's text, sorted. */
export function relations(list: string): string[] {
  return list.split("\n").map((line) => line.replace(/ *#.*/, "")).filter(Boolean).sort();
}
