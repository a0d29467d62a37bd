// An imported function fails on a null that this file hands to it, or that arises while it runs for
// this file.

import type { PassedFault } from "../../../analyses/flows/flows";
import { viewOf, type ProcedureView, type ProgramView } from "../../procedure-view";
import type { Finding } from "../finding";
import { nullSiteOf } from "../flow-findings";
import { SEVERITIES } from "../null-finding";
import { originClause, pathNotes } from "../paths";
import { atCall } from "./at-call";

export function nullIntoImport(
  snapshot: ProgramView,
  view: ProcedureView,
  { call, operand, fault }: PassedFault,
): Finding | undefined {
  const source = view.sourceMap.instructions[call];
  const imported = viewOf(snapshot, fault.procedure);
  const site = nullSiteOf(imported, fault);
  if (!site) return undefined;
  const expression = imported.quote(
    imported.sourceMap.instructions[fault.node].operands[site.operand],
  );
  const failure = `${expression} may be null ${site.circumstance}`;
  const carrier = operand === undefined ? "this call" : view.quote(source.operands[operand]);
  const callee = `\`${imported.procedure.name}\``;
  const reason = originClause(snapshot, fault.path, view.procedure.id);
  return {
    ...atCall(view, call, site.code, `${carrier} never brings null into ${callee}`),
    severity: SEVERITIES[fault.certainty],
    message: `${carrier} can bring null into ${callee}, where ${failure}: ${reason}`,
    notes: [
      ...pathNotes(snapshot, fault.path, "the null"),
      { procedure: fault.procedure, span: site.span, message: failure },
    ],
  };
}
