// Which value a position in the text stands for.

import { NOTHING, planOf, type Activation, type Value } from "../../analyses/values";
import type { Instruction, NodeId, Operand, Place, VariableId } from "../../ir/instructions";
import { contains, shifted, touches, type Span } from "../../languages/span";
import type { Snapshot } from "../../workspace/snapshot";
import { declarationBehind, nameAt, namesIn } from "../names/occurrences";
import { viewsAt, type ProcedureView } from "../procedure-view";
import { everythingIn } from "./holdings";

export interface Subject {
  readonly view: ProcedureView;
  /** Counted from the view's unit. */
  readonly span: Span;
  /** An assignment's left side; an operand; what an expression computes; a parameter; a local at any time. */
  readonly role: "assigned" | "operand" | "result" | "parameter" | "declared";
  /** The instruction before which an operand is read, or that gives any other value. */
  readonly node?: NodeId;
  /** Nothing, in a context that does not get here. */
  valueIn(activation: Activation): Value;
}

export function subjectAt(snapshot: Snapshot, offset: number): Subject | undefined {
  const subject = smallestAt(snapshot, offset);
  const name = nameAt(snapshot.compilation.root, offset);
  if (subject?.node === undefined || subject.role === "operand" || !name) return subject;
  const { view, node } = subject;
  const step = view.procedure.instructions[node];
  // The variable that receives an expression's value is no part of that expression.
  if (subject.role === "assigned" && step.kind !== "store") return subject;
  const span = shifted(name.span, -view.offset);
  const isOnName = offset < name.span.end;
  if (step.kind === "record" && isOnName) return givenField(view, node, span);
  if ("place" in step && "path" in step.place && isOnName)
    return enclosingPlace(snapshot, subject, step.place, span, step.kind === "address");

  // The `int` of `new array[int](n)` has no value, whereas a callee's name stands for its call.
  const kind = declarationBehind(snapshot.compilation, name)?.kind;
  const isType = kind === "type" || kind === "class" || kind === "alias";
  const { callee } = view.sourceMap.instructions[node];
  return isType && !(callee && touches(callee, offset - view.offset)) ? undefined : subject;
}

/**
 * No instruction reads the `r` of `r.a`, or the `x` of `&x`, if it is in memory. Of a variable we
 * can say what it holds at any time; of the `(*p).a` in `(*p).a.b`, nothing.
 */
function enclosingPlace(
  { compilation }: Snapshot,
  whole: Subject,
  place: Extract<Place, { path: unknown }>,
  name: Span,
  isAddress: boolean,
): Subject | undefined {
  const { view, span } = whole;
  const rest = view.place({ start: name.end, end: span.end });
  const later = namesIn(compilation.root, rest).filter((one) => contains(rest, one.span));
  if (later.length === 0 && !isAddress) return whole;
  if (place.kind !== "local") return undefined;
  const path = place.path.slice(0, place.path.length - later.length);
  return declared(view, name, place.variable, path);
}

function declared(
  view: ProcedureView,
  span: Span,
  variable: VariableId,
  path: readonly string[],
): Subject {
  const valueIn = (activation: Activation): Value => {
    const context = view.contexts.find((one) => one.activation === activation);
    const whole = context ? everythingIn(context, variable) : NOTHING;
    return path.reduce((record, field) => record.fields?.get(field) ?? NOTHING, whole);
  };
  return { view, span, role: "declared", valueIn };
}

/** Of equals, the first that `subjectsAt` gives. */
function smallestAt(snapshot: Snapshot, offset: number): Subject | undefined {
  let best: Subject | undefined;
  let bestSize = Infinity;
  for (const view of viewsAt(snapshot, offset)) {
    const at = offset - view.offset;
    for (const subject of subjectsAt(view, at)) {
      const { start, end } = subject.span;
      // A span that merely ends here counts only if none goes on.
      const size = end - start + (end === at ? view.file.text.length : 0);
      if (size < bestSize) [best, bestSize] = [subject, size];
    }
  }
  return best;
}

function* subjectsAt(view: ProcedureView, at: number): Iterable<Subject> {
  const { procedure, sourceMap } = view;
  const sources = [...sourceMap.instructions.entries()];
  const resultAt =
    (node: NodeId) =>
    (activation: Activation): Value =>
      activation.steps[node]?.result ?? NOTHING;

  for (const [node, { assigned }] of sources) {
    if (assigned && touches(assigned, at))
      yield { view, span: assigned, role: "assigned", node, valueIn: resultAt(node) };
  }
  for (const [node, { span, synthetic }] of sources) {
    if (!synthetic && touches(span, at) && isExpression(procedure.instructions[node])) {
      yield { view, span, role: "result", node, valueIn: resultAt(node) };
    }
  }
  for (const [variable, span] of sourceMap.variables.entries()) {
    if (!span || !touches(span, at)) continue;
    const position = procedure.parameters.indexOf(variable);
    yield position >= 0
      ? { view, span, role: "parameter", valueIn: ({ input }) => input.parameters[position] }
      : declared(view, span, variable, []);
  }
  for (const [node, { span: whole, operands, synthetic }] of sources) {
    for (const [index, span] of operands.entries()) {
      // What lowering made up has its instruction's span.
      if (touches(span, at) && !(synthetic && span === whole)) yield operand(view, node, index);
    }
  }
}

/** A variable as it is where it stands, before the code to its right has narrowed it or a copy of it. */
function operand(view: ProcedureView, user: NodeId, index: number): Subject {
  const { operands: operandsAt, definitions } = planOf(view.procedure);
  const { operands, readBefore } = view.sourceMap.instructions[user];
  const read = operandsAt[user][index];
  const name = definitions.nameOf(read);
  const isSame = (other: Operand): boolean =>
    other === read || (name !== undefined && definitions.nameOf(other) === name);

  const node = readBefore?.[index] ?? user;
  let next = node;
  while (!operandsAt[next].some(isSame)) next++;
  const position = operandsAt[next].findIndex(isSame);
  const valueIn = ({ steps }: Activation): Value => steps[next]?.operands[position] ?? NOTHING;
  return { view, span: operands[index], role: "operand", node, valueIn };
}

/** The name of a field in a record literal stands for the value that follows it. */
function givenField(view: ProcedureView, record: NodeId, name: Span): Subject | undefined {
  const { operands } = view.sourceMap.instructions[record];
  const index = operands.findIndex(({ start }) => start >= name.end);
  return index < 0 ? undefined : { ...operand(view, record, index), span: name };
}

/** A copy is its operand, `output` is a statement, and no one wrote the length that a `for` takes. */
function isExpression(step: Instruction): boolean {
  if (step.kind === "builtin") return step.name !== "output";
  return "target" in step && step.kind !== "copy" && step.kind !== "loop-length";
}
