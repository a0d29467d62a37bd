// The path of a finding in words: where it begins, and each step as a related place.

import type { Origin, PathStep } from "../../analyses/flows/flows";
import type { ProgramPoint } from "../../interpreter/failure";
import type { NodeId } from "../../ir/instructions";
import type { ProcedureId } from "../../ir/program";
import type { StatementSource } from "../../languages/source-map";
import type { Span } from "../../languages/span";
import { viewOf, type ProcedureView, type ProgramView } from "../procedure-view";
import type { Note } from "./finding";

export function statementAt(
  { sourceMap }: ProcedureView,
  node: NodeId,
): StatementSource | undefined {
  const { statement } = sourceMap.instructions[node];
  return statement === undefined ? undefined : sourceMap.statements[statement];
}

/** `subject` is what travels: "the null", "the address". The path's last step is the finding itself. */
export function pathNotes(
  snapshot: ProgramView,
  path: readonly PathStep[],
  subject: string,
): Note[] {
  return path.flatMap((step) => noteOf(snapshot, step, subject) ?? []);
}

/** A clause that says where a path begins, as seen from the procedure that has the finding. */
export function originClause(
  snapshot: ProgramView,
  [first]: readonly PathStep[],
  from: ProcedureId,
): string {
  return first.kind === "origin" ? birthClause(snapshot, first, from) : "it is passed in";
}

/** Where a null, a missing value or an address comes into being. */
export interface Birth extends ProgramPoint {
  readonly origin: Origin;
}

export function birthClause(snapshot: ProgramView, birth: Birth, from: ProcedureId): string {
  const { origin, procedure } = birth;
  const clause = describeOrigin(snapshot, birth);
  const namesItsPlace =
    origin.kind === "global" ||
    origin.kind === "untraced" ||
    (origin.kind === "null" && origin.reason === "no-return");
  if (namesItsPlace || procedure === from) return clause;
  return `in \`${viewOf(snapshot, procedure).procedure.name}\`, ${clause}`;
}

export function birthNote(snapshot: ProgramView, birth: Birth): Note {
  const { origin, procedure, node } = birth;
  const message = describeOrigin(snapshot, birth);
  if (origin.kind === "global") return { global: origin.global, message };
  const { instructions, variables, name } = viewOf(snapshot, procedure).sourceMap;
  if (origin.kind === "untraced" && node === 0) return { procedure, span: name, message };
  const { span, operands } = instructions[node];
  if (origin.kind === "null") return { procedure, span: operands[origin.operand], message };
  const declaration = origin.kind === "variable" ? variables[origin.variable] : undefined;
  return { procedure, span: declaration ?? span, message };
}

function describeOrigin(snapshot: ProgramView, { origin, procedure, node }: Birth): string {
  if (origin.kind === "global") {
    const name = snapshot.compilation.program.globals.get(origin.global)?.name;
    return `the global \`${name}\` starts as null`;
  }
  const view = viewOf(snapshot, procedure);
  const { span, operands } = view.sourceMap.instructions[node];
  switch (origin.kind) {
    case "null":
      if (origin.reason === "no-return")
        return `\`${view.procedure.name}\` can end without a \`return\`, which gives null`;
      if (origin.reason === "unassigned")
        return `${view.quote(operands[origin.operand])} is declared without a value, so it starts as null`;
      return `the null comes from ${quoteStatement(view, node, operands[origin.operand])}`;
    case "field":
      return `${view.quote(span)} leaves the field \`${origin.field}\` null`;
    case "element":
      return `the elements of ${view.quote(span)} are null until they are filled`;
    case "builtin":
      return `${view.quote(span)} returns null`;
    case "test":
      return `the condition ${view.quote(span)} allows for null`;
    case "untraced": {
      const what = origin.isNull ? "a null" : "a cell without a value";
      return `there may be ${what} in memory that was too costly to follow`;
    }
    case "cell":
      return `${view.quote(span)} makes a cell without a value`;
    case "variable":
      return `\`${view.procedure.variables[origin.variable].name}\` is declared without a value`;
    case "address":
      return `the address of \`${view.procedure.variables[origin.variable].name}\` is taken`;
  }
}

function noteOf(snapshot: ProgramView, step: PathStep, subject: string): Note | undefined {
  const { procedure, node } = step;
  // The start of the program has no text.
  const hasText = snapshot.compilation.program.procedures.has(procedure);
  if (step.kind === "origin") {
    return hasText || step.origin.kind === "global" ? birthNote(snapshot, step) : undefined;
  }
  if (!hasText) return undefined;
  const view = viewOf(snapshot, procedure);
  const { span, assigned, synthetic } = view.sourceMap.instructions[node];
  const note = (message: string, at = span): Note => ({
    procedure,
    span: at,
    message,
  });
  const nameOf = (callee: ProcedureId): string => `\`${viewOf(snapshot, callee).procedure.name}\``;

  switch (step.kind) {
    case "branch":
      if (!synthetic) return note(`${view.quote(span)} is ${step.outcome}`);
      if (statementAt(view, node)?.kind !== "for") return undefined;
      return note(`the loop over ${view.quote(span)} ${step.outcome ? "runs" : "ends"}`);
    case "call":
      return note(`${subject} goes into ${nameOf(step.callee)}`);
    case "return": {
      const isAssigned = assigned && step.asResult;
      const further = isAssigned ? ` and is assigned to ${view.quote(assigned)}` : "";
      return note(`${subject} comes out of ${nameOf(step.callee)}${further}`);
    }
    case "move": {
      const action = describeMove(view, node);
      return action ? note(`${subject} ${action}`, assigned) : undefined;
    }
    case "gap":
      return note("further steps, from here on, are left out");
    case "use":
      return undefined;
  }
}

/** Nothing for a move into a temporary that the reader would not think of as a step. */
function describeMove(view: ProcedureView, node: NodeId): string | undefined {
  const { span, assigned, synthetic } = view.sourceMap.instructions[node];
  const { kind } = view.procedure.instructions[node];
  if (kind === "return") return `is returned by \`${view.procedure.name}\``;
  if (kind === "store") return synthetic ? undefined : `is stored in ${view.quote(span)}`;
  if (["alloc", "record", "new-object", "array-literal"].includes(kind))
    return `is put into ${view.quote(span)}`;
  if (kind !== "load" || synthetic) return assigned && `is assigned to ${view.quote(assigned)}`;
  return `is read from ${view.quote(span)}${assigned ? ` into ${view.quote(assigned)}` : ""}`;
}

function quoteStatement(view: ProcedureView, node: NodeId, focus: Span): string {
  const { span } = statementAt(view, node) ?? view.sourceMap.instructions[node];
  return view.quote(view.text(span).endsWith(";") ? { ...span, end: span.end - 1 } : span, focus);
}
