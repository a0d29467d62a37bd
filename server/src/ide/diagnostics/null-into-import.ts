// A null that this file hands to an imported function, which fails on it. The other file is not at
// fault, and is not open, so the finding stands at the call.

import type { PassedFault } from "../../analyses/flows/flows";
import type { Snapshot } from "../../workspace/snapshot";
import { viewOf, type ProcedureView } from "../procedure-view";
import type { Finding } from "./finding";
import { originClause, pathNotes } from "./paths";
import { SEVERITIES, type NullSite } from "./null-finding";

/** `site` is where and how the imported procedure fails. */
export function nullIntoImport(
  snapshot: Snapshot,
  view: ProcedureView,
  { call, operand, fault }: PassedFault,
  site: NullSite,
): Finding {
  const source = view.sourceMap.instructions[call];
  const imported = viewOf(snapshot, fault.procedure);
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
