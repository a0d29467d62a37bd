// The quick fix that wraps a statement in a test for null, where skipping it breaks nothing else.

import type { NodeId } from "../../ir/instructions";
import { targetOf } from "../../ir/operands";
import { ssaOf } from "../../ir/ssa";
import type { LanguageId } from "../../languages/compilation";
import type { Fix } from "../../languages/diagnostic";
import type { StatementSource } from "../../languages/source-map";
import type { Span } from "../../languages/span";
import type { ProcedureView } from "../procedure-view";
import { statementAt } from "./paths";
import { insertion } from "../fixes/edits";
import { hasEffect, nodesOfStatement } from "../fixes/statements";

export function guardFix(
  view: ProcedureView,
  language: LanguageId,
  node: NodeId,
  expression: Span,
): Fix | undefined {
  const statement = statementAt(view, node);
  const isSimple = statement?.kind === "assignment" || statement?.kind === "other";
  if (!isSimple || !statement.inBlock || view.procedure.kind === "constructor") return undefined;

  // The test evaluates the expression once more, and earlier.
  const { instructions } = view.procedure;
  const nodes = nodesOfStatement(view, node);
  if (nodes.some((one) => one < node && hasEffect(instructions[one]))) return undefined;
  if (!nodes.every((one) => canBeSkipped(view, one, statement))) return undefined;

  const test = `${view.text(expression)} != null`;
  const header = language === "tip" ? `if (${test})` : `if ${test}`;
  const { start, end } = statement.whole;
  return {
    title: `Run this only if ${view.quote(expression)} is not null`,
    edits: [insertion(start, `${header} { `), insertion(end, " }")],
  };
}

/** Skipping an assignment must neither leave its variable without a value nor stall a loop. */
function canBeSkipped(view: ProcedureView, node: NodeId, statement: StatementSource): boolean {
  const instruction = view.procedure.instructions[node];
  const { assigned } = view.sourceMap.instructions[node];
  if (!assigned) return instruction.kind !== "abort" && instruction.kind !== "assert";
  if (instruction.kind === "store" && instruction.place.kind === "local") return false;

  const namesIn = (span: Span): string[] => view.text(span).match(/\w+/g) ?? [];
  const drivesLoop = view.sourceMap.statements.some(
    ({ kind, whole, span }) =>
      kind === "while" &&
      whole.start < statement.whole.start &&
      statement.whole.end <= whole.end &&
      namesIn(span).some((name) => namesIn(assigned).includes(name)),
  );
  return !drivesLoop && (instruction.kind === "store" || hasEarlierValue(view, node));
}

function hasEarlierValue({ procedure, sourceMap }: ProcedureView, node: NodeId): boolean {
  const variable = targetOf(procedure.instructions[node]);
  if (procedure.parameters.some((parameter) => parameter === variable)) return true;
  const { parent } = ssaOf(procedure).dominators;
  for (let above = parent[node]; above > 0; above = parent[above]) {
    const assigns = targetOf(procedure.instructions[above]) === variable;
    if (assigns) return sourceMap.instructions[above].assigned !== undefined;
  }
  return false;
}
