// What the findings that stand at a call into imported code have in common.

import type { NodeId } from "../../../ir/instructions";
import type { DiagnosticCode } from "../../../languages/diagnostic";
import type { ProcedureView } from "../../procedure-view";
import type { Finding } from "../finding";

/** It is never certain: even an operation that fails whenever it is reached need not be reached. */
export function atCall(
  view: ProcedureView,
  call: NodeId,
  code: DiagnosticCode,
  claim: string,
): Pick<Finding, "code" | "span" | "suspicion"> {
  const goal = { procedure: view.procedure.id, node: call, code, inImport: true };
  const { span } = view.sourceMap.instructions[call];
  return { code, span, suspicion: { isCertain: false, goals: [goal], claim } };
}
