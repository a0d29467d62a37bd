// What the findings that come from hazards have in common.

import type { Hazard, Value } from "../../analyses/values";
import type { ProgramPoint } from "../../interpreter/failure";
import type { NodeId } from "../../ir/instructions";
import type { DiagnosticCode } from "../../languages/diagnostic";
import type { InstructionSource } from "../../languages/source-map";
import type { Goal } from "../../trials/goals";
import type { ProcedureView } from "../procedure-view";
import type { Finding } from "./finding";

export interface HazardSite<Kind extends Hazard["kind"] = Hazard["kind"]> {
  readonly view: ProcedureView;
  readonly node: NodeId;
  readonly source: InstructionSource;
  /** Merged over all contexts. */
  readonly hazard: Hazard & { readonly kind: Kind };
}

const CODES: Readonly<Record<Hazard["kind"], DiagnosticCode>> = {
  division: "division-by-zero",
  bounds: "index-out-of-bounds",
  "negative-length": "index-out-of-bounds",
  assertion: "assertion-fails",
  "bad-call": "bad-call",
  dangling: "escaping-address",
  "operand-kind": "type-mismatch",
  "missing-field": "type-mismatch",
  annotation: "type-mismatch",
};

export function goalOfHazard(point: ProgramPoint, hazard: Hazard): Goal {
  const annotation = hazard.kind === "annotation" ? hazard.type : undefined;
  return { ...point, code: CODES[hazard.kind], operand: hazard.operand, annotation };
}

/** An error if the operation fails whenever it is reached, else a warning. */
export function failure(site: HazardSite, message: string, claim: string): Finding {
  const { view, node, source, hazard } = site;
  const goal = goalOfHazard({ procedure: view.procedure.id, node }, hazard);
  const isCertain = hazard.certainty === "certain" && hazard.kind !== "annotation";
  return {
    code: goal.code,
    severity: isCertain ? "error" : "warning",
    span: source.span,
    message,
    suspicion: { isCertain, goals: [goal], claim },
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
