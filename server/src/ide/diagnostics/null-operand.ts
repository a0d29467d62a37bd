// `null-operand`: null where Teal needs an integer, a string or an array. TIP's types rule it out.

import type { Instruction, NodeId } from "../../ir/instructions";
import type { ProcedureView } from "../procedure-view";
import type { NullSite } from "./null-finding";

export function nullOperand(
  { procedure, sourceMap }: ProcedureView,
  node: NodeId,
  operand: number,
): NullSite {
  const span = sourceMap.instructions[node].operands[operand];
  const circumstance = `when it is ${roleOf(procedure.instructions[node])}`;
  return { code: "null-operand", span, operand, circumstance };
}

function roleOf(instruction: Instruction): string {
  switch (instruction.kind) {
    case "binary":
      return `an operand of \`${instruction.operator}\``;
    case "builtin":
      return `passed to \`${instruction.name}\``;
    case "new-array":
      return "used as an array's length";
    case "assert":
      return "asserted";
    default:
      return "used as an index";
  }
}
