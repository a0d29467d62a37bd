// How results name the parts of a program, so that every analysis does it alike.

import type { NodeId, VariableId } from "../../ir/instructions";
import type { Procedure, ProcedureId } from "../../ir/program";
import type { Compilation, CompiledFile, PlacedProcedure } from "../../languages/compilation";
import { shifted, type FileSpan, type Span } from "../../languages/span";
import { cached } from "../../solvers/collections";

/** `f.x`. A global's cell is its bare name, and a function's is its `name`. */
export function variableCellName(procedure: Procedure, variable: VariableId): string {
  return `${procedure.name}.${procedure.variables[variable].name}`;
}

/** `alloc@LINE:COLUMN` or `new@LINE:COLUMN`, for an instruction that allocates. */
export function siteName(compilation: Compilation, procedure: ProcedureId, node: NodeId): string {
  const placed = compilation.sourceOf(procedure);
  const keyword = placed.procedure.instructions[node].kind === "alloc" ? "alloc" : "new";
  const site = `${keyword}@${positionText(placed, placed.sourceMap.instructions[node].span)}`;
  if (placed.file.uri === compilation.root.uri) return site;
  return `${site} (${placed.file.uri.slice(placed.file.uri.lastIndexOf("/") + 1)})`;
}

/** The text of a span of the source map, as `oneLine` gives it. */
export function sourceText({ file, offset }: PlacedProcedure, span: Span): string {
  return oneLine(file.text.slice(offset + span.start, offset + span.end));
}

/** Without line breaks and without a final `;`. */
export function oneLine(text: string): string {
  return text.replace(/\s+/g, (blank) => (/[\r\n]/.test(blank) ? " " : blank)).replace(/;$/, "");
}

export function subscript(number: number): string {
  return `${number}`.replace(/\d/g, (digit) => "₀₁₂₃₄₅₆₇₈₉"[Number(digit)]);
}

export function fileSpan({ file, offset }: PlacedProcedure, span: Span): FileSpan {
  return { uri: file.uri, ...shifted(span, offset) };
}

/** `LINE:COLUMN` of the start of a span of the source map. */
export function positionText({ file, offset }: PlacedProcedure, span: Span): string {
  const { line, column } = positionIn(file, offset + span.start);
  return `${line}:${column}`;
}

/** Both count from 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

const lineStarts = new WeakMap<CompiledFile, number[]>();

export function positionIn(file: CompiledFile, offset: number): Position {
  const starts = cached(lineStarts, file, () => findLineStarts(file.text));
  let [low, high] = [0, starts.length - 1];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (starts[middle] <= offset) low = middle;
    else high = middle - 1;
  }
  return { line: low + 1, column: offset - starts[low] + 1 };
}

/** The lines from `first` to `last`, each without its line break. */
export function linesOfFile(
  file: CompiledFile,
  first: number,
  last: number,
): { line: number; source: FileSpan }[] {
  const starts = cached(lineStarts, file, () => findLineStarts(file.text));
  return starts.slice(first - 1, last).map((start, index) => {
    const { length } = file.text.slice(start, starts[first + index]).trimEnd();
    return { line: first + index, source: { uri: file.uri, start, end: start + length } };
  });
}

export function lineOf({ files }: Compilation, { uri, start }: FileSpan): number {
  return positionIn(files.get(uri)!, start).line;
}

function findLineStarts(text: string): number[] {
  const ends = text.matchAll(/\r\n|\r|\n/g);
  return [0, ...Array.from(ends, (end) => end.index + end[0].length)];
}
