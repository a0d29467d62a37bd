// How a run relates to the program's text: whether it may start, and where it failed.

import { fileSpan } from "../analyses/results/source-names";
import type { NodeId } from "../ir/instructions";
import type { Compilation, LoweredProcedure } from "../languages/compilation";
import type { Diagnostic } from "../languages/diagnostic";
import type { FileSpan } from "../languages/span";
import { codeOf } from "./code";
import type { Failure, FailureKind, ProgramPoint } from "./failure";

/** The others are shown at the operation. Either way, it is where `check` puts the finding. */
const SHOWN_AT_OPERAND = new Set<FailureKind>([
  "null-operand",
  "nonnull",
  "uninitialized",
  "wrong-kind",
]);

const CALLS_AT_EACH_END = 10;

export interface Admission {
  readonly runnable: boolean;
  /** The static errors of all files, as they are to be shown. */
  readonly remarks: readonly Pick<Diagnostic, "span" | "message">[];
}

/** Only type errors leave a program with a meaning to run. */
export function admit({ files }: Compilation): Admission {
  const diagnostics = [...files.values()].flatMap((file) => file.diagnostics);
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  const runnable = errors.every(({ code }) => code === "type-error");
  const label = runnable ? "note: running despite a type error" : "error";
  const remarks = errors.map(({ span, message }) => ({ span, message: `${label}: ${message}` }));
  return { runnable, remarks };
}

/** A run that could not start failed at the entry's name, or else at the start of the file. */
export function failureSpan(compilation: Compilation, { at, kind, operand }: Failure): FileSpan {
  if (at) return spanOfPoint(compilation, at, SHOWN_AT_OPERAND.has(kind) ? operand : undefined);
  const { program, root } = compilation;
  if (!program.entry) return { uri: root.uri, start: 0, end: 0 };
  const entry = compilation.sourceOf(program.entry.procedure);
  return fileSpan(entry, entry.sourceMap.name);
}

export function spanOfPoint(
  compilation: Compilation,
  { procedure, node }: ProgramPoint,
  operand?: number,
): FileSpan {
  const placed = compilation.sourceOf(procedure);
  const { span, operands, dereference } =
    placed.sourceMap.instructions[operationFrom(placed, node)];
  const blamed = operand === undefined ? undefined : operands[operand];
  return fileSpan(placed, blamed ?? dereference ?? span);
}

/** A limit can strike at a label or a jump, which has no text. What it leads to stands in for it. */
export function operationFrom({ procedure, sourceMap }: LoweredProcedure, node: NodeId): NodeId {
  const code = codeOf(procedure);
  const isMarker = (at: NodeId): boolean =>
    sourceMap.instructions[at].statement === undefined &&
    ["entry", "skip", "jump"].includes(code[at].instruction.kind);
  while (isMarker(node)) node = code[node].next;
  return Math.min(node, code.length - 2);
}

/** The failure's place and those of its callers, innermost first. A long stack shows both ends. */
export function stackLines(
  compilation: Compilation,
  failure: Failure,
  nameOf: (span: FileSpan) => string,
): string[] {
  const { at, callers } = failure;
  const stack = at ? [at, ...callers] : [];
  const lineOf = (point: ProgramPoint): string => {
    const { name } = compilation.sourceOf(point.procedure).procedure;
    const span = point === at ? failureSpan(compilation, failure) : spanOfPoint(compilation, point);
    return `  in ${name} at ${nameOf(span)}`;
  };
  const hidden = stack.length - 2 * CALLS_AT_EACH_END;
  if (hidden <= 1) return stack.map(lineOf);
  return [
    ...stack.slice(0, CALLS_AT_EACH_END).map(lineOf),
    `  … ${hidden.toLocaleString("en")} more calls …`,
    ...stack.slice(-CALLS_AT_EACH_END).map(lineOf),
  ];
}
