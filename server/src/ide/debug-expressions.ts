// What an editor should look up and evaluate in the text while a run is stopped.

import type { Compilation, Occurrence, PlacedUnit } from "../languages/compilation";
import { shifted, touches, type Span } from "../languages/span";

export interface NamedSpan extends Span {
  readonly name: string;
}

/** Each variable of the stopped function once: where it was last mentioned, up to `end`. */
export function inlineVariables(compilation: Compilation, stop: number, end: number): NamedSpan[] {
  const placed = unitAt(compilation, stop);
  if (!placed) return [];
  const { unit, start } = placed;
  const isInScope = ({ refersTo }: Occurrence): boolean =>
    refersTo.kind !== "local" || touches(unit.locals[refersTo.local].scope, stop - start);

  const last = new Map<string, NamedSpan>();
  for (const occurrence of unit.occurrences) {
    const { name, span } = occurrence;
    if (start + span.start > end) break;
    if (isVariable(compilation, occurrence) && isInScope(occurrence)) {
      last.set(name, { name, ...shifted(span, start) });
    }
  }
  return [...last.values()];
}

/** A variable; or for a field, an index or a `*`, the whole access. A call is never offered. */
export function expressionAt(compilation: Compilation, offset: number): Span | undefined {
  const placed = unitAt(compilation, offset);
  if (!placed) return undefined;
  const { unit, start } = placed;
  const covers = (span: Span): boolean => span.start <= offset - start && offset - start < span.end;

  const named = unit.occurrences.find(({ span }) => covers(span));
  if (named && isVariable(compilation, named)) return shifted(named.span, start);
  const accesses = unit.procedures.flatMap(({ procedure, sourceMap }) =>
    sourceMap.instructions.filter(({ span, synthetic }, node) => {
      const isAccess = ["load", "store", "select"].includes(procedure.instructions[node].kind);
      return isAccess && !synthetic && covers(span) && (!named || span.end === named.span.end);
    }),
  );
  // An inner access is made before the one around it.
  return accesses.length > 0 ? shifted(accesses[0].span, start) : undefined;
}

function isVariable({ program }: Compilation, { refersTo }: Occurrence): boolean {
  if (refersTo.kind === "symbol") return program.globals.has(refersTo.symbol);
  return refersTo.kind === "local";
}

function unitAt({ root }: Compilation, offset: number): PlacedUnit | undefined {
  return root.units.findLast((unit) => touches(unit, offset));
}
