import assert from "node:assert/strict";
import { PassThrough } from "node:stream";
import {
  createConnection,
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from "vscode-languageserver/node";
import { serve } from "../../src/lsp/server";
import { standardPhases } from "../../src/workspace/pipeline";
import { codesOf } from "../support/editor";
import { CLEAN } from "../support/programs";

describe("the server, given a finding with no place", () => {
  it("publishes one internal error, and goes on answering", async () => {
    function* malformed() {
      yield;
      return [{ code: "dialect", severity: "warning", message: "lost" }];
    }
    const [toServer, toEditor] = [new PassThrough(), new PassThrough()];
    const [reader, writer] = [new StreamMessageReader(toServer), new StreamMessageWriter(toEditor)];
    serve(
      { connect: (options) => createConnection(reader, writer, options), defer: setImmediate },
      standardPhases(() => ({ report: malformed })),
    );

    const editor = createMessageConnection(toEditor, toServer);
    const published = new Promise((resolve) =>
      editor.onNotification("textDocument/publishDiagnostics", resolve),
    );
    editor.listen();
    await editor.sendRequest("initialize", { processId: null, rootUri: null, capabilities: {} });
    const textDocument = { uri: "file:///a.tip", languageId: "tip", version: 1, text: CLEAN };
    await editor.sendNotification("textDocument/didOpen", { textDocument });
    assert.deepEqual(codesOf((await published).diagnostics), ["internal-error"]);

    const position = { line: 0, character: CLEAN.lastIndexOf("x") };
    const { contents } = await editor.sendRequest("textDocument/hover", { textDocument, position });
    assert.match(contents.value, /\[6, 6\]/);
  });
});
