// Puts the page together.

import { Address } from "./address";
import { Catalogue } from "./catalogue";
import { onClick } from "./dom";
import { Engine } from "./engine";
import { onDrop, onPick, readSpec } from "./files";
import { setUpCanvas } from "./graph/tools";
import { clearNotice } from "./notice";
import { CheckPane } from "./panes/check";
import { ComparePane } from "./panes/compare";
import { ListPane } from "./panes/list";
import { Tabs } from "./panes/tabs";
import { setUpText } from "./text";
import { Workspace } from "./workspace";

const engine = new Engine();
const workspace = new Workspace(engine);
const catalogue = new Catalogue(engine);
const canvas = setUpCanvas(workspace);
setUpText(workspace);

const list = new ListPane(engine, workspace, (lit) => canvas.mark({ lit }));
const compare = new ComparePane(engine, workspace, catalogue);
const check = new CheckPane(engine, workspace);
const tabs = new Tabs(workspace, { list, compare, check });

function open(text: string, entry?: string): void {
  clearNotice();
  workspace.open(text, entry);
}

onClick("new", () => open(""));
onClick("from-catalogue", () => catalogue.pick((entry) => open(entry.text, entry.name)));
onPick("open", (file) => void readSpec(engine, file, open));

// A table may also be a list of edges, so one that is dropped on a spec's text is taken for a spec.
onDrop((file, target) => {
  const looksLikeData = /\.[ct]sv(\.gz)?$/i.test(file.name) && target.closest(".editor") === null;
  if (looksLikeData || target.closest("#check-pane") !== null) {
    tabs.show("check");
    void check.open(file);
  } else if (target.closest("#compare-pane") !== null) {
    compare.open(file);
  } else {
    void readSpec(engine, file, open);
  }
});

void new Address(workspace, catalogue).open();
