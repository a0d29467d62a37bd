import assert from "node:assert/strict";
import { codesOf, useEditors } from "../support/editor";
import { IMPORTER, MAKES_ARRAY, MAYBE_NULL, UNPROVEN } from "../support/programs";

const CHANGED = "workspace/didChangeConfiguration";

describe("the server's settings", () => {
  const start = useEditors();

  it("come from the initialization options, and then from notifications meant for us", async () => {
    const editor = await start({ initializationOptions: { strict: true, trials: false } });
    const document = editor.open("a.tip", UNPROVEN);
    assert.deepEqual(codesOf(await document.diagnostics()), ["division-by-zero"]);

    editor.notify(CHANGED, { settings: { tealtip: { strict: false } } });
    await editor.untilCodes("a.tip", []);
    editor.notify(CHANGED, { settings: { python: { strict: true } } });
    assert.deepEqual(await editor.open("b.tip", UNPROVEN).diagnostics(), []);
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

    editor.settings = undefined;
    editor.notify(CHANGED, { settings: null });
    await editor.untilCodes("main.teal", ["name-error"]);
  });

  it("apply to each workspace folder by itself, closed files included", async () => {
    const ofFolders = { strict: { strict: true }, quiet: { strict: true, closedFiles: false } };
    const editor = await start({
      capabilities: { workspace: { configuration: true } },
      initializationOptions: { trials: false },
      settings: (folder) => ofFolders[folder?.split("/").at(-1)] ?? {},
      files: { "quiet/a.tip": UNPROVEN, "strict/a.tip": UNPROVEN, "z/z/a.tip": UNPROVEN },
    });
    const added = Object.keys(ofFolders).map((name) => ({ name, uri: editor.sandbox.uri(name) }));
    editor.notify("workspace/didChangeWorkspaceFolders", { event: { added, removed: [] } });
    await editor.untilCodes("strict/a.tip", ["division-by-zero"]);
    await editor.untilCodes("z/z/a.tip", []);
    const published = editor.paramsOf("textDocument/publishDiagnostics");
    assert.ok(!published.some(({ uri, diagnostics }) => /quiet/.test(uri) && diagnostics.length));
    assert.deepEqual(codesOf(await editor.openSaved("quiet/a.tip").diagnostics()), [
      "division-by-zero",
    ]);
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
