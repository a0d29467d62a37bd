import assert from "node:assert/strict";
import type { FailureKind } from "../../src/interpreter/failure";
import type { Limits } from "../../src/interpreter/limits";
import type { LanguageId } from "../../src/languages/compilation";
import { shifted } from "../../src/languages/span";
import { compile, type CompileOptions } from "../support/compile";
import type { RunInput } from "../support/generate";
import { marked, withRanges } from "../support/marks";
import { run } from "../support/runs";

type Options = Partial<RunInput> & CompileOptions & { limits?: Partial<Limits> };

/** The lines of the output, and then the result. */
export function printedBy(language: LanguageId, text: string, options: Options = {}): string[] {
  const compilation = compile(language, text, options);
  const { failure, output } = run(compilation, options, { printResult: true });
  assert.equal(failure?.message, undefined);
  return output.split("\n").slice(0, -1);
}

/** A range in the program marks the operand at fault, or the operation if no operand is. */
export function checkFailure(
  language: LanguageId,
  kind: FailureKind,
  source: string,
  options: Options = {},
) {
  const { text, ranges } = marked(source);
  const compilation = compile(language, text, options);
  const { failure } = run(compilation, options, { limits: options.limits });
  assert.equal(failure?.kind, kind, failure?.message);
  if (ranges.length > 0) {
    const { sourceMap, offset } = compilation.sourceOf(failure.at!.procedure);
    const { span, operands } = sourceMap.instructions[failure.at!.node];
    const blamed = failure.operand === undefined ? span : operands[failure.operand];
    assert.equal(withRanges(text, [shifted(blamed, offset)]), source);
  }
  return failure;
}
