// The built page on 127.0.0.1, a browser to open it, and the command to hold it against.

import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { type Browser, chromium } from "playwright-core";

export const repository = fileURLToPath(new URL("../..", import.meta.url));
export const built = path.join(repository, "web", "built");

/** The page must work below the root of a host. */
const folder = "/some/folder/";

const types: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};

export interface Site {
  address: string;
  browser: Browser;
  close: () => Promise<void>;
}

export async function startSite(): Promise<Site> {
  const browser = await chromium.launch({
    executablePath: findChromium(),
    args: ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"],
  });
  const server = createServer(({ url = "" }, response) => {
    const name = url.startsWith(folder) ? path.basename(url.slice(folder.length)) || "index.html" : "";
    readFile(path.join(built, "page", name)).then(
      (data) => response.setHeader("Content-Type", types[path.extname(name)] ?? "application/octet-stream").end(data),
      () => response.writeHead(404).end(),
    );
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  const close = async () => {
    await browser.close();
    server.close();
  };
  return { address: `http://127.0.0.1:${(server.address() as AddressInfo).port}${folder}`, browser, close };
}

function findChromium(): string {
  const name = process.env.CHROMIUM ?? "chromium";
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  const found = folders.map((folder) => path.resolve(folder, name)).find((file) => existsSync(file));
  if (found === undefined) {
    throw new Error(`${name} was not found; set CHROMIUM to the browser's path`);
  }
  return found;
}

export function causalent(words: string[], input = ""): string {
  return output(path.join(built, "causalent"), words, input, repository);
}

/** Runs a command line as the page offers it. */
export function shell(line: string, cwd = repository): string {
  return output("bash", [], line, cwd);
}

/** The exit code 1 is an answer, "no", and no failure. */
function output(program: string, words: string[], input: string, cwd: string): string {
  const env = { ...process.env, PATH: `${built}${path.delimiter}${process.env.PATH ?? ""}` };
  const { status, stdout, stderr } = spawnSync(program, words, { input, cwd, env, encoding: "utf8", maxBuffer: 1e8 });
  if (status !== 0 && status !== 1) {
    throw new Error(`${program} ${words.join(" ")} failed: ${stderr}`);
  }
  return stdout;
}
