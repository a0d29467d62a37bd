// The values that decide a condition, so that a message can show why it came out as it did.

import type { NodeId } from "../../ir/instructions";
import { operandsOf } from "../../ir/operands";
import { planOf } from "../../analyses/values";
import type { ProcedureView } from "../procedure-view";
import { valueWords } from "../value-words";

const MAX_FACTS = 3;

/** For a branch or assertion: ": `x` is 10, and `y` is in [0, 5]", or nothing. */
export function evidenceFor(view: ProcedureView, test: NodeId): string {
  const { definitions, ssa } = planOf(view.procedure);
  const facts = new Set<string>();
  const nodes = new Set([test]);
  for (const node of nodes) {
    operandsOf(ssa.instructions[node]).forEach((operand, index) => {
      if (operand.kind !== "variable") return;
      const { variable, node: definition } = ssa.names[operand.variable];
      const isUnnamed = view.procedure.variables[variable].kind === "temporary";
      if (isUnnamed && definitions.conditionOf(operand)) {
        nodes.add(definition);
      } else {
        const quote = view.quote(view.sourceMap.instructions[node].operands[index]);
        facts.add(`${quote} is ${valueWords(view.operandAt(node, index))}`);
      }
    });
    if (facts.size >= MAX_FACTS) break;
  }
  return facts.size === 0 ? "" : `: ${[...facts].join(", and ")}`;
}
