// `unused-variable`: a local or a global that is never read. It stands for all of its dead stores.

import { readsOf } from "../../analyses/flows/reads";
import type { Instruction, NodeId, VariableId } from "../../ir/instructions";
import { targetOf } from "../../ir/operands";
import type { GlobalId } from "../../ir/program";
import type { Compilation, Unit } from "../../languages/compilation";
import type { Diagnostic, Fix } from "../../languages/diagnostic";
import { contains, type Span } from "../../languages/span";
import { append } from "../../solvers/collections";
import { mapEach, type Work } from "../../solvers/work";
import { merged, removal } from "../fixes/edits";
import { dropAssignment, hasEffect } from "../fixes/statements";
import type { ProcedureView, ProgramView } from "../procedure-view";
import type { Finding } from "./finding";
import { statementAt } from "./paths";

export function* unusedVariables(
  snapshot: ProgramView,
  view: ProcedureView,
  unit: Unit,
): Work<Finding[]> {
  const { procedure, sourceMap } = view;
  const { unreadVariables } = readsOf(procedure);
  if (procedure.broken || unreadVariables.size === 0) return [];
  const locals = new Map(unit.locals.toReversed().map((local) => [local.span.start, local]));
  const assignments = new Map<VariableId | undefined, NodeId[]>();
  const effects: Span[] = [];
  procedure.instructions.forEach((instruction, node) => {
    const { span, assigned } = sourceMap.instructions[node];
    if (assigned) append(assignments, variableWritten(instruction), node);
    if (hasEffect(instruction)) effects.push(span);
  });

  const findings = yield* mapEach(unreadVariables, (variable): Finding[] => {
    const { name } = procedure.variables[variable];
    const span = sourceMap.variables[variable];
    const local = span && locals.get(span.start);
    const writes = assignments.get(variable) ?? [];
    // A loop needs its variable, which no statement assigns. A leading `_` says "unused on purpose".
    const isLoopVariable = writes.some((node) => !statementAt(view, node));
    if (!span || local?.kind === "parameter" || isLoopVariable || name.startsWith("_")) return [];

    const message = `\`${name}\` is ${writes.length > 0 ? "assigned, but never read" : "never used"}`;
    const declaration = local?.removal;
    const runsQualifier = declaration && effects.some((effect) => contains(declaration, effect));
    const fix = runsQualifier
      ? undefined
      : removeVariable(snapshot, view, name, declaration, writes);
    return [{ code: "unused-variable", severity: "hint", span, message, fixes: fix && [fix] }];
  });
  return findings.flat();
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
  if (declaration) edits.unshift(removal(view.file.text, view.offset, declaration));
  const title = `Remove \`${name}\`${writes.length > 0 ? " and its assignments" : ""}`;
  return edits.length > 0 ? { title, edits: merged(edits) } : undefined;
}
