// The picture with everything that edits it.

import { onClick } from "../dom";
import type { Workspace } from "../workspace";
import { Canvas } from "./canvas";
import { Inspector } from "./inspector";
import { listenToKeys } from "./keyboard";
import { Pointer } from "./pointer";

export function setUpCanvas(workspace: Workspace): Canvas {
  const canvas = new Canvas(workspace);
  const inspector = new Inspector(canvas);
  const rename = () => inspector.focusName();
  new Pointer(canvas).listen(rename);
  listenToKeys(canvas, rename);

  for (const kind of ["observed", "latent", "quantum", "setting"] as const) {
    onClick(`add-${kind}`, () => canvas.add(kind));
  }
  onClick("tidy", () => workspace.tidy());
  const undo = onClick("undo", () => workspace.undo());
  const redo = onClick("redo", () => workspace.redo());
  workspace.onChange(() => {
    undo.disabled = !workspace.canUndo;
    redo.disabled = !workspace.canRedo;
  });

  document.addEventListener("keydown", (event) => {
    // A field of text has an undo of its own.
    const inText = event.target instanceof HTMLTextAreaElement || event.target instanceof HTMLInputElement;
    const key = event.key.toLowerCase();
    if ((event.ctrlKey || event.metaKey) && !inText && (key === "z" || key === "y")) {
      event.preventDefault();
      (key === "y" || event.shiftKey ? redo : undo).click();
    }
  });
  return canvas;
}
