// The spec's text, with the engine's fault or notes.

import { byId, onClick, paragraphs } from "./dom";
import { Editor } from "./editor";
import { download, specEnding } from "./files";
import { titleOf, type Workspace } from "./workspace";

export function setUpText(workspace: Workspace): void {
  const editor = new Editor("spec", (text) => workspace.type(text));
  const notes = byId("spec-notes", HTMLElement);
  let shown = workspace.reading;
  let name = "";
  workspace.onChange(() => {
    const { reading, text } = workspace;
    editor.text = text;
    // A fault stays while its mending is read, so that the margin does not flicker with each key.
    if (reading === shown || reading.status === "pending") {
      return;
    }
    shown = reading;
    editor.showFault(reading.status === "bad" ? reading.fault : undefined);
    notes.replaceChildren(...paragraphs(reading.status === "ready" ? reading.notes : [], "note"));
    name = reading.status === "ready" ? reading.picture.title : "";
    document.title = reading.status === "ready" ? `${titleOf(reading.picture)} · causalent` : "causalent";
  });
  onClick("save-spec", () => download(name, specEnding(workspace.text), workspace.text));
}
