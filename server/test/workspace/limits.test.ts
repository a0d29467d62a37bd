// The sizes that are promised to work go through every stage, and a fault behind them is found.

import assert from "node:assert/strict";
import { callChain, deepNesting, longFunction, longSum } from "../../bench/shapes";
import { textOf } from "../../bench/spellings/spelling";
import { analyze, hoverAt } from "../support/edited-program";
import { codeLenses } from "../support/lenses";

const SHAPES = {
  "nesting 200 deep": deepNesting(200),
  "a sum of 5,000 terms": longSum(5000),
  "a function of 3,000 statements": longFunction(3000),
  "a call chain 3,000 deep": callChain(3000),
};

/** Each has a fault for the value analysis and one for the flow analysis, if `work` returns. */
const MAINS = {
  tip: `main() {
    var result, p;
    result = work(input);
    p = null;
    if (input) { output result / 0; }
    return *p;
  }`,
  teal: `fun main() = {
    var result := work(string_to_int(read()));
    var p := null;
    if string_to_int(read()) { return result / 0; }
    return p[0];
  }`,
};

describe("programs at the stated limits", () => {
  it("analyses loops nested 200 deep, and says what it gave up", () => {
    const loops = Array.from({ length: 200 }, (_, depth) => `for x${depth} in a {`).join("\n");
    const body = `var a := [1, 2]; var sum := 0; ${loops} sum := sum + x0; ${"}".repeat(200)} return sum;`;
    const { diagnostics } = analyze("teal", `fun work(n) = { ${body} }${MAINS.teal}`);
    const codes = diagnostics.map(({ code }) => code).filter((code) => code !== "unused-variable");
    assert.deepEqual(codes, ["analysis-limit", "division-by-zero", "null-dereference"]);
  });

  for (const [name, shape] of Object.entries(SHAPES)) {
    for (const language of ["tip", "teal"] as const) {
      it(`analyses ${name} in ${language}`, () => {
        const text = textOf(shape(language)) + MAINS[language];
        const version = analyze(language, text);
        const codes = version.diagnostics.map(({ code }) => code);
        assert.deepEqual(codes, ["division-by-zero", "null-dereference"]);
        assert.match(hoverAt(version, text.lastIndexOf("result")), /result/);
        assert.notDeepEqual(codeLenses(version), []);
      });
    }
  }
});
