// What passes between the page and its worker. Requests and replies are JSON, as protocol.ts describes it.

import type { Progress } from "./protocol";

export type ToWorker =
  | { kind: "call"; id: number; request: string; bytes: Uint8Array | undefined }
  | { kind: "stop"; id: number };

export type FromWorker =
  | { kind: "progress"; id: number; progress: Progress }
  | { kind: "reply"; id: number; reply: string }
  | { kind: "failure"; cause: string };
