// Undo and redo.

const longest = 200;

export class History<State> {
  readonly #past: State[] = [];
  #future: State[] = [];
  #gesture: string | undefined;

  get canUndo(): boolean {
    return this.#past.length > 0;
  }

  get canRedo(): boolean {
    return this.#future.length > 0;
  }

  /** Keeps the state before a change. Changes in a row that name the same gesture make one step. */
  record(state: State, gesture?: string): void {
    if (gesture === undefined || gesture !== this.#gesture) {
      this.#past.push(state);
      this.#past.splice(0, this.#past.length - longest);
    }
    this.#gesture = gesture;
    this.#future = [];
  }

  undo(present: State): State | undefined {
    return this.#step(present, this.#past, this.#future);
  }

  redo(present: State): State | undefined {
    return this.#step(present, this.#future, this.#past);
  }

  #step(present: State, from: State[], to: State[]): State | undefined {
    this.#gesture = undefined;
    if (from.length > 0) {
      to.push(present);
    }
    return from.pop();
  }
}
