// The webview's half of the panel: it keeps what the user has chosen, and shows each page it is sent.

import { instance } from "@viz-js/viz";
import type { Location } from "vscode-languageclient";
import type { ExplorerPage, Selection } from "../../../../server/src/lsp/explorer-protocol";
import type { Choices, FromWebview, ToWebview } from "../messages";
import { ControlBar } from "./control-bar";
import { byId } from "./dom";
import { GraphView } from "./graph-view";
import { showWords } from "./notes";
import { StepBar } from "./step-bar";
import { TableView } from "./table-view";
import { onThemeChange, themePalette } from "./theme";

declare function acquireVsCodeApi(): {
  postMessage(message: FromWebview): void;
  getState(): Partial<State> | undefined;
  setState(state: State): void;
};

/** What outlasts the page. */
interface State {
  readonly selection: Selection;
  readonly showsOptions: boolean;
}

/** In a lower panel, the options start folded away. */
const ROOMY_HEIGHT = 750;

async function main(): Promise<void> {
  const host = acquireVsCodeApi();
  const options = byId<HTMLDetailsElement>("options");
  let { selection = {}, showsOptions = innerHeight >= ROOMY_HEIGHT } = host.getState() ?? {};
  let subject: string | undefined;
  let title: string | undefined;

  function select(change: Selection): void {
    selection = { ...selection, ...change };
    host.setState({ selection, showsOptions });
    host.postMessage({ kind: "select", selection });
  }

  /** Another way to look at the same solver stays at its step. */
  function choose(choices: Choices): void {
    const keepsStep = Object.keys(choices).every((key) => /^variable\.|\.show$/.test(key));
    select({
      choices: { ...selection.choices, ...choices },
      step: keepsStep ? selection.step : undefined,
    });
  }

  const reveal = (location: Location, focus: boolean): void =>
    host.postMessage({ kind: "reveal", location, focus });
  const controls = new ControlBar((key, value) => choose({ [key]: value }));
  const steps = new StepBar((step) => select({ step }));
  const tables = new TableView(reveal);
  const graph = new GraphView(await instance(), reveal);

  function showPage(page: ExplorerPage): void {
    // A step of one function's solver means nothing in another's.
    if (title !== undefined && title !== page.title && selection.step !== undefined)
      select({ step: undefined });
    const shown = JSON.stringify([
      page.title,
      page.controls.filter(({ isVariant }) => !isVariant).map(({ value }) => value),
    ]);
    const isAnotherSubject = shown !== subject;
    [title, subject] = [page.title, shown];
    controls.show(page);
    steps.show(page.stepper);
    showWords(page, choose);
    showStage(page.tables ? "tables" : "graph");
    if (page.tables) {
      graph.clear();
      return tables.show(page.tables, isAnotherSubject);
    }
    try {
      graph.show(page, isAnotherSubject);
    } catch (error) {
      showMessage(`Graphviz could not lay this graph out: ${String(error)}`);
    }
  }

  function showMessage(text: string): void {
    steps.show(undefined);
    graph.clear();
    showStage("graph");
    showWords({ title: "", notes: [text] }, choose);
  }

  window.addEventListener("message", ({ data }: MessageEvent<ToWebview>) => {
    byId("busy").hidden = data.kind !== "busy";
    if (data.kind === "page") showPage(data.page);
    if (data.kind === "message") showMessage(data.text);
    if (data.kind === "preset") select({ choices: data.choices, step: undefined });
  });
  byId("export").addEventListener("click", () => {
    if (graph.source) host.postMessage({ kind: "exportGraph", svg: graph.source });
  });
  for (const format of ["markdown", "latex"] as const)
    byId(format).addEventListener("click", () =>
      host.postMessage({ kind: "exportTables", format }),
    );
  options.open = showsOptions;
  options.addEventListener("toggle", () => {
    showsOptions = options.open;
    host.setState({ selection, showsOptions });
  });
  onThemeChange(() => {
    graph.fitAgain();
    select({ palette: themePalette() });
  });
  select({ palette: themePalette() });
}

function showStage(kind: "graph" | "tables"): void {
  byId("canvas").hidden = byId("graph-tools").hidden = kind !== "graph";
  byId("tables").hidden = byId("table-tools").hidden = kind !== "tables";
  if (kind === "graph") byId("tables").replaceChildren();
}

void main();
