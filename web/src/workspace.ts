// The spec that is being edited, as text and as a drawing. Each follows the other, by way of the engine.

import type { Engine } from "./engine";
import { type Drawing, emptyDrawing, graphOf, moveNode, placed, type Point, Refusal } from "./graph/drawing";
import { arrange } from "./graph/placing";
import { History } from "./history";
import type { Link, Place, Shared } from "./link";
import { clearNotice, showNotice } from "./notice";
import type { Fault, Picture } from "./protocol";

/** What the engine made of the present text. A graph with no observed node yet is unfinished, which is no fault. */
export type Reading =
  | { status: "pending" | "unfinished" }
  | { status: "bad"; fault: Fault }
  | { status: "ready"; spec: string; picture: Picture; notes: string[] };

interface State {
  /** After an edit of the drawing, the engine has yet to write it. */
  text: Promise<string>;
  drawing: Drawing;
  /** Which of the two was edited last, and so holds even if the text cannot be read. */
  leader: "text" | "drawing";
  /** Where the user has put nodes. A name keeps its place while a slip in the text hides it. */
  places: ReadonlyMap<string, Point>;
  /** The catalogue's name for it, until it is changed. */
  entry?: string;
}

/** The pause in typing after which the text is read, in milliseconds. */
const typingPause = 300;

export class Workspace {
  readonly #engine: Engine;
  readonly #history = new History<State>();
  readonly #listeners: (() => void)[] = [];
  readonly #blank: State = { text: Promise.resolve(""), drawing: emptyDrawing, leader: "drawing", places: new Map() };
  #state = this.#blank;
  #text = "";
  #reading: Reading = { status: "pending" };
  #layout = 0;
  #reader = new AbortController();

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  get text(): string {
    return this.#text;
  }

  get drawing(): Drawing {
    return this.#state.drawing;
  }

  get reading(): Reading {
    return this.#reading;
  }

  /** Grows whenever all nodes get new places. */
  get layout(): number {
    return this.#layout;
  }

  get untouched(): boolean {
    return this.#state === this.#blank;
  }

  get canUndo(): boolean {
    return this.#history.canUndo;
  }

  get canRedo(): boolean {
    return this.#history.canRedo;
  }

  get pictureIsBehind(): boolean {
    return this.#state.leader === "text" && this.#reading.status === "bad";
  }

  /** Why the graph cannot now be changed in the picture. */
  get lock(): string | undefined {
    if (this.pictureIsBehind) {
      return "The picture will follow once the text can be read. Mend the text, or undo.";
    }
    if (this.#reading.status === "ready" && !this.#reading.picture.hasGraph) {
      return "This spec has variables and no graph, so only its text can be changed.";
    }
    return undefined;
  }

  onChange(listener: () => void): void {
    this.#listeners.push(listener);
  }

  open(text: string, entry?: string): void {
    this.#replace({ text: Promise.resolve(text), drawing: emptyDrawing, leader: "text", places: new Map(), entry });
  }

  openShared({ text, places, sketch }: Shared): void {
    const known = new Map(places.map(([name, x, y]) => [name, { x, y }]));
    const nodes = sketch?.nodes.map((node) => placed(node, known.get(node.name) ?? { x: 0, y: 0 })) ?? [];
    const drawing = { nodes, edges: sketch?.edges ?? [] };
    this.#replace({ text: Promise.resolve(text), drawing, leader: sketch ? "drawing" : "text", places: known });
  }

  async link(): Promise<Link> {
    const { text, drawing, leader, entry } = this.#state;
    if (entry !== undefined) {
      return { entry };
    }
    const places = drawing.nodes.map(({ name, x, y }): Place => [name, x, y]);
    const sketch = leader === "drawing" && this.#reading.status !== "ready" ? graphOf(drawing) : undefined;
    return { text: await text, places, sketch };
  }

  type(text: string): void {
    this.#text = text;
    this.#change({ text: Promise.resolve(text), leader: "text" }, "typing");
    void this.#read(typingPause);
  }

