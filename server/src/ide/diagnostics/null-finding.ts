// What the three diagnostics about null have in common: severity, origin, path and fixes.

import type { Fault } from "../../analyses/flows/flows";
import type { DiagnosticCode, Severity } from "../../languages/diagnostic";
import type { Span } from "../../languages/span";
import { guardFixes } from "../fixes/null-guards";
import type { ProcedureView, ProgramView } from "../procedure-view";
import type { Finding } from "./finding";
import { goalOfFault } from "./fault-goal";
import { originClause, pathNotes } from "./paths";
import { failedGuard } from "./null-pitfalls";

export const SEVERITIES: Readonly<Record<Fault["certainty"], Severity>> = {
  certain: "error",
  possible: "warning",
  unfilled: "info",
};

export interface NullSite {
  readonly code: DiagnosticCode;
  readonly span: Span;
  /** The index of the operand that is null. */
  readonly operand: number;
  /** What follows "`p` may be null": "when it is dereferenced". */
  readonly circumstance: string;
}

export function nullFinding(
  snapshot: ProgramView,
  view: ProcedureView,
  fault: Fault,
  { code, span, operand, circumstance }: NullSite,
): Finding {
  const { node, certainty, path } = fault;
  const { operands, synthetic } = view.sourceMap.instructions[node];
  const expression = operands[operand];
  const [first] = path;
  const isWrittenHere =
    first.kind === "origin" &&
    first.origin.kind === "null" &&
    path.length === 2 &&
    first.node === node;
  const subject = isWrittenHere ? "the value" : view.quote(expression);
  const claim = `${subject} ${certainty === "certain" ? "is" : "may be"} null ${circumstance}`;
  const reason =
    isWrittenHere && !synthetic ? "" : `: ${originClause(snapshot, path, view.procedure.id)}`;

  const { language } = snapshot.compilation;
  const pitfall = language === "teal" ? failedGuard(view, node, expression) : undefined;
  const isGuardable = !pitfall && certainty !== "certain";
  const guards = isGuardable ? guardFixes(snapshot, view, node, expression) : [];
  return {
    code,
    span,
    severity: SEVERITIES[certainty],
    message: `${claim}${reason}${pitfall ? `; ${pitfall.explanation}` : ""}`,
    notes: pathNotes(snapshot, path, "the null"),
    fixes: pitfall?.fix ? [pitfall.fix] : guards,
    suspicion: {
      isCertain: certainty === "certain",
      goals: [goalOfFault(fault)],
      claim: `${subject} is never null ${circumstance.replace(/^although/, "where")}`,
      advice: pitfall?.explanation,
    },
  };
}
