// Runs an analysis by name on a program whose answers stand in it as comments.

import assert from "node:assert/strict";
import type { Subject } from "../../../../src/analyses/analysis";
import { FlowAnalysis } from "../../../../src/analyses/flows/flow-analysis";
import { DEFAULT_OPTIONS, type Options } from "../../../../src/analyses/options";
import { factsText } from "../../../../src/analyses/results/facts-text";
import { ValueAnalysis } from "../../../../src/analyses/values";
import { placedPoints } from "../../../../src/cli/results/answer";
import { analysisNamed } from "../../../../src/ide/explorer/registry";
import type { Compilation } from "../../../../src/languages/compilation";
import { finish } from "../../../../src/solvers/work";
import { WorkLog } from "../../../../src/solvers/work-log";
import { compile } from "../../../support/compile";

/** A program with `fun` in it is Teal. */
export function subjectOf(source: string | Compilation): Subject {
  const compilation =
    typeof source === "string" ? compile(/\bfun\b/.test(source) ? "teal" : "tip", source) : source;
  let values, flows;
  return {
    compilation,
    get values() {
      return (values ??= finish(new ValueAnalysis().analyze(compilation.program, new WorkLog())));
    },
    get flows() {
      const analysis = new FlowAnalysis();
      return (flows ??= finish(analysis.analyze(compilation.program, this.values, new WorkLog())));
    },
  };
}

export function answerOf(
  name: string,
  source: string | Compilation,
  options: Partial<Options> = {},
) {
  const subject = subjectOf(source);
  const { compilation } = subject;
  const analysis = analysisNamed(name);
  const result = finish(analysis.run(subject, { ...DEFAULT_OPTIONS, ...options }));
  return {
    analysis,
    subject,
    compilation,
    result,
    procedures: [...compilation.program.procedures.keys()],
  };
}

/**
 * `// before FACTS` and `// after FACTS` speak of the first statement on their line. For values,
 * they need only name some variables. `// remark TEXT` and `// no remark` speak of its remark.
 */
export function check(name: string, source: string, options: Partial<Options> = {}): void {
  const points = placedPoints(answerOf(name, source, options));
  const comment = /\/\/ (before|after|remark|no remark)(.*)/;
  assert.match(source, comment);
  const answered = source.split("\n").map((text, index) =>
    text.replace(comment, (_, side, expected) => {
      const point = points.find(({ line }) => line === index + 1);
      if (side.endsWith("remark"))
        return point.remark ? `// remark ${point.remark}` : "// no remark";
      const facts = point[side];
      if (facts.kind !== "values") return `// ${side} ${factsText(facts)}`;
      const names = [...expected.matchAll(/(\S+) ↦/g)].map((match) => match[1]);
      return `// ${side} ${names.map((one) => `${one} ↦ ${facts.values.get(one)}`).join(", ")}`;
    }),
  );
  assert.equal(answered.join("\n"), source);
}
