// What an expression in half-typed code can be. Such code is a hole to the analyses, so a copy of
// the text gets a complete statement with the expression in it, just before the broken one.

import type { ClassId, ProcedureId } from "../../ir/program";
import type { Compilation, LanguageId, PlacedProcedure } from "../../languages/compilation";
import { type Span, touches } from "../../languages/span";
import { classesOf, firstOperands } from "./members";
import type { AnalyzedProgram, WhatIf } from "./program";

export interface Possibilities {
  /** By its values, or else by its annotation. */
  readonly classes: readonly ClassId[];
  /** The fields of the records among its values. */
  readonly fields: readonly string[];
  readonly functions: readonly ProcedureId[];
}

export const NO_POSSIBILITIES: Possibilities = { classes: [], fields: [], functions: [] };

/** The text before and after the expression. A comparison takes any value, and never fails. */
const PROBES: Readonly<Record<LanguageId, readonly [string, string]>> = {
  tip: ["output ", " == null; "],
  teal: ["var _ := ", " == null; "],
};

export function probe(compilation: Compilation, expression: Span, whatIf: WhatIf): Possibilities {
  const { text } = compilation.root;
  const at = statementStart(compilation, expression.start);
  if (at === undefined) return NO_POSSIBILITIES;

  const [opening, closing] = PROBES[compilation.language];
  const copy = text.slice(expression.start, expression.end);
  const variant = text.slice(0, at) + opening + copy + closing + text.slice(at);
  const start = at + opening.length;
  const copied = { start, end: start + copy.length };
  return whatIf(variant, (program) => possibilitiesOf(copied, program)) ?? NO_POSSIBILITIES;
}

function statementStart(compilation: Compilation, offset: number): number | undefined {
  const starts = proceduresAt(compilation, offset).flatMap((placed) =>
    placed.sourceMap.statements.map(({ whole }) => placed.offset + whole.start),
  );
  return starts.sort((left, right) => left - right).findLast((start) => start <= offset);
}

function possibilitiesOf(copied: Span, { compilation, values }: AnalyzedProgram): Possibilities {
  const found = proceduresAt(compilation, copied.start).flatMap((placed) => {
    const { procedure, sourceMap, offset } = placed;
    const node = procedure.instructions.findLastIndex(
      ({ kind }, at) =>
        kind === "binary" && offset + sourceMap.instructions[at].span.start === copied.start,
    );
    return values && node >= 0 ? firstOperands(values, procedure.id, node) : [];
  });
  const classes = classesOf(found);
  return {
    classes: classes.length > 0 ? classes : annotatedClasses(compilation, copied),
    fields: [...new Set(found.flatMap((value) => [...(value.fields?.keys() ?? [])]))],
    functions: [...new Set(found.flatMap((value) => value.functions))],
  };
}

function annotatedClasses(compilation: Compilation, expression: Span): ClassId[] {
  const type = compilation.typeAt({ uri: compilation.root.uri, ...expression });
  // The base type comes after the qualifiers, and may have arguments.
  const name = type?.replace(/\[.*/, "").split(" ").at(-1);
  const visible = compilation.visibleAt(expression.start);
  return visible
    .filter((one) => one.kind === "class" && one.name === name)
    .map((one) => one.symbol);
}

function proceduresAt(compilation: Compilation, offset: number): PlacedProcedure[] {
  const units = compilation.root.units.filter((within) => touches(within, offset));
  const lowered = units.flatMap(({ unit }) => unit.procedures);
  return lowered.map(({ procedure }) => compilation.sourceOf(procedure.id));
}
