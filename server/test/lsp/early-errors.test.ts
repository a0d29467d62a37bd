import assert from "node:assert/strict";
import { Reporter } from "../../src/ide/diagnostics/reporter";
import { EarlyErrors } from "../../src/lsp/early-errors";
import { finish } from "../../src/solvers/work";
import { standardPhases } from "../../src/workspace/pipeline";
import { DEFAULT_SETTINGS } from "../../src/workspace/settings";
import { Workspace } from "../../src/workspace/workspace";
import { CLEAN } from "../support/programs";

const URI = "file:///a.tip";
const MISSPELLED = "main() { var p; p = null; output *p; return q; }";

function open(text: string, settings = DEFAULT_SETTINGS) {
  const clock = { now: 0 };
  const early = new EarlyErrors(() => clock.now);
  const workspace = new Workspace(
    { read: () => undefined },
    standardPhases(() => new Reporter()),
  );
  workspace.configure(settings, []);
  const [program] = workspace.open(URI, "tip", text);
  early.opened(program);

  const news = () => early.news(program)?.map(({ code }) => code);
  function compiled(newText?: string) {
    if (newText) workspace.change(URI, newText);
    while (!program.revision.compilation) program.work.next();
    return news();
  }
  return { clock, program, news, compiled };
}

describe("the static errors of a first analysis", () => {
  it("are shown once, when it has taken a second", () => {
    const { clock, compiled, news } = open(MISSPELLED);
    assert.equal(compiled(), undefined);
    clock.now = 1000;
    assert.deepEqual(news(), ["name-error"]);
    assert.equal(news(), undefined);
  });

  it("follow the edits meanwhile, and say nothing of a clean file unless to take errors back", () => {
    const { clock, compiled } = open(CLEAN);
    clock.now = 1000;
    assert.equal(compiled(), undefined);
    assert.deepEqual(compiled(MISSPELLED), ["name-error"]);
    assert.deepEqual(compiled(CLEAN), []);
  });

  it("never replace a whole analysis's findings", () => {
    const { clock, program, compiled, news } = open(CLEAN);
    finish(program.work);
    assert.equal(news(), undefined);
    clock.now = 5000;
    assert.equal(compiled(MISSPELLED), undefined);
  });

  it("leave out what the user has turned off", () => {
    const settings = { ...DEFAULT_SETTINGS, severity: { "name-error": "off" as const } };
    const { clock, compiled } = open(MISSPELLED, settings);
    clock.now = 1000;
    assert.equal(compiled(), undefined);
  });
});
