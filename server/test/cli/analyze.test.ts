import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { copyFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { jsonResult } from "../../src/cli/results/json";
import { dotResult } from "../../src/cli/results/picture";
import { tablesResult } from "../../src/cli/results/tables";
import { ANALYSES } from "../../src/ide/explorer/registry";
import { answerOf } from "../analyses/textbook/dataflow/check";
import { BIN, useSandboxes } from "../support/sandbox";

const PROGRAM = `main() {
  var i;
  i = 0;
  while (i < 5) { i = i + 1; }
  return i;
}
`;

describe("tealtip analyze", () => {
  const sandboxWith = useSandboxes();
  const analyze = (...words: string[]) =>
    sandboxWith({ "a.tip": PROGRAM }).tealtip(["analyze", ...words]);

  it("describes each analysis in a line", () => {
    const names = analyze("--list")
      .stdout.trim()
      .split("\n")
      .map((line) => line.split(" ")[0]);
    assert.deepEqual(
      names,
      ANALYSES.map(({ name }) => name),
    );
  });

  it("prints the source with the facts beside it", () => {
    assert.equal(
      analyze("intervals", "a.tip", "--conditions").stdout,
      `                                   │ after each statement
1  main() {                        │
2    var i;                        │ i ↦ ⊥
3    i = 0;                        │ i ↦ [0, 0]
4    while (i < 5) { i = i + 1; }  │
       · i < 5                     │ i ↦ [0, 5]
       · i = i + 1                 │ i ↦ [1, 5]
5    return i;                     │ i ↦ [5, 5]
6  }                               │
`,
    );
  });

  it("prints points as JSON", () => {
    const { points } = JSON.parse(analyze("liveness", "a.tip", "--format", "json").stdout);
    assert.deepEqual(points[1], {
      function: "main",
      line: 3,
      column: 3,
      text: "i = 0",
      before: [],
      after: ["i"],
    });
  });

  it("prints constraints and rounds before the answer", () => {
    const { stdout } = analyze(
      "liveness",
      "a.tip",
      "--constraints",
      "--rounds",
      "--solver",
      "naive",
    );
    assert.match(stdout, /^Constraints of main:[^]*3 {2}⟦i = 0⟧ = ⟦i < 5⟧ ∖ \{i\}\n/);
    assert.match(
      stdout,
      /Rounds of main:[^]*return i +│ \{\} +│ \{i\} \* +│ \{i\}\n[^]*before each statement/,
    );
  });

  it("makes SVG, and needs Graphviz for nothing else", () => {
    assert.match(analyze("cfg", "a.tip", "--format", "svg").stdout, /<svg[^]*i &lt; 5/);
    const alone = sandboxWith({ "a.tip": PROGRAM });
    for (const name of ["tealtip.js", "command.js"]) {
      copyFileSync(join(dirname(BIN), name), alone.path(name));
    }
    const words = ["tealtip.js", "analyze", "cfg", "a.tip", "--format", "dot"];
    assert.match(
      spawnSync(process.execPath, words, { cwd: alone.folder, encoding: "utf8" }).stdout,
      /^digraph/,
    );
  });

  const MISTAKES: [string[], RegExp][] = [
    [["livenes", "a.tip"], /did you mean liveness/],
    [["sign", "a.tip", "--no-narrowing"], /sign has no --narrowing/],
    [["sign", "a.tip", "--contexts", "functional", "-k", "2"], /only with --contexts call-strings/],
    [["cha", "a.tip", "--rounds"], /cha has no --rounds/],
    [["cfg", "a.tip", "--function", "f"], /no function named f/],
  ];
  for (const [words, message] of MISTAKES) {
    it(`refuses ${words.join(" ")}`, () => {
      const { status, stderr, stdout } = analyze(...words);
      assert.deepEqual([status, stdout], [2, ""]);
      assert.match(stderr, message);
    });
  }
});

describe("the formats of every analysis", () => {
  const SOURCES = {
    "an ill-typed TIP program":
      "f(x) { return *x; } main() { var __proto__; __proto__ = f; return __proto__(1) + f; }",
    "a TIP fragment": "x = 1; y = &x; output *y;",
    "an empty file": "",
    "a Teal file with no main":
      "var g; class C(v) = { fun m() = return v; } fun f(c : C) = { g := c.m(); }",
  };
  for (const [kind, source] of Object.entries(SOURCES)) {
    it(`hold for ${kind}`, () => {
      for (const { name, yields } of ANALYSES) {
        const answer = answerOf(name, source);
        const keys = Object.keys(JSON.parse(jsonResult(answer)));
        assert.deepEqual(name === "types" ? keys.slice(0, 1) : keys, yields, name);
        assert.doesNotMatch(
          tablesResult(answer) + dotResult(answer),
          /undefined|NaN|\[object/,
          name,
        );
      }
    });
  }
});
