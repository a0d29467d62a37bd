// What an expression in half-typed code can be. Such code is a hole to the analyses, so a copy of
// the text gets a complete statement with the expression in it, just before the broken one.

import type { ClassId, ProcedureId } from "../../ir/program";
import type { Compilation, LanguageId, PlacedProcedure } from "../../languages/compilation";
import { type Span, touches } from "../../languages/span";
import type { Work } from "../../solvers/work";
import { classesOf, firstOperands } from "./members";
import { visibleAt } from "./occurrences";
import type { AnalyzedProgram, WhatIf } from "./program";

export interface Possibilities {
  /** By its values, or else by its annotation. */
  readonly classes: readonly ClassId[];
  /** The fields of the records among its values. */
  readonly fields: readonly string[];
  readonly functions: readonly ProcedureId[];
}

const NO_POSSIBILITIES: Possibilities = { classes: [], fields: [], functions: [] };

/**
 * How the statement opens. It compares the expression with itself, which takes any value and is
 * well typed: a type error would have all of a TIP program's types solved again.
 */
const OPENINGS: Readonly<Record<LanguageId, string>> = { tip: "output ", teal: "var _ := " };

export function* probe(
  compilation: Compilation,
  expression: Span,
  whatIf: WhatIf,
): Work<Possibilities> {
  const { text } = compilation.root;
  const at = statementStart(compilation, expression.start);
  if (at === undefined) return NO_POSSIBILITIES;

  const opening = OPENINGS[compilation.language];
  const copy = text.slice(expression.start, expression.end);
  const variant = `${text.slice(0, at)}${opening}${copy} == ${copy}; ${text.slice(at)}`;
  const start = at + opening.length;
  const copied = { start, end: start + copy.length };
  const found = whatIf(variant, (program) => possibilitiesOf(copied, program));
  yield;
  if (!found) return NO_POSSIBILITIES;
  const { classes, fields, functions, type } = found;
  if (classes.length > 0 || !type) return { classes, fields, functions };
  return { classes: yield* classesNamedBy(type, compilation, expression.start), fields, functions };
}

function statementStart(compilation: Compilation, offset: number): number | undefined {
  const starts = proceduresAt(compilation, offset).flatMap((placed) =>
    placed.sourceMap.statements.map(({ whole }) => placed.offset + whole.start),
  );
  return starts.sort((left, right) => left - right).findLast((start) => start <= offset);
}

/** By its values alone, and with its annotated type. */
function possibilitiesOf(
  copied: Span,
  { compilation, values }: AnalyzedProgram,
): Possibilities & { type?: string } {
  const found = proceduresAt(compilation, copied.start).flatMap((placed) => {
    const { procedure, sourceMap, offset } = placed;
    const node = procedure.instructions.findLastIndex(
      ({ kind }, at) =>
        kind === "binary" && offset + sourceMap.instructions[at].span.start === copied.start,
    );
    return values && node >= 0 ? firstOperands(values, procedure.id, node) : [];
  });
  return {
    type: compilation.typeAt({ uri: compilation.root.uri, ...copied }),
    classes: classesOf(found),
    fields: [...new Set(found.flatMap((value) => [...(value.fields?.keys() ?? [])]))],
    functions: [...new Set(found.flatMap((value) => value.functions))],
  };
}

function* classesNamedBy(type: string, compilation: Compilation, offset: number): Work<ClassId[]> {
  // The base type comes after the qualifiers, and may have arguments.
  const name = type.replace(/\[.*/, "").split(" ").at(-1);
  const visible = yield* visibleAt(compilation, offset);
  return visible
    .filter((one) => one.kind === "class" && one.name === name)
    .map((one) => one.symbol);
}

function proceduresAt(compilation: Compilation, offset: number): PlacedProcedure[] {
  const units = compilation.root.units.filter((within) => touches(within, offset));
  const lowered = units.flatMap(({ unit }) => unit.procedures);
  return lowered.map(({ procedure }) => compilation.sourceOf(procedure.id));
}
