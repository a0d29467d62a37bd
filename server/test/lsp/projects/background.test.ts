import assert from "node:assert/strict";
import { PassThrough } from "node:stream";
import { createConnection, createMessageConnection } from "vscode-languageserver/node";
import { StreamMessageReader, StreamMessageWriter } from "vscode-languageserver/node";
import { Reporter } from "../../../src/ide/diagnostics/reporter";
import { serve } from "../../../src/lsp/server";
import { fileName } from "../../../src/workspace/files";
import { standardPhases } from "../../../src/workspace/pipeline";
import { SHAPES, userOfShapes } from "./support";

const uriOf = (name) => `file:///w/${name}`;

/** A server in this process, whose analysis of `endless.teal` never ends. */
async function start(texts: Record<string, string>) {
  const analysed = [];
  const phases = standardPhases(() => {
    const reporter = new Reporter();
    return {
      *report(snapshot) {
        const name = fileName(snapshot.compilation.root.uri);
        analysed.push(name);
        while (name === "endless.teal") yield;
        return yield* reporter.report(snapshot);
      },
    };
  });
  const disk = () => ({
    read: (uri) => texts[fileName(uri)],
    list: () => Object.keys(texts).map((name) => ({ name, uri: uriOf(name), isFolder: false })),
    realUri: (uri) => uri,
    watch() {},
  });
  const [toServer, toEditor] = [new PassThrough(), new PassThrough()];
  const [reader, writer] = [new StreamMessageReader(toServer), new StreamMessageWriter(toEditor)];
  const connect = (options) => createConnection(reader, writer, options);
  serve({ connect, disk, defer: setImmediate }, phases);

  const editor = createMessageConnection(toEditor, toServer);
  editor.onRequest(() => null);
  editor.listen();
  const capabilities = { window: { workDoneProgress: true } };
  await editor.sendRequest("initialize", { processId: null, rootUri: "file:///w", capabilities });
  await editor.sendNotification("initialized", {});

  const textDocument = { uri: uriOf("shapes.teal"), languageId: "teal", version: 1, text: SHAPES };
  const ask = (feature, line, character) =>
    editor.sendRequest(`textDocument/${feature}`, { textDocument, position: { line, character } });
  const open = () => editor.sendNotification("textDocument/didOpen", { textDocument });
  const change = (text) =>
    editor.sendNotification("textDocument/didChange", {
      textDocument: { ...textDocument, version: ++textDocument.version },
      contentChanges: [{ text }],
    });
  return { editor, analysed, ask, open, change };
}

describe("the background", () => {
  let server;
  afterEach(() => server.editor.sendRequest("shutdown"));

  it("reports its progress, and gives way to an open file and to its importers", async () => {
    server = await start({
      "endless.teal": "",
      "shapes.teal": SHAPES,
      "app.teal": userOfShapes("Dot", 1),
    });
    const { value } = await new Promise((resolve) => server.editor.onUnhandledProgress(resolve));
    assert.deepEqual([value.kind, value.title], ["begin", "Checking the workspace"]);

    await server.open();
    const [target] = await server.ask("implementation", 4, 21);
    assert.equal(target.uri, uriOf("app.teal"));
    assert.deepEqual(server.analysed, ["endless.teal", "shapes.teal", "app.teal"]);
  });

  it("analyses an importer once for a burst of edits, and again only after another", async () => {
    server = await start({ "shapes.teal": SHAPES, "app.teal": userOfShapes("Dot", 1) });
    await server.open();
    await server.ask("implementation", 4, 21);
    server.analysed.length = 0;
    for (const count of [1, 2, 3]) void server.change(SHAPES + "\n".repeat(count));
    await server.ask("implementation", 4, 21);
    await server.ask("implementation", 4, 21);
    assert.deepEqual(
      server.analysed.filter((name) => name === "app.teal"),
      ["app.teal"],
    );
  });

  it("counts all callers past its budget, and lets the library's own values stand in", async () => {
    const heavy = (kind, scale) => `${userOfShapes(kind, scale)}// ${"x".repeat(300_000)}\n`;
    server = await start({
      "shapes.teal": SHAPES,
      "a.teal": heavy("A", 1),
      "b.teal": heavy("B", 2),
    });
    await server.open();
    assert.equal((await server.ask("implementation", 4, 21)).length, 2);
    const { contents } = await server.ask("hover", 5, 17);
    assert.match(contents.value, /^[^[]*\[-∞, \+∞\][^]*1 importing program are not at hand/);
  });
});
