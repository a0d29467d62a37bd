// Liveness of SSA names. A state drops each name after its last use, which keeps states small
// however long the procedure is.

import type { BlockGraph } from "../../../ir/blocks";
import type { Instruction, Operand, VariableId } from "../../../ir/instructions";
import { operandsOf } from "../../../ir/operands";
import type { Procedure } from "../../../ir/program";
import type { Counter } from "./counters";
import { CONDITION_DEPTH, measuredArray, testedBy, type Definitions } from "./definitions";

/** For each block, the originals that are defined before it and needed in or after it. */
export function carriedNames(
  procedure: Procedure,
  definitions: Definitions,
  graph: BlockGraph,
  counters: ReadonlyMap<number, readonly Counter[]>,
): Set<VariableId>[] {
  const { ssa } = definitions;
  const carried = graph.blocks.map(() => new Set<VariableId>());

  const use = (name: VariableId, block: number): void => {
    const home = graph.blockOf[ssa.names[name].node];
    const pending = [block];
    for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
      if (next === home || carried[next].has(name)) continue;
      carried[next].add(name);
      for (const previous of graph.predecessors[next]) pending.push(previous);
    }
  };

  ssa.instructions.forEach((instruction, node) => {
    const block = graph.blockOf[node];
    for (const operand of neededBy(instruction, definitions)) {
      const name = definitions.nameOf(operand);
      if (name !== undefined) use(name, block);
    }
    // The caller learns what its arguments must have been.
    if (instruction.kind === "return") procedure.parameters.forEach((name) => use(name, block));
    for (const { sources } of ssa.phis[node]) {
      const predecessors = graph.predecessors[block];
      sources.forEach((source, edge) => use(definitions.original(source), predecessors[edge]));
    }
  });
  for (const [head, inLoop] of counters) {
    for (const { start } of inLoop) if (start.kind === "variable") use(start.variable, head);
  }
  return carried;
}

/** Its operands; and for a test, those that the outcome says something about. */
function neededBy(instruction: Instruction, definitions: Definitions): Operand[] {
  const needed = operandsOf(instruction);
  const tested = testedBy(instruction);
  let level = new Set(tested ? [tested] : []);
  for (let depth = 0; depth < CONDITION_DEPTH && level.size > 0; depth++) {
    level = new Set([...level].flatMap((operand) => refinedWith(operand, definitions)));
    needed.push(...level);
  }
  return needed;
}

function refinedWith(operand: Operand, definitions: Definitions): Operand[] {
  const step = definitions.instructionOf(definitions.nameOf(operand));
  if (!step) return [];
  const speaksOfOperands = definitions.conditionOf(operand) || measuredArray(step);
  return speaksOfOperands || step.kind === "select" ? operandsOf(step) : [];
}