  /** Throws the edit's Refusal, or one of its own. */
  draw(edit: (drawing: Drawing) => Drawing, renamed?: [string, string]): void {
    const unread = this.#state.leader === "text" && this.#reading.status === "pending";
    if (this.lock !== undefined || unread) {
      throw new Refusal(this.lock ?? "The text is still being read.");
    }
    const drawing = edit(this.drawing);
    const text = this.#state.text.then(async (spec) => {
      const { answer, fault } = await this.#engine.call("redraw", { spec, graph: graphOf(drawing), renamed });
      if (fault === null) {
        clearNotice();
      } else {
        showNotice(`The text could not follow the picture: ${fault.message}`);
      }
      return answer ?? spec;
    });
    // The old places serve if the engine refuses the edit.
    const places = new Map([...placesOf(this.drawing), ...placesOf(drawing)]);
    this.#change({ text, drawing, leader: "drawing", places });
    void this.#read();
  }

  move(name: string, to: Point, gesture: string): void {
    const drawing = moveNode(this.drawing, name, to);
    this.#change({ drawing, places: placesOf(drawing) }, gesture);
    this.#announce();
  }

  /** Gives all nodes the engine's places. */
  tidy(): void {
    if (this.#reading.status === "ready") {
      this.#change({ drawing: arrange(this.#reading.picture, new Map()), places: new Map() });
      this.#layout++;
      this.#announce();
    }
  }

  undo(): void {
    this.#restore(this.#history.undo(this.#state));
  }

  redo(): void {
    this.#restore(this.#history.redo(this.#state));
  }

  #change(change: Partial<State>, gesture?: string): void {
    this.#history.record(this.#state, gesture);
    this.#state = { ...this.#state, entry: undefined, ...change };
  }

  #replace(state: State): void {
    if (!this.untouched) {
      this.#history.record(this.#state);
    }
    this.#state = state;
    this.#layout++;
    void this.#read();
  }

  #restore(state: State | undefined): void {
    if (state === undefined) {
      return;
    }
    // To undo a move leaves the results as they are, and a long run going.
    const onlyMoved = state.text === this.#state.text && this.#reading.status !== "pending";
    this.#state = state;
    if (onlyMoved) {
      this.#follow();
      this.#announce();
    } else {
      void this.#read();
    }
  }

  async #read(delay = 0): Promise<void> {
    this.#reader.abort();
    const { signal } = (this.#reader = new AbortController());
    const superseded = () => signal.aborted;
    this.#reading = { status: "pending" };
    this.#announce();

    const spec = await this.#state.text;
    if (superseded()) {
      return;
    }
    this.#text = spec;
    this.#announce();
    if (delay > 0) {
      await new Promise((resolve) => setTimeout(resolve, delay));
    }
    const reading = await this.#interpret(spec, signal);
    if (!superseded()) {
      this.#reading = reading;
      this.#follow();
      this.#announce();
    }
  }

  async #interpret(spec: string, signal: AbortSignal): Promise<Reading> {
    if (spec.trim() === "") {
      return { status: "unfinished" };
    }
    const { answer, fault, notes } = await this.#engine.call("read", { spec }, { signal });
    if (answer !== null) {
      return { status: "ready", spec, picture: answer, notes };
    }
    const { leader, drawing } = this.#state;
    const halfDrawn = leader === "drawing" && drawing.nodes.every((node) => node.kind !== "observed");
    if (fault === null || (halfDrawn && fault.kind === "input")) {
      return { status: "unfinished" };
    }
    return { status: "bad", fault };
  }

  /** Lets the drawing follow the text that was read. */
  #follow(): void {
    const { drawing: old, places, leader } = this.#state;
    if (this.#reading.status === "unfinished" && leader === "text") {
      this.#state = { ...this.#state, drawing: emptyDrawing };
    }
    if (this.#reading.status !== "ready") {
      return;
    }
    const drawing = arrange(this.#reading.picture, places);
    const before = placesOf(old);
    if (!drawing.nodes.some(({ name, x, y }) => before.get(name)?.x === x && before.get(name)?.y === y)) {
      this.#layout++;
    }
    // Among nodes that the user has placed, a new one stays where it first appears.
    const settled = places.size > 0 ? new Map([...places, ...placesOf(drawing)]) : places;
    this.#state = { ...this.#state, drawing, places: settled };
  }

  #announce(): void {
    this.#listeners.forEach((listener) => listener());
  }
}

/** The engine calls a spec with no name "spec". */
export function titleOf({ title }: Picture): string {
  return title === "spec" ? "Your graph" : title;
}

function placesOf(drawing: Drawing): Map<string, Point> {
  return new Map(drawing.nodes.map(({ name, x, y }) => [name, { x, y }]));
}
