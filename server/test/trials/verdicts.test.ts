// The table of severities, the words and the paths, and what stays while the text is edited.

import assert from "node:assert/strict";
import { EditedProgram, analyze, lineAt, settle } from "../support/edited-program";
import { MAYBE_NULL, SURELY_NULL, UNPROVEN } from "../support/programs";
import { isLoud } from "./support";

const shown = ({ diagnostics }) =>
  diagnostics
    .filter(({ severity }) => severity !== "hint")
    .map((one) => `${one.severity}: ${one.message}`);
const severities = (version) => shown(version).map((line) => line.split(":")[0]);
const pathOf = ({ text, diagnostics }) =>
  diagnostics[0].related.map(({ span, message }) => `${lineAt(text, span.start)}: ${message}`);

/** No square is 2, which is beyond linear reasoning. */
const SAFE = "f(n) { var p; p = alloc 1; if (n * n == 2) { p = null; } return *p; }\n";
const SAFE_PROGRAM = `${SAFE}main() { return f(input); }\n`;

describe("a finding after trials", () => {
  it("stays an error if it always fails", () => {
    assert.deepEqual(shown(settle("tip", SURELY_NULL)), [
      "error: fails on every run: `p` is null when it is dereferenced; the null comes from `p = null`",
    ]);
  });

  it("is a warning with a witness, even if the analysis had no reason to expect one", () => {
    assert.deepEqual(shown(settle("tip", UNPROVEN)), [
      "warning: fails on the input 0: the divisor `input` is 0",
    ]);
  });

  it("is an info if no trial could break it, and a warning in strict mode", () => {
    const [message] = shown(settle("tip", SAFE_PROGRAM));
    assert.match(
      message,
      /^info: could not prove that `p` is never null .*; it held in \d+ trials$/,
    );
    assert.deepEqual(severities(settle("tip", SAFE_PROGRAM, { settings: { strict: true } })), [
      "warning",
    ]);
  });

  it("is as the analysis says in a library, where no trial gets, and with trials off", () => {
    const unreached = `${SAFE}main(n) { if (n * n == 3) { output f(input); } return 0; }`;
    for (const [text, settings] of [[SAFE], [unreached], [SAFE_PROGRAM, { trials: false }]]) {
      const plain = shown(analyze("tip", text, { settings: { trials: false } }));
      assert.match(plain[0], /^warning: `p` may be null/);
      assert.deepEqual(shown(settle("tip", text, { settings })), plain);
    }
  });

  it("is a warning without a witness if a value was seen to contradict its annotation", () => {
    const version = settle(
      "teal",
      `fun show(x : int) = { print(x); }
      fun main(n : int) = { var v := 1; if n == 4242 { v := "no"; } show(v); }`,
    );
    assert.deepEqual(shown(version), [
      'warning: parameter `x` of `show` is declared as `int`, but for n = 4242 it gets the string "no"',
    ]);
    assert.equal(version.diagnostics[0].witness, undefined);
  });

  it("stays a warning if a run was stopped on its way to the failure", () => {
    const text =
      "main() { var i; i = 90000000; while (i > 0 - 1) { output 7 / i; i = i - 1; } return 0; }";
    assert.deepEqual(severities(settle("tip", text)), ["warning"]);
  });

  it("obeys comments and settings, even if only a trial found it", () => {
    const settings = { severity: { "division-by-zero": "error" } };
    assert.deepEqual(severities(settle("tip", UNPROVEN, { settings })), ["error"]);
    assert.deepEqual(shown(settle("tip", `// tealtip-ignore division-by-zero\n${UNPROVEN}`)), []);
  });

  it("has the run's own path, back to the caller", () => {
    const text = `share(total, parts) { return total / parts; }
      main(n) {
        var left;
        left = n * n - 49;
        if (n > 2) { output share(60, left); }
        return 0;
      }`;
    assert.deepEqual(pathOf(settle("tip", text)), [
      "4: `left` becomes 0",
      "5: `n > 2` is true: `n` is 7",
      "5: `share` is called with total = 60, parts = 0",
    ]);
  });
});

describe("no warning comes of", () => {
  const quiet = {
    "an endless loop": "var i := n; while 1 { i := 7 / (i * i - 2); }",
    "an endless recursion": "return main(7 / (n * n - 2));",
    "a huge array": "return new array[int](4000000000 + 7 / (n * n - 2));",
    overflow: "return 9223372036854775807 * (2 + 7 / (n * n - 2));",
    "input that is no number": "return string_to_int(read()) / (n * n - 2);",
    "an argument of the wrong kind": 'print(concat("to ", n));',
    "the made-up clock": "return n / (time() - 1);",
  };
  for (const [cause, body] of Object.entries(quiet)) {
    it(cause, () => {
      const { diagnostics } = settle("teal", `fun main(n) = { ${body} }`);
      assert.deepEqual(diagnostics.filter(isLoud), []);
    });
  }
});

describe("the analysis's own words", () => {
  const words = (body) =>
    shown(
      analyze("teal", `fun main(n : int, k : int) = { ${body} }`, { settings: { strict: true } }),
    );

  it("name the index and the array where the bounds say little", () => {
    assert.deepEqual(words("if n > 0 and k > 0 { return new array[int](n)[k * k]; }"), [
      "warning: the index `k * k` is not proved to be within `new array[int](n)`, which has at least 1 element",
    ]);
  });

  it("keep the null in a quote that is cut short", () => {
    const text =
      "main() { var p; p = alloc {first: 1, second: 2, third: 3, next: null}; return *((*p).next); }";
    assert.match(shown(analyze("tip", text))[0], /from `p = alloc \{first: 1,….*next: null\}`$/);
  });
});

describe("while the text is edited", () => {
  const TEXT = `${SAFE}main() {\n  output f(input);\n  return 100 / input;\n}\n`;

  it("each finding keeps its verdict, through broken states and moved code", () => {
    const program = new EditedProgram("tip");
    const settled = shown(program.settle(TEXT));
    assert.deepEqual(
      settled.map((line) => line.slice(0, 14)),
      ["info: could no", "warning: fails"],
    );

    const states = [
      TEXT.replace("  return 100", "  output \n  return 100"),
      TEXT.replace("main() {", "main() {\n  x = 1;"),
      `g(\n${TEXT.replace("/ input;", "/ input;\n}")}`,
      `${TEXT.slice(SAFE.length)}${SAFE}`.replaceAll(" / ", "/"),
    ];
    for (const text of states) {
      const own = (version) =>
        shown(version)
          .filter((line) => !line.startsWith("error"))
          .sort();
      assert.deepEqual(own(program.update(text)), settled, text);
      if (text !== states.at(-1)) assert.deepEqual(own(program.settle(text)), settled, text);
    }
  });

  it("an error stays one while broken code blurs it", () => {
    const text = "main(n) { var p; p = null; if (n > 0) { output 1; } return *p; }";
    const broken = text.replace("output 1;", "p = ");
    const program = new EditedProgram("tip");
    program.settle(text);
    assert.deepEqual(severities(analyze("tip", broken)), ["error", "warning"]);
    assert.deepEqual(severities(program.update(broken)), ["error", "error"]);
  });

  it("history shows only until the trials end", () => {
    const program = new EditedProgram("tip");
    program.settle(MAYBE_NULL);
    const edited = MAYBE_NULL.replace("input > 0", "input != 5");
    assert.match(shown(program.update(edited))[0], /fails on the input 0/);
    assert.deepEqual(program.settle(edited).diagnostics, settle("tip", edited).diagnostics);
    assert.match(shown(settle("tip", edited))[0], /fails on the input 5/);
  });
});
