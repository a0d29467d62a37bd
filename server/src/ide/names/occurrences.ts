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
import { mapEach, type Work } from "../../solvers/work";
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
  return inOrder(
    units.map((within) => select(file, within, ({ span }) => overlaps(span, within.start))),
  );
}

export function namesSpelled(files: Iterable<CompiledFile>, spelling: string): Work<PlacedName[]> {
  return selectAll(files, ({ name }) => name === spelling);
}

/** The names after a `.` or in a record literal. */
export function memberNamesIn(file: CompiledFile): Work<PlacedName[]> {
  return selectAll(
    [file],
    ({ refersTo }) => refersTo.kind === "field" || refersTo.kind === "method",
  );
}

/** Those that are not local, members included, in order. */
export function* declarationsIn(
  compilation: Compilation,
  files: Iterable<CompiledFile>,
): Work<Declared[]> {
  const names = yield* selectAll(files, declaresSymbol);
  return (yield* mapEach(names, (name) => declarationBehind(compilation, name))).filter(isDeclared);
}

/** What can be written bare at an offset of the root file, locals aside. */
export function visibleAt(compilation: Compilation, offset: number): Work<Declaration[]> {
  return mapEach(compilation.visibleAt(offset), (declaration) => declaration);
}

export function declaresSymbol({ role, refersTo }: Occurrence): boolean {
  return role === "declaration" && refersTo.kind !== "local";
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

type Wanted = (occurrence: Occurrence) => boolean;

/** By file, and then in order. */
function* selectAll(files: Iterable<CompiledFile>, wanted: Wanted): Work<PlacedName[]> {
  const byFile: PlacedName[][] = [];
  for (const file of files) {
    byFile.push(inOrder(yield* mapEach(file.units, (within) => select(file, within, wanted))));
  }
  return byFile.flat();
}

function select(file: CompiledFile, within: PlacedUnit, wanted: Wanted): PlacedName[] {
  return occurrencesOf(within, file)
    .filter(wanted)
    .map(({ name, role, refersTo, span }) => {
      const { start, end } = shifted(span, within.start);
      return { name, role, refersTo, span: { uri: file.uri, start, end }, file, within };
    });
}

/** A class's own names lie before, between and after its methods' units. */
function inOrder(byUnit: readonly PlacedName[][]): PlacedName[] {
  return byUnit.flat().sort((left, right) => left.span.start - right.span.start);
}
