import assert from "node:assert/strict";
import { codesOf, useEditors } from "../support/editor";
import { IMPORTER, MAKES_ARRAY, MAYBE_NULL, UNPROVEN } from "../support/programs";

const CHANGED = "workspace/didChangeConfiguration";

describe("the server's settings", () => {
  const start = useEditors();

  it("come from the initialization options, and then from notifications", async () => {
    const editor = await start({ initializationOptions: { strict: true } });
    const document = editor.open("a.tip", UNPROVEN);
    assert.deepEqual(codesOf(await document.diagnostics()), ["division-by-zero"]);

    editor.notify(CHANGED, { settings: { tealtip: { strict: false } } });
    assert.deepEqual(await document.nextDiagnostics(), []);
    const methods = new Set(editor.received.map(({ method }) => method));
    assert.deepEqual([...methods], ["textDocument/publishDiagnostics"]);
  });

  it("are asked for, if the editor can answer", async () => {
    const editor = await start({
      capabilities: { workspace: { configuration: true } },
      files: { "elsewhere/lib.teal": MAKES_ARRAY },
    });
    const document = editor.open("main.teal", IMPORTER);
    assert.deepEqual(codesOf(await document.diagnostics()), ["name-error"]);

    editor.settings = { searchPath: ["elsewhere"] };
    editor.notify(CHANGED, { settings: null });
    assert.deepEqual(await document.nextDiagnostics(), []);
  });

  it("keep what is right, and say once what is wrong", async () => {
    const settings = { strict: "yes", severity: { "null-dereference": "hint" } };
    const editor = await start({ initializationOptions: settings });
    editor.notify(CHANGED, { settings });
    const [finding] = await editor.open("a.tip", MAYBE_NULL).diagnostics();
    assert.equal(finding.severity, 4);
    assert.deepEqual(editor.paramsOf("window/showMessage"), [
      { type: 2, message: 'Tealtip ignores a setting: strict must be true or false, not "yes".' },
    ]);
  });
});
