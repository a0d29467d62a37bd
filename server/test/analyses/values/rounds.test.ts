// Each round of a loop solves the loops and calls inside it again, so none may be spent in vain.

import assert from "node:assert/strict";
import { analyze } from "../../support/edited-program";

function costOf(validation: string, test: string): number {
  const text = `fun main(n : int) = {
    if ${validation} { return 0; }
    var i := 0;
    while ${test} { i := i + 1; }
    return 0;
  }`;
  const { values, compilation } = analyze("teal", text);
  return [...compilation.program.procedures.keys()].reduce((sum, id) => sum + values.costOf(id), 0);
}

describe("widening spends no round", () => {
  it("on the least value of a limit", () => {
    assert.equal(costOf("n < 5", "i < n"), costOf("n > 50", "i < n"));
  });

  it("just below a limit that the counter may reach", () => {
    assert.equal(costOf("n > 50", "i <= n"), costOf("n > 50", "i < n"));
  });
});
