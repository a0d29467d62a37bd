import type { Options } from "../../../../src/analyses/options";
import { chosenConstraints } from "../../../../src/cli/results/answer";
import { jsonResult } from "../../../../src/cli/results/json";
import type { Compilation } from "../../../../src/languages/compilation";
import { finish } from "../../../../src/solvers/work";
import { answerOf } from "../dataflow/check";

type Source = string | Compilation;

/** With `JOIN(v)` written out. */
export function constraintsOf(name: string, source: Source, options?: Partial<Options>): string[] {
  return chosenConstraints(answerOf(name, source, options)).map((one) => one.expanded ?? one.text);
}

export function derivationOf(name: string, source: Source) {
  return finish(answerOf(name, source).result.derivation("main"));
}

export function jsonOf(
  name: string,
  source: Source,
  flags: object = {},
  options?: Partial<Options>,
) {
  return JSON.parse(jsonResult({ ...answerOf(name, source, options), ...flags }));
}

export function lines(text: string): string[] {
  return text.trim().split(/\n\s*/);
}
