// Most temporaries are made and used up within one statement. An analysis that forgets them then
// keeps its states as small as the source's variables, however long the procedure is.

import type { NodeId, VariableId } from "./instructions";
import { operandsOf, targetOf } from "./operands";
import type { Procedure } from "./program";

/** By instruction: the temporaries of a single basic block that it is the last to mention. */
export function expiringTemporaries({ instructions, variables }: Procedure): VariableId[][] {
  const labels = new Set(
    instructions.flatMap((instruction) => {
      if (instruction.kind === "branch") return [instruction.whenTrue, instruction.whenFalse];
      return instruction.kind === "jump" ? [instruction.to] : [];
    }),
  );
  const mentions = new Map<VariableId, { firstBlock: NodeId; lastBlock: NodeId; last: NodeId }>();
  let block: NodeId = 0;
  instructions.forEach((instruction, node) => {
    if (labels.has(node)) block = node;
    const read = operandsOf(instruction).map((one) =>
      one.kind === "variable" ? one.variable : undefined,
    );
    for (const variable of [...read, targetOf(instruction)]) {
      if (variable === undefined || variables[variable].kind !== "temporary") continue;
      const firstBlock = mentions.get(variable)?.firstBlock ?? block;
      mentions.set(variable, { firstBlock, lastBlock: block, last: node });
    }
  });

  const expiring = instructions.map((): VariableId[] => []);
  for (const [variable, { firstBlock, lastBlock, last }] of mentions) {
    if (firstBlock === lastBlock) expiring[last].push(variable);
  }
  return expiring;
}
