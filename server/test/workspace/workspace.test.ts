import assert from "node:assert/strict";
import { setImmediate as nextTurn } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { Reporter } from "../../src/ide/diagnostics/reporter";
import { hover } from "../../src/ide/hover";
import { finish } from "../../src/solvers/work";
import { FileTooLarge, MAX_FILE_SIZE } from "../../src/workspace/files";
import { standardPhases } from "../../src/workspace/pipeline";
import { Workspace } from "../../src/workspace/workspace";
import { codesOf } from "../support/editor";
import { CLEAN, IMPORTER, MAKES_ARRAY, SURELY_NULL } from "../support/programs";

const NO_DISK = { read: () => undefined };
const PHASES = standardPhases(() => new Reporter());
const URI = "file:///a.tip";

function analysed([program]) {
  finish(program.work);
  return program.revision;
}

describe("the workspace", () => {
  it("puts only a file's importers out of date, and only if its text differs", () => {
    const disk = { read: (uri) => (uri === "file:///lib.teal" ? MAKES_ARRAY : undefined) };
    const workspace = new Workspace(disk, PHASES);
    const uris = (programs) => programs.map(({ uri }) => uri.slice("file:///".length));
    analysed(workspace.open("file:///main.teal", "teal", IMPORTER));
    analysed(workspace.open(URI, "tip", CLEAN));

    assert.deepEqual(uris(workspace.diskChanged()), []);
    assert.deepEqual(uris(workspace.open("file:///lib.teal", "teal", MAKES_ARRAY)), ["lib.teal"]);
    assert.deepEqual(uris(workspace.change("file:///lib.teal", "")), ["lib.teal", "main.teal"]);
  });

  it("reads nothing but .tip and .teal files", () => {
    const workspace = new Workspace({ read: () => "text" }, PHASES);
    const [{ revision }] = workspace.open(URI, "tip", CLEAN);
    assert.equal(revision.environment.read("file:///notes.txt"), undefined);
    assert.equal(revision.environment.read("file:///lib.TEAL"), "text");
  });

  it("gives the same answer wherever an earlier version was abandoned", () => {
    const expected = analysed(
      new Workspace(NO_DISK, PHASES).open(URI, "tip", SURELY_NULL),
    ).diagnostics;
    for (let pauses = 0, done = false; !done; pauses++) {
      const workspace = new Workspace(NO_DISK, PHASES);
      analysed(workspace.open(URI, "tip", CLEAN));
      const [{ work }] = workspace.change(URI, SURELY_NULL);
      for (let step = 0; step < pauses; step++) done = work.next().done;
      assert.deepEqual(analysed(workspace.change(URI, SURELY_NULL)).diagnostics, expected);
    }
  });

  it("refuses a file or an import that is too large", () => {
    const read = (uri) => {
      throw new FileTooLarge(uri);
    };
    const workspace = new Workspace({ read }, PHASES);
    const huge = analysed(workspace.open(URI, "tip", " ".repeat(MAX_FILE_SIZE + 1)));
    assert.deepEqual(codesOf(huge.diagnostics), ["analysis-limit"]);
    const importer = analysed(workspace.open("file:///main.teal", "teal", IMPORTER));
    assert.match(importer.diagnostics[0].message, /`lib.teal` is larger than the limit/);
  });

  it("lets go of a closed program", async () => {
    setFlagsFromString("--expose-gc");
    const workspace = new Workspace(NO_DISK, PHASES);
    const program = new WeakRef(analysed(workspace.open(URI, "tip", CLEAN)).compilation.program);
    workspace.close(URI);
    await nextTurn();
    runInNewContext("gc")();
    assert.equal(program.deref(), undefined);
    assert.deepEqual(workspace.programs, []);
  });
});

describe("a bug in one phase", () => {
  const TEXT = "main() { var x; x = 6; output missing; return x / 0; }";

  /** The first instance that the phase makes is broken for good, as a damaged cache would be. */
  function withBugIn(phase) {
    let instances = 0;
    function* fail() {
      yield;
      throw new Error("boom");
    }
    const broken = () => ({ compile: fail, analyze: fail, report: fail });
    const make = (...given) => (instances++ === 0 ? broken() : PHASES[phase](...given));
    const workspace = new Workspace(NO_DISK, { ...PHASES, [phase]: make });
    return { workspace, revision: analysed(workspace.open(URI, "tip", TEXT)) };
  }

  for (const [phase, survivors] of Object.entries({
    frontEnd: [],
    values: ["name-error"],
    flows: ["name-error", "division-by-zero"],
    findings: ["name-error"],
  })) {
    it(`gives one internal error if it is in ${phase}, and spares the next version`, () => {
      const { workspace, revision } = withBugIn(phase);
      assert.deepEqual(codesOf(revision.diagnostics), ["internal-error", ...survivors]);
      assert.match(revision.diagnostics[0].message, /boom/);
      const next = analysed(workspace.change(URI, SURELY_NULL));
      assert.deepEqual(codesOf(next.diagnostics), ["null-dereference"]);
    });
  }

  it("leaves the hover working if it does not need that phase", () => {
    for (const phase of ["flows", "findings"]) {
      const { snapshot } = withBugIn(phase).revision;
      assert.match(finish(hover(snapshot, TEXT.lastIndexOf("x"), () => "")).markdown, /\[6, 6\]/);
    }
  });
});
