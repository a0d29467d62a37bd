// The programs in test-fixtures/proofs are correct, and each needs one mechanism to be proved so.

import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { extname, join } from "node:path";
import type { LanguageId } from "../../../src/languages/compilation";
import { analyze, lineAt } from "../../support/edited-program";

const FOLDER = join("test-fixtures", "proofs");

function findingsIn(language: LanguageId, text: string, strict: boolean): string[] {
  return analyze(language, text, { settings: { strict } })
    .diagnostics.filter(({ code }) => code !== "dead-store")
    .map(({ code, span }) => `${lineAt(text, span.start)}: ${code}`);
}

describe("the value analysis proves, in strict mode,", () => {
  for (const name of readdirSync(FOLDER)) {
    it(name, () => {
      const text = readFileSync(join(FOLDER, name), "utf8");
      assert.deepEqual(findingsIn(extname(name).slice(1) as LanguageId, text, true), []);
    });
  }
});

describe("validating an input", () => {
  const PROGRAM = `
    fun main(n : int, k : int) = {
      if n < 1 or k < 0 { return 0; }
      VALIDATION
      var table := new array[int](n * n);
      var i := 0;
      while i < n * n {
        table[i] := i;
        i := i + 1;
      }
      var row := k % n;
      return table[row * n + row] + table[n - 1] / n;
    }`;
  const findingsWith = (validation: string): string[] =>
    findingsIn("teal", PROGRAM.replace("VALIDATION", validation), false);

  for (const test of ["n > 10000", "n > 100 or k > 100", "k >= n", "not (n <= 50)"]) {
    it(`with \`${test}\` causes no finding`, () => {
      assert.deepEqual(findingsWith(`if ${test} { return 0; }`), []);
    });
  }
});

describe("a recursion over many classes", () => {
  /** Each class of expression rebuilds its tree. */
  function programOf(classes: number): string {
    const names = Array.from({ length: classes }, (_, index) => `Op${index}`);
    const declarations = names.map((name, index) => {
      const next = names[(index + 1) % classes];
      return `class ${name}(l, r) = {
        fun turn() = { return new ${next}(r.turn(), new ${name}(l.turn(), r)); }
      }`;
    });
    const steps = names.map((name, index) => `if n % 20 == ${index} { e := new ${name}(e, e); }`);
    return `class Leaf(v) = { fun turn() = { return new Leaf(v + 1); } }
      ${declarations.join("\n")}
      fun main(n : int) = {
        var e := new Leaf(n);
        while n > 0 { ${steps.join("\n")} n := n - 1; }
        return e.turn().turn();
      }`;
  }

  for (const classes of [2, 5]) {
    it(`needs a few contexts for each of ${classes}`, () => {
      const { values, diagnostics } = analyze("teal", programOf(classes));
      assert.ok(diagnostics.every(({ severity }) => severity === "hint"));
      const contexts = values.components.flat().length;
      assert.ok(classes < contexts && contexts <= 6 * (classes + 2), `${contexts} contexts`);
    });
  }
});
