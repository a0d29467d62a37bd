// The names of a file, placed in it. Units keep them with spans that count from the unit's start.

import type {
  Compilation,
  CompiledFile,
  Declaration,
  Local,
  Occurrence,
  PlacedUnit,
} from "../../languages/compilation";
import { type FileSpan, shifted, type Span, touches } from "../../languages/span";
import { occurrencesOf } from "./holes";

export interface PlacedName extends Omit<Occurrence, "span"> {
  readonly span: FileSpan;
  readonly file: CompiledFile;
  readonly within: PlacedUnit;
}

/** A declaration that the user wrote. */
export type Declared = Declaration & Required<Pick<Declaration, "source">>;

export function nameAt(file: CompiledFile, offset: number): PlacedName | undefined {
  return namesIn(file, { start: offset, end: offset }).at(0);
}

/** The names that touch the range, in order. */
export function namesIn(file: CompiledFile, range: Span): PlacedName[] {
  const overlaps = (span: Span, base: number): boolean =>
    base + span.start <= range.end && range.start <= base + span.end;
  const units = file.units.filter((within) => overlaps(within, 0));
  return select(file, units, ({ span }, within) => overlaps(span, within.start));
}

export function namesSpelled(file: CompiledFile, spelling: string): PlacedName[] {
  return select(file, file.units, ({ name }) => name === spelling);
}

/** The names after a `.` or in a record literal. */
export function memberNamesIn(file: CompiledFile): PlacedName[] {
  return select(file, file.units, ({ refersTo }) => ["field", "method"].includes(refersTo.kind));
}

/** Those that are not local, members included, in order. */
export function declarationsIn(compilation: Compilation, file: CompiledFile): Declared[] {
  const names = select(file, file.units, ({ role, refersTo }) => {
    return role === "declaration" && refersTo.kind !== "local";
  });
  return names.map((name) => declarationBehind(compilation, name)).filter(isDeclared);
}

/** What the name stands for without any analysis. */
export function declarationBehind(
  compilation: Compilation,
  { refersTo }: Pick<Occurrence, "refersTo">,
): Declaration | undefined {
  const symbol = "symbol" in refersTo ? refersTo.symbol : undefined;
  return symbol === undefined ? undefined : compilation.declarationOf(symbol);
}

export function isDeclared(declaration: Declaration | undefined): declaration is Declared {
  return declaration?.source !== undefined;
}

export interface PlacedLocal extends Pick<Local, "name" | "kind" | "scope"> {
  readonly span: FileSpan;
}

export function localBehind({ refersTo, within, file }: PlacedName): PlacedLocal | undefined {
  if (refersTo.kind !== "local") return undefined;
  return placeLocal(within.unit.locals[refersTo.local], within, file);
}

/** The locals that are visible at the offset or hidden there, the innermost last. */
export function localsAt(file: CompiledFile, offset: number): PlacedLocal[] {
  return file.units
    .filter((within) => touches(within, offset))
    .flatMap((within) => within.unit.locals.map((local) => placeLocal(local, within, file)))
    .filter(({ scope }) => touches(scope, offset))
    .sort((left, right) => left.scope.start - right.scope.start);
}

/** The same for every program that has the file, which a symbol is not. */
export function keyOf({ uri, start }: FileSpan): string {
  return `${start} ${uri}`;
}

function placeLocal(local: Local, { start }: PlacedUnit, { uri }: CompiledFile): PlacedLocal {
  const { name, kind } = local;
  return {
    name,
    kind,
    span: { uri, ...shifted(local.span, start) },
    scope: shifted(local.scope, start),
  };
}

function select(
  file: CompiledFile,
  units: readonly PlacedUnit[],
  wanted: (occurrence: Occurrence, within: PlacedUnit) => boolean,
): PlacedName[] {
  const names: PlacedName[] = [];
  for (const within of units) {
    for (const occurrence of occurrencesOf(within, file)) {
      if (!wanted(occurrence, within)) continue;
      const { start, end } = shifted(occurrence.span, within.start);
      const span = { uri: file.uri, start, end };
      const { name, role, refersTo } = occurrence;
      names.push({ name, role, refersTo, span, file, within });
    }
  }
  // A class's own names lie before, between and after its methods' units.
  return names.sort((left, right) => left.span.start - right.span.start);
}
