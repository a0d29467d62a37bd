// `uninitialized`: TIP fails on reading a variable or a cell that has no value yet.

import type { Fault } from "../../analyses/flows/flows";
import type { ProcedureView, ProgramView } from "../procedure-view";
import { goalOfFault } from "./fault-goal";
import type { Finding } from "./finding";
import { originClause, pathNotes } from "./paths";

export function uninitialized(snapshot: ProgramView, view: ProcedureView, fault: Fault): Finding {
  const { node, demand, certainty, path } = fault;
  const source = view.sourceMap.instructions[node];
  const span = "operand" in demand ? source.operands[demand.operand] : source.span;
  const isCertain = certainty === "certain";
  const verb = isCertain ? "is" : "may be";
  const isWrite =
    demand.kind === "initialized-memory" && view.procedure.instructions[node].kind === "store";
  const claim = isWrite
    ? `${view.quote(span)} ${verb} assigned before its record has a value`
    : `${view.quote(span)} ${verb} read before it has a value`;

  const reason = originClause(snapshot, path, view.procedure.id);
  const isObvious = reason.startsWith(view.quote(span));
  return {
    code: "uninitialized",
    severity: isCertain ? "error" : "warning",
    span,
    message: isObvious ? claim : `${claim}: ${reason}`,
    notes: pathNotes(snapshot, path, "the cell without a value"),
    suspicion: {
      isCertain,
      goals: [goalOfFault(fault)],
      claim: `${isWrite ? "the record of " : ""}${view.quote(span)} always has a value here`,
    },
  };
}
