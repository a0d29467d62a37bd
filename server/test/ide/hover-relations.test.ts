import assert from "node:assert/strict";
import type { LanguageId } from "../../src/languages/compilation";
import { analyze, hoverAt } from "../support/edited-program";
import { marked } from "../support/marks";

function hoverOf(language: LanguageId, source: string): string {
  const { text, cursor } = marked(source);
  return hoverAt(analyze(language, text), cursor);
}

function relationsIn(language: LanguageId, source: string): string[] {
  const codes = [...hoverOf(language, source).matchAll(/`([^`\n]+)`/g)].map(([, code]) => code);
  return codes.filter((code) => / [<≤=] /.test(code));
}

const WALK = `
  fun main(n : int) = {
    if n < 0 { return 0; }
    var a := new array[int](n);
    var i := 0;
    while i < array_length(a) { a[‸i] := 0; i := i + 1; }
    return a;
  }`;

describe("the relations in a hover", () => {
  it("hold an index to its array's length first", () => {
    assert.equal(relationsIn("teal", WALK)[0], "i < array_length(a)");
  });

  it("leave the interval as the first pair of brackets", () => {
    assert.match(hoverOf("teal", WALK), /^[^[]*\[0, \+∞\]/);
  });

  it("include an equation among three variables", () => {
    const source = `
      main() {
        var i, j, k;
        i = 0; j = 0; k = 0;
        while (input) {
          if (input) { i = i + 1; } else { j = j + 1; }
          k = k + 1;
        }
        output i; output j;
        return ‸k + i + j;
      }`;
    assert.equal(relationsIn("tip", source)[0], "k = i + j");
  });

  it("name fields and globals as the source does", () => {
    const source = `
      var limit;
      class Gauge(level) = { fun show() = { print(‸level); return limit; } }
      fun main(n : int) = {
        limit := n + 1;
        return new Gauge(n).show();
      }`;
    assert.deepEqual(relationsIn("teal", source), ["limit = self.level + 1"]);
  });

  it("are those that hold in every call", () => {
    const source = `
      gap(a, b) { return ‸b - a; }
      main(x) { return gap(x, x + 1) + gap(x, x); }`;
    assert.deepEqual(relationsIn("tip", source).sort(), ["a ≤ b", "b ≤ a + 1"]);
  });

  it("end with an assignment", () => {
    const source = "main(x) { var y; y = x + 1; x = input; return ‸y + x; }";
    assert.deepEqual(relationsIn("tip", source), []);
  });

  it("do not repeat what the intervals say", () => {
    assert.deepEqual(relationsIn("tip", "main() { var x, y; x = 1; y = 2; return ‸x + y; }"), []);
  });
});
