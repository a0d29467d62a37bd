import assert from "node:assert/strict";
import { analyze, project } from "./check";

const PROGRAM = `
  find(key) { var hit; hit = null; if (key > 0) { hit = alloc 1; } return hit; }
  relay(key) { return find(key); }
  other(n) { output n + 1; return 0; }
  main() { other(input); return *relay(input); }`;

function afterEdit(from, to) {
  const edit = project("tip");
  edit(PROGRAM);
  const text = PROGRAM.replace(from, to);
  const { log, diagnostics } = edit(text);
  assert.deepEqual(diagnostics, analyze("tip", text).diagnostics);
  return { ifds: log.namesAt("ifds").sort(), findings: log.namesAt("findings").sort() };
}

describe("the flow analyses after an edit", () => {
  it("redo nothing for a comment", () =>
    assert.deepEqual(afterEdit("  relay", "// hands on\n  relay"), { ifds: [], findings: [] }));

  it("redo just the procedure if its summary stays", () =>
    assert.deepEqual(afterEdit("n + 1", "n + 2"), { ifds: ["other"], findings: ["other"] }));

  it("reword a finding whose path changed, without solving its procedure again", () =>
    assert.deepEqual(afterEdit("hit = null;", "output key; hit = null;"), {
      ifds: ["find"],
      findings: ["find", "main"],
    }));

  it("redo the callers if the summary changes", () =>
    assert.deepEqual(afterEdit("hit = null", "hit = alloc 1").ifds, ["find", "main", "relay"]));
});
