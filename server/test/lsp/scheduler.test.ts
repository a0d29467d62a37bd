import assert from "node:assert/strict";
import { setImmediate as nextTurn } from "node:timers/promises";
import { CancellationToken } from "vscode-languageserver";
import { Reporter } from "../../src/ide/diagnostics/reporter";
import { Files } from "../../src/lsp/files";
import { Scheduler } from "../../src/lsp/scheduler";
import { standardPhases } from "../../src/workspace/pipeline";
import { Workspace } from "../../src/workspace/workspace";
import { codesOf } from "../support/editor";
import { CLEAN, IMPORTER, MAKES_ARRAY, MAKES_NULL } from "../support/programs";

const isFinished = ({ diagnostics }) => diagnostics !== undefined;

/** A workspace whose files arrive late, as in a browser. */
function setUp(texts = new Map(), background = () => undefined) {
  const published = [];
  const client = { sendRequest: (_method, { uri }) => nextTurn({ text: texts.get(uri) }) };
  const files = new Files(client, {}, () => {
    scheduler.schedule(workspace.diskChanged());
    scheduler.wake();
  });
  const workspace = new Workspace(
    files,
    standardPhases(() => new Reporter()),
  );
  const scheduler = new Scheduler({
    defer: setImmediate,
    isBlocked: (program) => files.holdsUp(program),
    background,
    advanced: ({ revision }) =>
      isFinished(revision) && !revision.settled && published.push(codesOf(revision.diagnostics)),
  });
  return { files, workspace, scheduler, published };
}

describe("the scheduler", () => {
  it("lets a search have its survey before the open files are analysed", async () => {
    let isSurveyed = false;
    function* survey() {
      yield;
      isSurveyed = true;
    }
    const { workspace, scheduler } = setUp(new Map(), () => (isSurveyed ? undefined : survey()));
    const [program] = workspace.open("file:///a.tip", "tip", CLEAN);
    scheduler.schedule([program]);
    assert.ok(await scheduler.untilUrgently(() => isSurveyed, CancellationToken.None));
    assert.equal(program.revision.diagnostics, undefined);
    scheduler.stop();
  });

  it("resumes a request that needs only the compilation before the analyses run", async () => {
    const { workspace, scheduler } = setUp();
    const [program] = workspace.open("file:///a.tip", "tip", CLEAN);
    scheduler.schedule([program]);
    await scheduler.until(program, ({ compilation }) => !!compilation, CancellationToken.None);
    assert.ok(program.revision.compilation);
    assert.equal(program.revision.milliseconds.values, 0);
  });

  it("publishes nothing while imports are on their way from the client", async () => {
    const texts = new Map([
      ["vfs:/lib.teal", "import deep::make;"],
      ["vfs:/deep.teal", MAKES_NULL],
    ]);
    const { files, workspace, scheduler, published } = setUp(texts);
    const [program] = workspace.open("vfs:/main.teal", "teal", IMPORTER);
    scheduler.schedule([program]);
    await scheduler.until(program, isFinished, CancellationToken.None);
    assert.deepEqual(published, [["null-dereference"]]);

    texts.set("vfs:/deep.teal", MAKES_ARRAY);
    files.changed(["vfs:/deep.teal"]);
    while (files.isLoading) await nextTurn();
    await scheduler.until(program, isFinished, CancellationToken.None);
    assert.deepEqual(published, [["null-dereference"], []]);
  });
});
