// The worker loads the engine, and passes messages between it and the page.

import type { FromWorker, ToWorker } from "./messages";

/** The runtime of Go's own wasm_exec.js. */
declare class Go {
  importObject: WebAssembly.Imports;
  run(instance: WebAssembly.Instance): Promise<void>;
}

declare function importScripts(url: string): void;

interface Handlers {
  call: (id: number, request: string, bytes: Uint8Array) => void;
  stop: (id: number) => void;
}

/** What web/engine calls. */
interface Host {
  ready(call: Handlers["call"], stop: Handlers["stop"]): void;
  progress(id: number, text: string, done: number, total: number): void;
  reply(id: number, reply: string): void;
}

interface Scope {
  host: Host;
  onmessage: (event: MessageEvent<ToWorker>) => void;
  postMessage(message: FromWorker): void;
}

const scope = globalThis as unknown as Scope;

const handlers = new Promise<Handlers>((resolve) => {
  scope.host = {
    ready: (call, stop) => resolve({ call, stop }),
    progress: (id, text, done, total) => scope.postMessage({ kind: "progress", id, progress: { text, done, total } }),
    reply: (id, reply) => scope.postMessage({ kind: "reply", id, reply }),
  };
});

scope.onmessage = ({ data }) => {
  handlers
    .then(({ call, stop }) => {
      if (data.kind === "call") {
        call(data.id, data.request, data.bytes ?? new Uint8Array());
      } else {
        stop(data.id);
      }
    })
    .catch(fail);
};

function fail(cause: unknown): void {
  scope.postMessage({ kind: "failure", cause: cause instanceof Error ? cause.message : String(cause) });
}

/** Returns the engine as a stream, so that it is compiled while it arrives. */
async function download(): Promise<Response> {
  const response = await fetch("engine.wasm.gz");
  if (!response.ok || response.body === null) {
    throw new Error(`it could not be loaded (${response.status})`);
  }
  // The file is packed, since many hosts would send it as it is. Some have the browser unpack it all the same.
  const [probe, body] = response.body.tee();
  const reader = probe.getReader();
  const isPacked = (await reader.read()).value?.[0] === 0x1f;
  void reader.cancel();
  const engine = isPacked ? body.pipeThrough(new DecompressionStream("gzip")) : body;
  return new Response(engine, { headers: { "Content-Type": "application/wasm" } });
}

async function start(): Promise<void> {
  const engine = download();
  importScripts("wasm_exec.js");
  const go = new Go();
  const { instance } = await WebAssembly.instantiateStreaming(engine, go.importObject);
  await go.run(instance);
  throw new Error("it ended, perhaps for lack of memory");
}

start().catch(fail);
