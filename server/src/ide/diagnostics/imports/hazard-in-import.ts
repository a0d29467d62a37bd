// An imported function fails on what this file hands to it: an index, a divisor, an object that lacks
// a member.

import type { Context, Hazard } from "../../../analyses/values";
import type { NodeId } from "../../../ir/instructions";
import { viewOf, type ProcedureView, type ProgramView } from "../../procedure-view";
import type { Finding } from "../finding";
import { findingFor } from "../value-findings";
import { atCall } from "./at-call";

export interface ImportedHazard {
  readonly context: Context;
  readonly node: NodeId;
  readonly hazard: Hazard;
}

export function hazardInImport(
  snapshot: ProgramView,
  view: ProcedureView,
  call: NodeId,
  { context, node, hazard }: ImportedHazard,
): Finding | undefined {
  // The message gives the values of this call, and not those of all calls.
  const values = { contextsOf: () => [context] };
  const imported = viewOf({ ...snapshot, values }, context.procedure);
  const source = imported.sourceMap.instructions[node];
  const failure = findingFor({ view: imported, node, source, hazard });
  if (!failure) return undefined;
  const place = `${imported.quote(source.span)} in \`${imported.procedure.name}\``;
  return {
    ...atCall(view, call, failure.code, `this call never fails at ${place}`),
    severity: "warning",
    message: `this call can fail at ${place}: ${failure.message}`,
    notes: [{ procedure: context.procedure, span: failure.span, message: failure.message }],
  };
}
