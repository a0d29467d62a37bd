import assert from "node:assert/strict";
import * as fc from "fast-check";
import { TextDocument } from "vscode-languageserver-textdocument";
import { CancellationTokenSource, LSPErrorCodes } from "vscode-languageserver/node";
import { Documents } from "../../src/lsp/documents";
import { codesOf, useSharedEditor } from "../support/editor";
import { CLEAN, manyFunctions, MAYBE_NULL, SURELY_NULL } from "../support/programs";

const PUBLISH = "textDocument/publishDiagnostics";

describe("the server's documents", () => {
  const editor = useSharedEditor({ capabilities: { window: { workDoneProgress: true } } });

  it("publishes once for each version", async () => {
    const document = editor().open("once.tip", MAYBE_NULL);
    await document.diagnostics();
    document.replace("null", "alloc 0");
    assert.deepEqual(await document.diagnostics(), []);
    await document.stats();
    assert.deepEqual(
      document.published.map(({ version }) => version),
      [1, 2],
    );
  });

  it("merges a burst of edits, and ends with the newest", async () => {
    const document = editor().open("burst.tip", manyFunctions(100));
    for (let edit = 0; edit < 50; edit++) document.replace("return 0", "output 1; return 0");
    document.replace("return 0", "return *null");
    assert.deepEqual(codesOf(await document.diagnostics()), ["null-dereference"]);
    assert.ok(document.published.length < 52);
  });

  it("answers for a small file while a large one is being analysed", async () => {
    const large = editor().open("large.tip", manyFunctions(20_000));
    const small = editor().open("small.tip", CLEAN);
    assert.match((await small.askAt("hover", "x *")).contents.value, /\[6, 6\]/);
    await editor().next("$/progress", ({ value }) => value.title === "Analysing large.tip");
    assert.deepEqual(large.published, []);

    const cancellation = new CancellationTokenSource();
    const cancelled = large.ask("codeLens", {}, cancellation.token);
    const waiting = large.ask("codeLens");
    cancellation.cancel();
    await assert.rejects(cancelled, { code: LSPErrorCodes.RequestCancelled });

    const ended = editor().next("$/progress", ({ value }) => value.kind === "end");
    large.change({ text: CLEAN });
    assert.equal((await waiting)[0].range.start.line, 0);
    assert.deepEqual(
      large.published.map(({ version }) => version),
      [2],
    );
    await ended;
  });

  it("clears a closed file's diagnostics, and ends its requests", async () => {
    const document = editor().open("closed.tip", manyFunctions(5_000));
    const waiting = document.ask("codeLens");
    document.close();
    assert.equal(await waiting, null);
    await editor().open("later.tip", CLEAN).diagnostics();
    assert.deepEqual(document.published, [{ uri: document.uri, diagnostics: [] }]);
  });

  for (const [name, languageId] of [
    ["untitled:Untitled-1", "tip"],
    ["UPPER.TIP", "plaintext"],
    ["a folder/caf\u00e9 #1 (100%).tip", ""],
    ["wrong-extension.teal", "tip"],
  ]) {
    it(`analyses ${name} under the editor's own spelling of its URI`, async () => {
      const document = editor().open(name, MAYBE_NULL, languageId);
      const [finding] = await document.diagnostics();
      assert.equal(finding.relatedInformation[0].location.uri, document.uri);
    });
  }

  for (const [name, text] of Object.entries({
    "a byte-order mark": `\ufeff${MAYBE_NULL}`,
    CRLF: MAYBE_NULL.replaceAll("\n", "\r\n"),
    CR: MAYBE_NULL.replaceAll("\n", "\r"),
    "emoji and tabs": MAYBE_NULL.replace("return", "/* 🙂 */\treturn"),
  })) {
    it(`places findings in text with ${name}`, async () => {
      const document = editor().open(`${name}.tip`, text);
      const ranges = (await document.diagnostics()).map(({ range }) => range);
      assert.deepEqual(ranges, [document.rangeOf("*p")]);
    });
  }

  it("ignores documents that are unknown, or in another language", async () => {
    const other = editor().open("notes.txt", SURELY_NULL);
    other.replace("null", "1");
    assert.equal(await other.askAt("hover", "p"), null);
    assert.equal(await other.ask("codeLens"), null);
    other.close();
    assert.equal(
      await editor().request("textDocument/hover", { textDocument: { uri: "::" } }),
      null,
    );
    assert.deepEqual(other.published, []);
  });

  it("survives positions and ranges outside the text", async () => {
    const document = editor().open("ranges.tip", CLEAN);
    const far = { line: 99, character: 99 };
    const negative = { line: -1, character: -1 };
    assert.equal(await document.ask("hover", { position: far }), null);
    assert.deepEqual(await document.ask("implementation", { position: far }), []);

    const published = editor().next(
      PUBLISH,
      ({ uri, version }) => uri === document.uri && version === 2,
    );
    editor().notify("textDocument/didChange", {
      textDocument: { uri: document.uri, version: 2 },
      contentChanges: [{ range: { start: far, end: negative }, text: SURELY_NULL }],
    });
    assert.deepEqual(codesOf((await published).diagnostics), ["null-dereference"]);
    assert.deepEqual(editor().paramsOf("window/logMessage"), []);
  });
});

describe("a buffer", () => {
  it("has the lines of its text after any edits", async () => {
    const text = fc.string({ unit: fc.constantFrom("a", "\r", "\n"), maxLength: 6 });
    const number = fc.integer({ min: -1, max: 6 });
    const position = fc.record({ line: number, character: number });
    const change = fc.record({ range: fc.record({ start: position, end: position }), text });
    const positions = (document) =>
      [...`${document.getText()} `].map((_, at) => document.positionAt(at));

    const property = fc.property(text, fc.array(change), (first, changes) => {
      const documents = new Documents();
      documents.open("a", TextDocument.create("a", "tip", 1, first));
      const edited = documents.change("a", changes, 2);
      const fresh = TextDocument.create("a", "tip", 2, edited.getText());
      assert.deepEqual(positions(edited), positions(fresh));
    });
    await fc.assert(property, { seed: 1, numRuns: 2000 });
  });
});
