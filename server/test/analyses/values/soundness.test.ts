import assert from "node:assert/strict";
import * as fc from "fast-check";
import { EditedProgram } from "../../support/edited-program";
import { generateProgram, scarceBudget, themesOf, type Theme } from "../../support/generate";
import { check } from "./oracle";

const PROGRAMS = Number(process.env.TEALTIP_PROGRAMS ?? 8);

/** The longer a theme's programs are, the fewer of them a quick run can afford. */
const FEWEST: Partial<Record<Theme, number>> = { relations: 2, trees: 1, statuses: 4, twins: 10 };

function countOf(theme: Theme): number {
  return theme === "general" ? PROGRAMS : Math.max(FEWEST[theme] ?? 3, Math.ceil(PROGRAMS / 10));
}

const QUARTER = 0.25;

function withQuarterBudget(text: string) {
  return new EditedProgram("teal", { budgetScale: QUARTER }).update(text);
}

describe("the value analysis, against real runs", () => {
  for (const language of ["tip", "teal"] as const) {
    for (const theme of themesOf(language)) {
      const count = countOf(theme);
      it(`covers every value, pointer, call and failure of ${count} ${theme} ${language} programs`, async () => {
        const seeds = fc.noShrink(fc.noBias(fc.nat()));
        const property = fc.property(seeds, (seed) =>
          check(language, generateProgram(language, seed, theme), seed),
        );
        await fc.assert(property, { seed: 1, numRuns: count });
      }).timeout(count * 5000);
    }

    it(`covers ${2 * PROGRAMS} ${language} programs whose budget is spent half way`, async () => {
      const themes = themesOf(language);
      const property = fc.property(fc.noShrink(fc.noBias(fc.nat())), (seed) => {
        const theme = seed % 3 === 0 ? themes[(seed / 3) % themes.length] : "general";
        check(language, generateProgram(language, seed, theme), seed, scarceBudget(seed));
      });
      await fc.assert(property, { seed: 1, numRuns: 2 * PROGRAMS });
    }).timeout(PROGRAMS * 10_000);
  }

  it("keeps the null at index 0 when a callee fills part of an array from 1 on", () => {
    const text = `var table : array[int];
      fun fill(last : int) = {
        table[1] := 1;
        var i := 2;
        while i <= last { table[i] := i; i := i + 1; }
        return 0;
      }
      fun main(n : int) = {
        if n < 1 or n > 20 { return 0; }
        table := new array[int](30);
        fill(n);
        return table[0] + 1;
      }`;
    const { diagnostics } = new EditedProgram("teal").update(text);
    assert.ok(diagnostics.some(({ code }) => code === "null-operand"));
  });

  it("covers a recursion that fills all elements but the first", () => {
    const text = `var table : array[array[int]];
      fun fill(n : int) = {
        if 0 < n {
          fill(n - 1);
          if n < array_length(table) { table[n] := fill(n - 1); }
        }
        return [n];
      }
      fun main() = { table := new array[array[int]](3); fill(3); print(table); return 0; }`;
    check("teal", text, 1);
  });

  it("leaves no edge into a loop whose head turns out to have no run", () => {
    const text = `f1(n, b, c) {
        var p0, at2;
        p0 = (*c).left;
        if ((b == null) == 0) {
          at2 = (*b).right;
          while (at2 != null) {
            at2 = (*at2).right;
          }
        }
        if (0 < n) {
          if (null == b) {
            b = &*c;
          }
          (*b).right = f1(n - 1, (*c).right, alloc {val: (*p0).val, left: alloc *b, right: p0});
        }
        return alloc *c;
      }
      main(a) {
        var x3;
        f1(1, f1(a, alloc {val: a, left: null, right: null}, alloc {val: x3, left: null, right: null}), malloc);
        return x3;
      }`;
    check("tip", text, 1);
  });

  it("covers an array that shares its cell with one that a loop has filled", () => {
    const text = `fun main(n : int) = {
      if n < 1 or n > 9 { return 0; }
      var first; var second; var third;
      var made := 0;
      while made < 3 { first := second; second := third; third := new array[int](n); made := made + 1; }
      if first == null or second == null { return 0; }
      var i := 0;
      while i < array_length(first) { first[i] := i; i := i + 1; }
      return second[0];
    }`;
    check("teal", text, 1);
  });

  it("covers the calls that come after most of the work is spent", () => {
    const calls = Array.from({ length: 32 }, (_, rank) => `print(count(2, ${rank}));`);
    const text = `fun same(n) = { return n; }
      fun count(n, sum) = {
        var i := 0;
        while i < n { ${"same(n);".repeat(25)} sum := sum + 1; i := i + 1; }
        return sum;
      }
      fun main() = { ${calls.join(" ")} return 0; }`;
    assert.equal(withQuarterBudget(text).values.overBudget.size, 1);
    check("teal", text, 1, QUARTER);
  });

  // Random recursions pass too few kinds of value to make the fallback's store grow for long.
  it("covers the arguments that a recursion passes once its budget is spent", () => {
    const stages = Array.from({ length: 16 }, (_, rank) => rank);
    const classes = stages.map(
      (rank) =>
        `class Stage${rank} = { fun next() = { return new Stage${(rank + 1) % stages.length}(); } }`,
    );
    const text = `${classes.join("\n")}
      fun advance(stage, n) = {
        var i := 0;
        while i < 1 { ${"print(n);".repeat(100)} i := i + 1; }
        if n > 0 { return advance(stage.next(), n - 1); }
        return stage;
      }
      fun main(n) = { return advance(new Stage0(), 15); }`;
    assert.ok(withQuarterBudget(text).values.overBudget.size > 0);
    check("teal", text, 1, QUARTER);
  });
});
