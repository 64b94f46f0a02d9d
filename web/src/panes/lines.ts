// The sections of a list, by symmetry class. A long one is put on the page a batch at a time.

import { button, formula, html, paragraphs } from "../dom";
import type { Line, List, Section } from "../protocol";

const batchSize = 100;

/** A longer list starts with one line of each class. */
const longestUnfolded = 40;

export type Choose = (line: Line, row: HTMLButtonElement) => void;

export function sections(list: List, choose: Choose): HTMLElement[] {
  const unfolded = list.sections.reduce((sum, section) => sum + section.total, 0) <= longestUnfolded;
  return list.sections.map((section) => {
    const classes = html("div");
    inBatches(classes, classesOf(section), (lines) => symmetryClass(lines, unfolded, choose));
    const sent = section.lines.length;
    const rest = sent < section.total ? [`The page has the first ${sent} of these. The downloads have them all.`] : [];
    return html("section", { class: section.kind }, html("h3", {}, section.heading), ...paragraphs(rest), classes);
  });
}

function classesOf({ lines }: Section): [Line, ...Line[]][] {
  const classes: [Line, ...Line[]][] = [];
  for (const line of lines) {
    const last = classes.at(-1);
    if (line.class !== 0 && last?.[0].class === line.class) {
      last.push(line);
    } else {
      classes.push([line]);
    }
  }
  return classes;
}

function symmetryClass([first, ...others]: [Line, ...Line[]], unfolded: boolean, choose: Choose): HTMLElement {
  const element = html("div", { class: "class" }, row(first, choose));
  if (others.length === 0) {
    return element;
  }
  const members = html("div", { class: "members" });
  const unfold = (open: boolean) => {
    if (open && !members.hasChildNodes()) {
      inBatches(members, others, (line) => row(line, choose));
    }
    members.hidden = !open;
    toggle.setAttribute("aria-expanded", String(open));
  };
  const toggle = button(`class of ${first.classSize}`, () => unfold(members.hidden), { class: "tag" });
  unfold(unfolded);
  element.append(toggle, members);
  return element;
}

function row(line: Line, choose: Choose): HTMLElement {
  const attributes = { type: "button", class: "line", "aria-expanded": "false", "data-text": line.text };
  const element = html("button", attributes, formula(line.entropies, "h"), formula(line.informations, "i"));
  element.addEventListener("click", () => choose(line, element));
  return element;
}

function inBatches<T>(parent: HTMLElement, items: T[], render: (item: T) => HTMLElement): HTMLElement | undefined {
  const batch = items.slice(0, batchSize).map(render);
  const rest = items.slice(batchSize);
  parent.append(...batch);
  if (rest.length > 0) {
    const showMore = () => {
      more.remove();
      const next = inBatches(parent, rest, render);
      (next?.querySelector("button") ?? next)?.focus();
    };
    const more = button(`Show more (${rest.length} left)`, showMore, { class: "more" });
    parent.append(more);
  }
  return batch[0];
}
