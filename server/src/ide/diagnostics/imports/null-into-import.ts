// An imported function fails on a null that this file hands to it, or that arises while it runs for
// this file.

import type { PassedFault } from "../../../analyses/flows/flows";
import type { Snapshot } from "../../../workspace/snapshot";
import { viewOf, type ProcedureView } from "../../procedure-view";
import type { Finding } from "../finding";
import { originClause, pathNotes } from "../paths";
import { nullSiteOf } from "../flow-findings";
import { SEVERITIES } from "../null-finding";

export function nullIntoImport(
  snapshot: Snapshot,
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
  const reason = originClause(snapshot, fault.path, view.procedure.id);
  return {
    code: site.code,
    severity: SEVERITIES[fault.certainty],
    span: source.span,
    message: `${carrier} can bring null into \`${imported.procedure.name}\`, where ${failure}: ${reason}`,
    notes: [
      ...pathNotes(snapshot, fault.path, "the null"),
      { procedure: fault.procedure, span: site.span, message: failure },
    ],
  };
}
