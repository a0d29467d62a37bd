// What the explorer's panel costs, counted in requests, against a stand-in for VS Code.

import assert from "node:assert/strict";
import { EventEmitter } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { compileFunction } from "node:vm";
import { buildSync } from "esbuild";

function loadCommands(vscode) {
  const { outputFiles } = buildSync({
    entryPoints: ["client/src/explorer/commands.ts"],
    bundle: true,
    format: "cjs",
    external: ["vscode"],
    write: false,
  });
  const module = { exports: {} as { registerExplorer(context, client): void } };
  compileFunction(outputFiles[0].text, ["module", "require"])(module, () => vscode);
  return module.exports;
}

function startExtension() {
  const events = new EventEmitter();
  const on = (event) => (listener) => {
    events.on(event, listener);
    return { dispose: () => events.off(event, listener) };
  };
  const document = { languageId: "tip", lineCount: 3, uri: "a.tip" };
  const editor = { document, selection: {}, setDecorations() {} };
  const panel = {
    visible: true,
    webview: { asWebviewUri: String, postMessage() {}, onDidReceiveMessage: on("message") },
    onDidChangeViewState: on("view"),
    onDidDispose: on("close"),
  };
  const vscode = {
    commands: { registerCommand: (name, run) => on(name)(run) },
    Disposable: { from: (...parts) => ({ dispose: () => parts.forEach((one) => one.dispose()) }) },
    CancellationTokenSource: class {
      token = { isCancellationRequested: false };
      cancel = () => (this.token.isCancellationRequested = true);
    },
    ThemeColor: class {},
    Uri: { joinPath: (_base, path) => path },
    ViewColumn: {},
    window: {
      activeTextEditor: editor,
      visibleTextEditors: [editor],
      createTextEditorDecorationType: () => ({ dispose() {} }),
      createWebviewPanel: () => panel,
      registerWebviewPanelSerializer() {},
      onDidChangeActiveTextEditor: on("editor"),
      onDidChangeTextEditorSelection: on("cursor"),
    },
    workspace: { onDidChangeTextDocument: on("edit"), onDidCloseTextDocument: on("closeFile") },
  };
  let requests = 0;
  const client = {
    code2ProtocolConverter: { asTextDocumentPositionParams: () => ({}) },
    onDidChangeState: on("state"),
    sendRequest: async () => void requests++,
  };
  loadCommands(vscode).registerExplorer({ subscriptions: [] }, client);

  // The panel's own timer has no delay in a short file, so it fires before this one.
  const settle = () => sleep(5);
  return {
    panel,
    close: () => events.emit("close"),
    async open() {
      events.emit("tealtip.showAnalysis");
      events.emit("message", { kind: "select", selection: {} });
      await settle();
    },
    async requestsOfAnEdit() {
      const before = requests;
      events.emit("edit", { document });
      events.emit("cursor", { textEditor: editor });
      await settle();
      return requests - before;
    },
  };
}

describe("an edit, to the explorer's panel,", () => {
  it("costs no request before the panel is opened", async () => {
    assert.equal(await startExtension().requestsOfAnEdit(), 0);
  });

  it("costs one request while it is open, and none once it is closed", async () => {
    const extension = startExtension();
    await extension.open();
    assert.equal(await extension.requestsOfAnEdit(), 1);
    extension.close();
    assert.equal(await extension.requestsOfAnEdit(), 0);
  });

  it("costs no request while it is hidden", async () => {
    const extension = startExtension();
    await extension.open();
    extension.panel.visible = false;
    assert.equal(await extension.requestsOfAnEdit(), 0);
  });
});
