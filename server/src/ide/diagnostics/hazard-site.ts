// What the findings that come from hazards have in common.

import type { Hazard, Value } from "../../analyses/values";
import type { NodeId } from "../../ir/instructions";
import type { Diagnostic, DiagnosticCode } from "../../languages/diagnostic";
import type { InstructionSource } from "../../languages/source-map";
import type { Span } from "../../languages/span";
import type { ProcedureView } from "../procedure-view";

export interface HazardSite<Kind extends Hazard["kind"] = Hazard["kind"]> {
  readonly view: ProcedureView;
  readonly node: NodeId;
  readonly source: InstructionSource;
  /** Merged over all contexts. */
  readonly hazard: Hazard & { readonly kind: Kind };
}

/** An error if the operation fails whenever it is reached, else a warning. */
export function failure(
  code: DiagnosticCode,
  { source, hazard }: HazardSite,
  message: string,
): Diagnostic<Span> {
  return {
    code,
    severity: hazard.certainty === "certain" ? "error" : "warning",
    span: source.span,
    message,
  };
}

/** The operand at fault: its code between backticks, and its value. */
export function culprit({ view, node, source, hazard }: HazardSite): {
  quote: string;
  value: Value;
} {
  return {
    quote: view.quote(source.operands[hazard.operand]),
    value: view.operandAt(node, hazard.operand),
  };
}
