// The hover on every token, against real runs. A copy of the program passes each hovered expression
// through a function, so what a run sees there owes nothing to the source map.

import assert from "node:assert/strict";
import type { Value } from "../../src/interpreter/values";
import { subjectAt, type Subject } from "../../src/ide/hover/subject";
import type { LanguageId } from "../../src/languages/compilation";
import type { Span } from "../../src/languages/span";
import { compile } from "../support/compile";
import { analyze, hoverAt } from "../support/edited-program";
import { generateProgram } from "../support/generate";
import { runs } from "../support/runs";

const PROGRAMS = Number(process.env.TEALTIP_PROGRAMS ?? 3);

const SEEN = {
  tip: "seen(at, value) poly { return value; }\n",
  teal: "fun seen(at, value) = return value;\n",
};

describe("the hover, against real runs", () => {
  for (const language of ["tip", "teal"] as const) {
    it(`describes the value under the cursor in ${PROGRAMS} ${language} programs`, () => {
      let compared = 0;
      for (let seed = 1; seed <= PROGRAMS; seed++)
        compared += compare(language, generateProgram(language, seed), seed);
      assert.ok(compared > PROGRAMS * 10);
    }).timeout(PROGRAMS * 10_000);
  }

  it("describes a variable as it is before the code to its right has run", () => {
    const nodes = "type Node(next); fun make(n) = { if n > 0 { return new Node(null); } }";
    const bodies = [
      "return p != p.next;",
      "return [p, p.next];",
      "var q := p; return q != p.next;",
      "var q := p; return p != q.next;",
      "var m := n; return m + [1, 2][n];",
      "return n + 10 / n;",
      "return n + [1, 2][n];",
      "for e in [p] { print(e); }",
    ];
    for (const body of bodies)
      assert.ok(compare("teal", `${nodes} fun main(n) = { var p := make(n); ${body} }`, 1) > 0);
    const main = "main(n) { var p; p = null; if (n > 0) { p = alloc 1; } *p = *p + 1; return 0; }";
    assert.ok(compare("tip", main, 1) > 0);
  });
});

/** Gives the number of hovers that some run could be compared with. */
function compare(language: LanguageId, text: string, seed: number): number {
  const version = analyze(language, text);
  const hovered = new Map<string, { start: number; end: number; offset: number }>();
  for (const { index: offset } of text.matchAll(/\w+|\S/g)) {
    const subject = subjectAt(version, offset);
    const span = subject && expressionBehind(subject);
    if (!span) continue;
    const key = `${subject.role === "assigned"} ${span.start} ${span.end}`;
    if (!hovered.has(key)) hovered.set(key, { ...span, offset });
  }

  const marks = [...hovered.values()].flatMap(({ start, end, offset }) => [
    { at: start, order: start - end + text.length, text: ` seen(${offset}, ` },
    { at: end, order: 0, text: ")" },
  ]);
  const watched = marks
    .sort((left, right) => right.at - left.at || right.order - left.order)
    .reduce((result, mark) => result.slice(0, mark.at) + mark.text + result.slice(mark.at), text);
  const compilation = compile(language, watched + SEEN[language]);
  const errors = compilation.root.diagnostics.filter(({ severity }) => severity === "error");
  assert.deepEqual(errors, [], watched);

  const hovers = new Map<number, string>();
  const before = ({ frame, node, operands }): void => {
    const { kind, callee } = frame.procedure.instructions[node];
    if (kind !== "call" || callee.procedure !== "seen") return;
    const [offset, value] = [Number(operands[0]), operands[1]];
    if (!hovers.has(offset))
      hovers.set(offset, hoverAt(version, offset).replace(/^```[^]*?```/, ""));
    if (describes(hovers.get(offset)!, value)) return;
    const place = `${text.slice(0, offset)}‸${text.slice(offset)}`;
    assert.fail(`${value?.kind ?? value} is not in${hovers.get(offset)}\n${place}`);
  };
  runs(compilation, seed, { count: 8, limits: { steps: 20_000 }, observe: () => ({ before }) });
  return hovers.size;
}

/** What a run evaluates to get the hovered value. For a left side, that is the right side. */
function expressionBehind({ view, span, role }: Subject): Span | undefined {
  const { text } = view.file;
  const { start, end } = view.place(span);
  if (role === "assigned") {
    const [, operator, value] = /^([^=;{]*= )([^;]*);/.exec(text.slice(end)) ?? [];
    return value
      ? { start: end + operator.length, end: end + operator.length + value.length }
      : undefined;
  }
  // A field's name in a record literal, and a qualifier, have values but cannot be passed.
  const isLabel = /[{,] ?$/.test(text.slice(start - 2, start)) && text[end] === ":";
  const isQualifier = /var \w+ : [\w ()-]*$/.test(text.slice(Math.max(0, start - 60), start));
  return (role === "operand" || role === "result") && !isLabel && !isQualifier
    ? { start, end }
    : undefined;
}

function describes(hover: string, value: Value): boolean {
  const [summary = ""] = hover.trim().split("\n");
  if (value === null) return /(always|may be) null|Returns nothing/.test(summary);
  if (typeof value === "string") return summary.includes("string");
  // A function's own name shows its declaration.
  if (typeof value !== "bigint" && value.kind === "function") return !/null|`\[/.test(summary);
  if (typeof value !== "bigint") return summary.includes(value.kind);
  const [, low, high] = /^`\[(\S+), (\S+)\]`/.exec(summary) ?? [];
  if (!low) return false;
  return (low === "-∞" || BigInt(low) <= value) && (high === "+∞" || value <= BigInt(high));
}
