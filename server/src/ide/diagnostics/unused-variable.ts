// `unused-variable`: a local or a global that is never read. It stands for all of its dead stores.

import { readsOf } from "../../analyses/flows/reads";
import type { Instruction, VariableId } from "../../ir/instructions";
import { targetOf } from "../../ir/operands";
import type { GlobalId } from "../../ir/program";
import type { Compilation, Unit } from "../../languages/compilation";
import type { Diagnostic, Fix } from "../../languages/diagnostic";
import { contains, type Span } from "../../languages/span";
import { merged, removal } from "../fixes/edits";
import { dropAssignment, hasEffect } from "../fixes/statements";
import type { ProcedureView, ProgramView } from "../procedure-view";
import type { Finding } from "./finding";
import { statementAt } from "./paths";

export function unusedVariables(snapshot: ProgramView, view: ProcedureView, unit: Unit): Finding[] {
  const { procedure, sourceMap } = view;
  if (procedure.broken) return [];
  return [...readsOf(procedure).unreadVariables].flatMap((variable): Finding[] => {
    const { name } = procedure.variables[variable];
    const span = sourceMap.variables[variable];
    const local = unit.locals.find((one) => one.span.start === span?.start);
    const writes = [...procedure.instructions.keys()].filter(
      (node) =>
        variableWritten(procedure.instructions[node]) === variable &&
        sourceMap.instructions[node].assigned,
    );
    // A loop needs its variable, which no statement assigns. A leading `_` says "unused on purpose".
    const isLoopVariable = writes.some((node) => !statementAt(view, node));
    if (!span || local?.kind === "parameter" || isLoopVariable || name.startsWith("_")) return [];

    const message = `\`${name}\` is ${writes.length > 0 ? "assigned, but never read" : "never used"}`;
    const fix = removeVariable(snapshot, view, name, local?.removal, writes);
    return [{ code: "unused-variable", severity: "hint", span, message, fixes: fix && [fix] }];
  });
}

/** Nothing for one that has no declaration, or is unused on purpose. */
export function unusedGlobal(compilation: Compilation, global: GlobalId): Diagnostic | undefined {
  const { name, source } = compilation.declarationOf(global) ?? {};
  if (!source || name?.startsWith("_")) return undefined;
  const message = `the global \`${name}\` is never read`;
  return { code: "unused-variable", severity: "hint", span: source.name, message };
}

export function variableWritten(instruction: Instruction): VariableId | undefined {
  if (instruction.kind !== "store") return targetOf(instruction);
  return instruction.place.kind === "local" ? instruction.place.variable : undefined;
}

function removeVariable(
  snapshot: ProgramView,
  view: ProcedureView,
  name: string,
  declaration: Span | undefined,
  writes: readonly number[],
): Fix | undefined {
  const dropped = writes.map((node) => dropAssignment(snapshot, view, node));
  const edits = dropped.filter((edit) => edit !== undefined);
  if (edits.length < dropped.length) return undefined;
  const runsQualifier = view.sourceMap.instructions.some(
    ({ span }, node) =>
      declaration && contains(declaration, span) && hasEffect(view.procedure.instructions[node]),
  );
  if (runsQualifier) return undefined;
  if (declaration) edits.unshift(removal(view.file.text, view.offset, declaration));
  const title = `Remove \`${name}\`${writes.length > 0 ? " and its assignments" : ""}`;
  return edits.length > 0 ? { title, edits: merged(edits) } : undefined;
}
