// The fragment of the page's address. Papers print it, so every version must go on being read.
//
// `#NAME` is an entry of the catalogue. `#v1.DATA` is a Shared, as JSON, packed with zlib, in base64url.

import type { Graph, GraphNode } from "./protocol";

export type Place = [name: string, x: number, y: number];

export interface Shared {
  text: string;
  places: Place[];
  /** A graph that is still being drawn, whose text cannot yet be read. */
  sketch?: Graph;
}

export type Link = { entry: string } | Shared;

export class LinkError extends Error {}

const most = { characters: 64 << 10, unpackedBytes: 1 << 20, nodes: 64, edges: 2048, coordinate: 1e5 } as const;

export async function writeLink(link: Link): Promise<string> {
  if ("entry" in link) {
    return link.entry;
  }
  const json = new Blob([JSON.stringify(link)]);
  if (json.size <= most.unpackedBytes) {
    const packed = await new Response(json.stream().pipeThrough(new CompressionStream("deflate"))).arrayBuffer();
    const base64 = btoa(Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(""));
    const fragment = `v1.${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
    if (fragment.length <= most.characters) {
      return fragment;
    }
  }
  throw new LinkError("This spec is too long for a link. Download it instead.");
}

export async function readLink(fragment: string): Promise<Link> {
  if (fragment.length > most.characters) {
    throw new LinkError(`The link is too long: the limit is ${most.characters >> 10} KiB.`);
  }
  if (/^[\w-]{1,100}$/.test(fragment)) {
    return { entry: fragment };
  }
  if (/^v([2-9]|[1-9]\d+)\./.test(fragment)) {
    throw new LinkError("The link was made by a later release of this page.");
  }
  const shared = fragment.startsWith("v1.") ? await unpack(fragment.slice("v1.".length)) : undefined;
  if (!isShared(shared)) {
    throw new LinkError("The link is damaged. Perhaps a part of it was lost in copying.");
  }
  return { text: shared.text, places: shared.places, sketch: shared.sketch };
}

/** Returns undefined for damaged data. It stops at the limit, so a small link cannot fill the memory. */
async function unpack(data: string): Promise<unknown> {
  try {
    const packed = Uint8Array.from(atob(data.replaceAll("-", "+").replaceAll("_", "/")), (c) => c.charCodeAt(0));
    const reader = new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate")).getReader();
    const decoder = new TextDecoder("utf-8", { fatal: true });
    let json = "";
    let size = 0;
    for (let part = await reader.read(); !part.done; part = await reader.read()) {
      size += part.value.length;
      if (size > most.unpackedBytes) {
        await reader.cancel();
        throw new LinkError(`The link unpacks to too much: the limit is ${most.unpackedBytes >> 20} MiB.`);
      }
      json += decoder.decode(part.value, { stream: true });
    }
    return JSON.parse(json);
  } catch (error) {
    if (error instanceof LinkError) {
      throw error;
    }
    return undefined;
  }
}

function isShared(value: unknown): value is Shared {
  return (
    isRecord(value) &&
    typeof value.text === "string" &&
    isList(value.places, most.nodes, isPlace) &&
    (value.sketch === undefined || isGraph(value.sketch))
  );
}

function isPlace(value: unknown): value is Place {
  const isCoordinate = (x: unknown) => typeof x === "number" && Math.abs(x) <= most.coordinate;
  return Array.isArray(value) && typeof value[0] === "string" && isCoordinate(value[1]) && isCoordinate(value[2]);
}

function isGraph(value: unknown): value is Graph {
  if (!isRecord(value) || !isList(value.nodes, most.nodes, isNode)) {
    return false;
  }
  const names = new Set<unknown>(value.nodes.map((node) => node.name));
  const isEdge = (edge: unknown): edge is [string, string] =>
    Array.isArray(edge) && edge.length === 2 && edge[0] !== edge[1] && edge.every((end) => names.has(end));
  return names.size === value.nodes.length && isList(value.edges, most.edges, isEdge);
}

function isNode(value: unknown): value is GraphNode {
  const kinds: unknown[] = ["observed", "latent", "quantum", "setting"];
  return isRecord(value) && typeof value.name === "string" && kinds.includes(value.kind) && isCount(value.values);
}

function isCount(value: unknown): boolean {
  return Number.isSafeInteger(value) && Number(value) >= 0;
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}

function isList<T>(value: unknown, longest: number, isItem: (item: unknown) => item is T): value is T[] {
  return Array.isArray(value) && value.length <= longest && value.every(isItem);
}
