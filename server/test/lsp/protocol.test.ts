import assert from "node:assert/strict";
import { Abilities } from "../../src/lsp/abilities";
import { plainText } from "../../src/lsp/abilities/plain-text";
import { Editor } from "../support/editor";
import { MAYBE_NULL } from "../support/programs";

describe("the server, with an editor that declares next to nothing", () => {
  let editor: Editor;
  before(() => (editor = new Editor()));
  after(() => editor.kill());
  const initialize = () =>
    editor.request("initialize", {
      processId: null,
      rootUri: null,
      capabilities: { textDocument: { semanticTokens: { tokenTypes: ["function"] } } },
    });
  const search = () => editor.request("workspace/symbol", { query: "" });

  it("refuses requests and drops notifications before `initialize`, and a second one", async () => {
    editor.open("early.tip", MAYBE_NULL);
    await assert.rejects(search(), { code: -32002 });
    editor.capabilities = (await initialize()).capabilities;
    editor.notify("initialized", {});
    assert.deepEqual(await search(), []);
    await assert.rejects(initialize(), { code: -32600 });
  });

  it("writes hovers in plain text", async () => {
    const { contents } = await editor.open("a.tip", MAYBE_NULL).askAt("hover", "p;");
    assert.equal(contents.kind, "plaintext");
    assert.match(contents.value, /may be null/);
    assert.doesNotMatch(contents.value, /[`*]|\]\(/);
  });

  it("leaves out a diagnostic's path, tags and link", async () => {
    const text = MAYBE_NULL.replace("var ", "var spare, ");
    const found = await editor.open("b.tip", text).diagnostics();
    assert.equal(found.length, 2);
    for (const { relatedInformation, tags, codeDescription } of found) {
      assert.equal(relatedInformation ?? tags ?? codeDescription, undefined);
    }
  });

  it("offers a fix as a command, and carries it out", async () => {
    assert.equal(editor.capabilities.codeActionProvider, true);
    const document = editor.open("c.tip", "main() { var x, spare; x = 1; return x; }");
    const [fix] = await document.ask("codeAction", { range: document.rangeOf("spare") });
    assert.deepEqual(editor.capabilities.executeCommandProvider.commands, [fix.command]);
    await editor.request("workspace/executeCommand", fix);
    const [{ edit }] = editor.paramsOf("workspace/applyEdit");
    assert.match(document.textIn(edit.changes[document.uri][0].range), /spare/);
  });

  it("colours only what the editor has a colour for", async () => {
    assert.deepEqual(editor.capabilities.semanticTokensProvider.legend.tokenTypes, ["function"]);
    const { data } = await editor.open("d.tip", "main(n) { return n; }").ask("semanticTokens/full");
    assert.deepEqual([data.length, ...data.slice(0, 4)], [5, 0, 0, 4, 0]);
  });

  it("refuses requests after `shutdown`", async () => {
    await editor.request("shutdown");
    await assert.rejects(search(), { code: -32600 });
  });
});

describe("an editor's abilities", () => {
  it("pick the hover format that it names first", () => {
    const kindFor = (...contentFormat) =>
      new Abilities({ textDocument: { hover: { contentFormat } } }).hover("").kind;
    assert.equal(kindFor("plaintext", "markdown"), "plaintext");
    assert.equal(kindFor("markdown", "plaintext"), "markdown");
  });

  it("replace the kinds that it does not know", () => {
    const old = new Abilities({});
    assert.deepEqual([old.completionKind(19), old.symbolKind(26, "document")], [9, 5]);
    const completion = { completionItemKind: { valueSet: [19] } };
    assert.equal(new Abilities({ textDocument: { completion } }).completionKind(19), 19);
  });

  it("keep the longest folds, up to its limit", () => {
    const folds = [1, 9, 2, 5].map((length) => ({ startLine: 0, endLine: length }));
    const abilities = new Abilities({ textDocument: { foldingRange: { rangeLimit: 2 } } });
    assert.deepEqual(abilities.foldingRanges(folds), [folds[1], folds[3]]);
  });

  it("get code as it is in plain text, and no markup", () => {
    const markdown =
      "```tip\n*p : `int`\n```\n\n`[1, 2]` · **never** [`a[*]`, line 3](file:///a%29#L3) `` a`*b ``";
    assert.equal(plainText(markdown), "*p : `int`\n\n[1, 2] · never a[*], line 3 a`*b");
  });
});
