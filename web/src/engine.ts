// The engine as the page sees it: a worker that takes tasks, and is replaced if it hangs or dies.

import type { FromWorker, ToWorker } from "./messages";
import type { Fault, Progress, Reply, Task, Tasks } from "./protocol";

export interface CallOptions {
  /** The contents of the request's file. */
  bytes?: Uint8Array;
  /** Stops the task. The reply still comes, with whatever was proved. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

interface Call {
  message: ToWorker;
  options: CallOptions;
  settle: (json: string) => void;
}

/** A stopped task answers within a second natively, and WebAssembly is some times slower. */
const patience = 5000;

export class Engine {
  #worker: Worker | undefined = this.#start();
  #calls = new Map<number, Call>();
  #lastId = 0;

  /** Tasks run side by side. The promise is never rejected: a failure is a reply with a fault. */
  call<T extends Task>(
    task: T,
    request: Tasks[T]["request"],
    options: CallOptions = {},
  ): Promise<Reply<Tasks[T]["answer"]>> {
    const id = ++this.#lastId;
    const message: ToWorker = { kind: "call", id, request: JSON.stringify({ task, ...request }), bytes: options.bytes };
    return new Promise((resolve) => {
      const stop = () => this.#stop(id);
      const settle = (json: string) => {
        this.#calls.delete(id);
        options.signal?.removeEventListener("abort", stop);
        resolve(JSON.parse(json) as Reply<Tasks[T]["answer"]>);
      };
      if (options.signal?.aborted) {
        settle(failure("stopped", "interrupted"));
        return;
      }
      this.#calls.set(id, { message, options, settle });
      options.signal?.addEventListener("abort", stop);
      this.#send(message);
    });
  }

  #send(message: ToWorker): void {
    this.#worker ??= this.#start();
    this.#worker.postMessage(message);
  }

  #start(): Worker {
    const worker = new Worker(new URL("worker.js", import.meta.url));
    worker.onmessage = (event: MessageEvent<FromWorker>) => this.#receive(event.data);
    worker.onerror = (event) => this.#fail(event.message || "its script could not be loaded");
    return worker;
  }

  #receive(message: FromWorker): void {
    switch (message.kind) {
      case "progress":
        this.#calls.get(message.id)?.options.onProgress?.(message.progress);
        break;
      case "reply":
        this.#calls.get(message.id)?.settle(message.reply);
        break;
      case "failure":
        this.#fail(message.cause);
        break;
    }
  }

  #stop(id: number): void {
    this.#send({ kind: "stop", id });
    setTimeout(() => {
      const call = this.#calls.get(id);
      if (call === undefined) {
        return;
      }
      // It did not heed the stop. The other tasks start again in a new worker.
      call.settle(failure("stopped", "interrupted"));
      this.#dismiss();
      for (const other of [...this.#calls.values()]) {
        if (other.options.signal?.aborted) {
          other.settle(failure("stopped", "interrupted"));
        } else {
          this.#send(other.message);
        }
      }
    }, patience);
  }

  /** Ends all tasks. The next one gets a new worker. */
  #fail(cause: string): void {
    this.#dismiss();
    for (const call of [...this.#calls.values()]) {
      call.settle(failure("internal", `the engine failed: ${cause}`));
    }
  }

  #dismiss(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
  }
}

function failure(kind: Fault["kind"], cause: string): string {
  const fault: Fault = { kind, message: cause, file: "", line: 0, cause };
  return JSON.stringify({ answer: null, fault, notes: [] } satisfies Reply<never>);
}
