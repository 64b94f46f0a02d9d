// Keeps the address and the workspace in step.

import type { Catalogue } from "./catalogue";
import { copy } from "./clipboard";
import { onClick } from "./dom";
import { LinkError, readLink, writeLink } from "./link";
import { clearNotice, showNotice } from "./notice";
import type { Workspace } from "./workspace";

const firstEntry = "triangle";

/** Safari allows 100 changes of the address in 30 seconds. */
const writeDelay = 350;

export class Address {
  readonly #workspace: Workspace;
  readonly #catalogue: Catalogue;
  #timer = 0;
  /** Counts changes, so that slow packing or unpacking never overwrites something newer. */
  #turn = 0;

  constructor(workspace: Workspace, catalogue: Catalogue) {
    this.#workspace = workspace;
    this.#catalogue = catalogue;
    workspace.onChange(() => {
      this.#interrupt();
      this.#timer = window.setTimeout(() => void this.#write(), writeDelay);
    });
    window.addEventListener("hashchange", () => void this.open());
    const copier = onClick("copy-link", () => void this.#copy(copier));
  }

  /** A link that is refused leaves the graph as it is. On a page with none yet, the first entry opens. */
  async open(): Promise<void> {
    const turn = this.#interrupt();
    try {
      const link = await readLink(location.hash.slice(1) || firstEntry);
      if ("entry" in link) {
        await this.#openEntry(link.entry, turn);
      } else if (turn === this.#turn) {
        clearNotice();
        this.#workspace.openShared(link);
      }
    } catch (error) {
      if (!(error instanceof LinkError)) {
        throw error;
      }
      if (this.#workspace.untouched) {
        await this.#openEntry(firstEntry, turn);
      }
      showNotice(`${error.message} The graph below is not the link's.`);
    }
  }

  async #openEntry(name: string, turn: number): Promise<void> {
    const { answer, fault } = await this.#catalogue.entries();
    if (answer === null) {
      showNotice(fault?.message ?? "The catalogue could not be read.");
      return;
    }
    const entry = answer.find((entry) => entry.name === name);
    if (entry === undefined) {
      throw new LinkError(`The link names “${name}”, which is not in the catalogue.`);
    }
    if (turn === this.#turn) {
      clearNotice();
      this.#workspace.open(entry.text, entry.name);
    }
  }

  #interrupt(): number {
    clearTimeout(this.#timer);
    return ++this.#turn;
  }

  async #write(): Promise<void> {
    const turn = this.#turn;
    // A spec that is too long for a link must not leave the link of an earlier one.
    const fragment = await this.#fragment().catch(() => "");
    if (turn === this.#turn) {
      history.replaceState(null, "", withFragment(fragment));
    }
  }

  async #fragment(): Promise<string> {
    return writeLink(await this.#workspace.link());
  }

  async #copy(source: HTMLButtonElement): Promise<void> {
    try {
      await copy(withFragment(await this.#fragment()), source);
    } catch (error) {
      if (!(error instanceof LinkError)) {
        throw error;
      }
      showNotice(error.message);
    }
  }
}

function withFragment(fragment: string): string {
  const address = new URL(location.href);
  address.hash = fragment;
  return address.href;
}
