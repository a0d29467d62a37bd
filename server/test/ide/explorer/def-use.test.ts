import assert from "node:assert/strict";
import { reachedUses, reachingAssignments } from "../../../src/ide/explorer/def-use";
import { subjectOf } from "../../analyses/textbook/dataflow/check";
import { marked, withRanges } from "../../support/marks";

function check(follow: typeof reachedUses, source: string): void {
  const { text, cursor, ranges } = marked(source);
  assert.equal(
    withRanges(text, follow(subjectOf(text).compilation, cursor)),
    withRanges(text, ranges),
  );
}

describe("going to reaching assignments", () => {
  it("finds those on every path, and not those that are overwritten", () =>
    check(reachingAssignments, "main() { var x; x = 0; «x» = 1; if (input) «x» = 2; return ‸x; }"));

  it("finds a parameter, and the same statement in the round before", () =>
    check(reachingAssignments, "main(«n») { while (input) «n» = ‸n + 1; return 0; }"));

  it("finds stores through pointers, and calls", () =>
    check(
      reachingAssignments,
      `set(p) { *p = 3; return 0; }
      main(«x») { var q; q = &x; if (input) «*q» = 1; output «set(q)» + ‸x; return 0; }`,
    ));

  it("finds a for loop's variable", () =>
    check(reachingAssignments, "fun main() = { for «x» in [1] { print(‸x); } }"));

  it("finds nothing away from a variable", () =>
    check(reachingAssignments, "main() { var x; x = 1; return x + ‸2; }"));
});

describe("going to reached uses", () => {
  it("stops at the next assignment", () =>
    check(reachedUses, "main() { var x; ‸x = 1; output «x»; x = «x» + 1; return x; }"));

  it("counts a call that reads a global", () =>
    check(reachedUses, "var g; fun show() = print(g); fun main() = { ‸g := 1; «show()»; }"));

  it("starts from a parameter", () => check(reachedUses, "main(‸n) { return «n» * «n»; }"));
});
