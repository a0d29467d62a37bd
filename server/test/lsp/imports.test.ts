import assert from "node:assert/strict";
import { codesOf, useSharedEditor } from "../support/editor";
import { IMPORTER, MAKES_ARRAY, MAKES_NULL } from "../support/programs";

describe("the server and imported files", () => {
  const editor = useSharedEditor({
    capabilities: { workspace: { codeLens: { refreshSupport: true } } },
  });

  it("prefers an open buffer to the disk, until it is closed", async () => {
    editor().sandbox.write("a (1)/lib.teal", MAKES_NULL);
    const main = editor().open("a (1)/main.teal", IMPORTER);
    const [finding] = await main.settledDiagnostics();
    assert.match(finding.relatedInformation.at(-1).location.uri, /\/lib\.teal$/);

    const library = editor().open("a (1)/lib.teal", MAKES_ARRAY);
    assert.deepEqual(await main.nextDiagnostics(), []);
    assert.equal(editor().paramsOf("workspace/codeLens/refresh").length, 1);

    // The trials may publish once more, which must not be taken for the answer to the next change.
    await main.settledDiagnostics();
    library.replace("make", "other");
    assert.deepEqual(codesOf(await main.nextDiagnostics()), ["name-error"]);

    await main.settledDiagnostics();
    library.close();
    assert.deepEqual(codesOf(await main.nextDiagnostics()), ["null-dereference"]);
  });

  it("follows the editor's reports of created, changed and deleted files", async () => {
    const { sandbox } = editor();
    const main = editor().open("b/main.teal", IMPORTER);
    const codesAfter = async (type) => {
      const changes = [{ uri: sandbox.uri("b/lib.teal"), type }];
      editor().notify("workspace/didChangeWatchedFiles", { changes });
      await main.stats();
      return codesOf(await main.diagnostics());
    };
    assert.deepEqual(codesOf(await main.diagnostics()), ["name-error"]);

    sandbox.write("b/lib.teal", MAKES_ARRAY);
    assert.deepEqual(await codesAfter(1), []);
    sandbox.write("b/lib.teal", MAKES_NULL);
    assert.deepEqual(await codesAfter(2), ["null-dereference"]);
    sandbox.remove("b/lib.teal");
    assert.deepEqual(await codesAfter(3), ["name-error"]);
  });

  it("notices a new file that the editor does not report", async () => {
    const main = editor().open("c/main.teal", IMPORTER);
    await main.diagnostics();
    editor().sandbox.write("c/lib.teal", MAKES_ARRAY);
    assert.deepEqual(await main.nextDiagnostics(), []);
  });

  it("goes on answering while thousands of imported files are missing", async () => {
    const imports = Array.from({ length: 3000 }, (_, index) => `import m${index}::f${index};\n`);
    const main = editor().open("d/main.teal", imports.join(""));
    assert.equal((await main.diagnostics()).length, 3000);
    editor().sandbox.write("d/m7.teal", "fun f7() = return 7;");
    assert.equal((await main.nextDiagnostics()).length, 2999);
    main.close();
  });

  it("finds an untitled buffer's imports in the workspace folder", async () => {
    editor().sandbox.write("lib.teal", MAKES_NULL);
    const main = editor().open("untitled:Untitled-1", IMPORTER, "teal");
    assert.deepEqual(codesOf(await main.diagnostics()), ["null-dereference"]);
  });
});
