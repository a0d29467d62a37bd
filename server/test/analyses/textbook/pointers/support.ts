import { DEFAULT_OPTIONS } from "../../../../src/analyses/options";
import { sourceText } from "../../../../src/analyses/results/source-names";
import { finish } from "../../../../src/solvers/work";
import { compile } from "../../../support/compile";

/** These analyses need nothing but the compiled program. */
export function analyze(analysis, compilation, options = {}) {
  return finish(analysis.run({ compilation }, { ...DEFAULT_OPTIONS, ...options }));
}

/** The sets that are not empty, each as one string. */
export function plain(pointsTo) {
  const entries = [...pointsTo].filter(([, targets]) => targets.length > 0);
  return Object.fromEntries(entries.map(([cell, targets]) => [cell, targets.join(" ")]));
}

export function pointsTo(analysis, language, text) {
  return plain(analyze(analysis, compile(language, text)).pointsTo);
}

/** The facts before and after the statement that has this text. */
export function pointAt(analysis, language, text, statement, options = {}) {
  const compilation = compile(language, text);
  const result = analyze(analysis, compilation, options);
  for (const id of compilation.program.procedures.keys()) {
    const placed = compilation.sourceOf(id);
    const index = placed.sourceMap.statements.findIndex(
      ({ span }) => sourceText(placed, span) === statement,
    );
    if (index >= 0) return finish(result.points(id)).find((point) => point.statement === index);
  }
  throw new Error(`there is no statement ${statement}`);
}
