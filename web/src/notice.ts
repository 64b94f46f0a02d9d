// The bar at the top, for what concerns the whole page: a refused link or file.

import { button, byId, html } from "./dom";

const bar = byId("notice", HTMLElement);

export function showNotice(text: string): void {
  bar.replaceChildren(html("p", {}, text), button("Dismiss", clearNotice));
  bar.scrollIntoView({ block: "nearest" });
}

export function clearNotice(): void {
  bar.replaceChildren();
}
