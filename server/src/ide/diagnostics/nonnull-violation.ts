// `nonnull-violation`: null is passed, stored or returned where an annotation forbids it.

import type { Demand } from "../../analyses/flows/flows";
import type { NodeId } from "../../ir/instructions";
import type { ProcedureView } from "../procedure-view";
import type { NullSite } from "./null-finding";

export function nonnullViolation(
  { sourceMap }: ProcedureView,
  node: NodeId,
  { operand, subject }: Extract<Demand, { kind: "nonnull" }>,
): NullSite {
  const span = sourceMap.instructions[node].operands[operand];
  const circumstance = `although ${subject} is \`nonnull\``;
  return { code: "nonnull-violation", span, operand, circumstance };
}
