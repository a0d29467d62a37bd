// Liveness of SSA names. A state drops each name after its last use, which keeps states small
// however long the procedure is.

import type { BlockGraph } from "../../../ir/blocks";
import type { Instruction, Operand, VariableId } from "../../../ir/instructions";
import { operandsOf } from "../../../ir/operands";
import type { Procedure } from "../../../ir/program";
import type { Loop } from "./loops";
import type { Cursor } from "./cursors";
import { CONDITION_DEPTH, ghostOf, testedBy, type Definitions } from "./definitions";

/** For each block, the originals and ghosts that are defined before it and needed in or after it. */
export function carriedNames(
  procedure: Procedure,
  definitions: Definitions,
  graph: BlockGraph,
  cursors: ReadonlyMap<number, readonly Cursor[]>,
  bodies: ReadonlyMap<number, Loop>,
): VariableId[][] {
  const { ssa } = definitions;
  const carried = graph.blocks.map(() => new Set<VariableId>());

  const use = (
    name: VariableId,
    block: number,
    home = graph.blockOf[ssa.names[name].node],
  ): void => {
    if (block === home) return;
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
  // A loop's test is assumed again after the widening.
  for (const [body, { test }] of bodies) {
    for (const operand of neededBy(ssa.instructions[test], definitions)) {
      const name = definitions.nameOf(operand);
      if (name !== undefined) use(name, body);
    }
  }
  for (const names of carried) {
    for (const name of names) {
      const step = name < 0 ? undefined : definitions.instructionOf(name);
      if (step?.kind === "binary" && step.operator === "%") names.add(ghostOf(name));
    }
  }
  for (const [head, inLoop] of cursors) {
    const jumpBack = Math.max(...graph.predecessors[head]);
    for (const { ghost } of inLoop) use(ghost, jumpBack, head);
  }
  return carried.map((names) => [...names]);
}

/** Its operands; and for a test, those that the outcome says something about. */
export function neededBy(instruction: Instruction, definitions: Definitions): Operand[] {
  const needed = operandsOf(instruction);
  const tested = testedBy(instruction);
  if (!tested) return needed;
  let level = [tested];
  for (let depth = 0; depth < CONDITION_DEPTH && level.length > 0; depth++) {
    const below: Operand[] = [];
    for (const operand of level) {
      for (const source of refinedWith(operand, definitions))
        if (!below.includes(source)) below.push(source);
    }
    needed.push(...below);
    level = below;
  }
  return needed;
}

function refinedWith(operand: Operand, definitions: Definitions): Operand[] {
  const step = definitions.instructionOf(definitions.nameOf(operand));
  if (!step) return [];
  return definitions.conditionOf(operand) || step.kind === "select" ? operandsOf(step) : [];
}
