// What the page asks of the engine, and what comes back. The Go side is internal/page.
//
// Only the fields of type Markup are HTML, in which the engine has escaped every name. All else is text.

/** HTML from the engine. */
export type Markup = string & { readonly markup: unique symbol };

export type NodeKind = "observed" | "latent" | "quantum" | "setting";

export interface GraphNode {
  name: string;
  kind: NodeKind;
  /** How many values a setting takes, and 0 for any other node. */
  values: number;
}

export interface Graph {
  nodes: GraphNode[];
  /** The names of each edge's tail and head. */
  edges: [string, string][];
}

/** A node as the engine would draw it, in pixels from the top left. The index is a subscript of the stem. */
export interface Placed extends GraphNode {
  x: number;
  y: number;
  stem: string;
  index: string;
}

export interface Picture extends Graph {
  title: string;
  nodes: Placed[];
  width: number;
  height: number;
  /** False for a spec of free variables, which has no edges and assumes no independence. */
  hasGraph: boolean;
}

export interface Entry {
  name: string;
  description: string;
  text: string;
}

export interface Line {
  /** As the command prints it, and as `prove` takes it. */
  text: string;
  entropies: Markup;
  informations: Markup;
  /** The nodes of the picture that it speaks of. */
  nodes: string[];
  /** Lines of one symmetry class stand together. Both are 0 where there is no class. */
  class: number;
  classSize: number;
}

export interface Section {
  heading: string;
  kind: "causal" | "unclassified" | "equality" | "shannon";
  /** How many lines it has. Only the first thousands are sent. */
  total: number;
  lines: Line[];
}

export interface List {
  title: string;
  summary: string;
  /** False after a stop: the lines are valid, but some may be missing. */
  complete: boolean;
  remarks: string[];
  /** The causal lines come first. */
  sections: Section[];
}

export interface ProofStep {
  term: Markup;
  reason: string;
}

export interface Proof {
  proved: boolean;
  remarks: string[];
  /** Each claim is the sum of its steps. An equality has one for each direction. */
  sums: { claim: Markup; steps: ProofStep[] }[];
}

/** A report of the command, as text and as a whole page for a sandboxed frame. */
export interface Report {
  /** The cones are equal, or no violation was found. */
  yes: boolean;
  text: string;
  page: string;
}

export type Notation = "h" | "i";

/** Each task, with its request and its answer. A task that reads a file gets its bytes beside the request. */
export interface Tasks {
  catalogue: { request: Record<string, never>; answer: Entry[] };
  /** The text of a file in any encoding, perhaps packed with gzip. */
  decode: { request: { file: string }; answer: string };
  read: { request: { spec: string }; answer: Picture };
  /**
   * The spec's text with another graph, which need not be valid: `read` tells. Its other keys stay, and so does
   * its format if that is dagitty's or DOT. `renamed` has the old and the new name of a node.
   */
  redraw: { request: { spec: string; graph: Graph; renamed?: [string, string] }; answer: string };
  run: { request: { spec: string }; answer: List };
  /** The quick part of the list, for a graph whose whole cone is out of reach. */
  implications: { request: { spec: string }; answer: List };
  /** A file of the latest list. It is refused unless that is of this spec. */
  save: {
    request: { spec: string; format: "text" | "latex" | "json" | "certificate"; notation: Notation };
    answer: string;
  };
  prove: { request: { spec: string; relation: string }; answer: Proof };
  compare: { request: { spec: string; other: string }; answer: Report };
  /** With `unweighted`, a column that looks like weights is passed over. */
  check: {
    request: { spec: string; file: string; weight: string; unweighted: boolean; bins: number; dropMissing: boolean };
    answer: Report;
  };
}

export type Task = keyof Tasks;

/** Why a task has no answer, or only a part of one. */
export interface Fault {
  kind: "input" | "stopped" | "internal";
  /** The command's message. The spec is called "spec", and the other one "other". */
  message: string;
  /** Its parts. The file may be empty, and the line 0. */
  file: string;
  line: number;
  cause: string;
}

/** A stopped task may have both an answer and a fault. */
export interface Reply<Answer> {
  answer: Answer | null;
  fault: Fault | null;
  notes: string[];
}

/** How far a task has come. The total is 0 where it is not known. */
export interface Progress {
  text: string;
  done: number;
  total: number;
}

/** The most bytes of a spec, and of a table. */
export const limits = { spec: 8 << 20, table: 64 << 20 } as const;
