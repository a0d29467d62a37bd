// The webview's half of the panel: it keeps what the user has chosen, and shows each page it is sent.

import { instance } from "@viz-js/viz";
import type { ExplorerPage, Selection } from "../../../../server/src/lsp/explorer-protocol";
import type { FromWebview, ToWebview } from "../messages";
import { ControlBar } from "./control-bar";
import { byId, element } from "./dom";
import { GraphView } from "./graph-view";
import { StepBar } from "./step-bar";
import { onThemeChange, themePalette } from "./theme";

declare function acquireVsCodeApi(): {
  postMessage(message: FromWebview): void;
  getState(): Selection | undefined;
  setState(state: Selection): void;
};

async function main(): Promise<void> {
  const host = acquireVsCodeApi();
  let selection = host.getState() ?? {};
  let title: string | undefined;

  function select(change: Selection): void {
    selection = { ...selection, ...change };
    host.setState(selection);
    host.postMessage({ kind: "select", selection });
  }

  const controls = new ControlBar((key, value) =>
    select({ choices: { ...selection.choices, [key]: value }, step: undefined }),
  );
  const steps = new StepBar((step) => select({ step }));
  const graph = new GraphView(await instance(), (node, focus) =>
    host.postMessage({ kind: "reveal", node, focus }),
  );

  function showPage(page: ExplorerPage): void {
    const isAnotherSubject = title !== undefined && title !== page.title;
    title = page.title;
    // A step of one function's solver means nothing in another's.
    if (isAnotherSubject && selection.step !== undefined) select({ step: undefined });
    controls.show(page.controls);
    steps.show(page.stepper);
    showText(page.title, page.notes);
    try {
      graph.show(page, isAnotherSubject);
    } catch (error) {
      showMessage(`Graphviz could not lay this graph out: ${String(error)}`);
    }
  }

  function showMessage(text: string): void {
    steps.show(undefined);
    graph.clear();
    showText("", [text]);
  }

  window.addEventListener("message", ({ data }: MessageEvent<ToWebview>) => {
    if (data.kind === "page") showPage(data.page);
    if (data.kind === "message") showMessage(data.text);
  });
  byId("export").addEventListener("click", () => {
    if (graph.source) host.postMessage({ kind: "export", svg: graph.source });
  });
  onThemeChange(() => select({ palette: themePalette() }));
  select({ palette: themePalette() });
}

function showText(title: string, notes: readonly string[]): void {
  byId("title").textContent = title;
  byId("notes").replaceChildren(...notes.map((note) => element("p", note)));
}

void main();
