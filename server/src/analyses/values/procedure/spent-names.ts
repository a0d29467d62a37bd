// Names are dropped on the edges between blocks. In a long block they would crowd out the relations
// that matter, so there the spent ones are forgotten on the way.

import type { NodeId, VariableId } from "../../../ir/instructions";
import { cached } from "../../../solvers/collections";
import { neededBy } from "../plan/carried-names";
import { ghostOf } from "../plan/definitions";
import type { Plan } from "../plan/plan";
import type { Block } from "../../../ir/blocks";
import type { MoveList } from "../state/moves";
import type { State } from "../state/state";

const CROWD = 12;
const INTERVAL = 4;
/** Names with no relations only make lookups slow, and may pile up to this many. */
const LONG_INTERVAL = 256;

const lastUses = new WeakMap<Block, ReadonlyMap<VariableId, NodeId>>();

/** Call it after each instruction but the block's last. */
export function forgetSpentNames(
  plan: Plan,
  block: number,
  node: NodeId,
  states: readonly State[],
): void {
  if (node % INTERVAL !== 0) return;
  for (const state of states) {
    const { zone, affine } = state.relations;
    const isCrowded = zone.symbols.length + 3 * affine.beyondZones.length > CROWD;
    if (!isCrowded && (node % LONG_INTERVAL !== 0 || state.values.names.length < LONG_INTERVAL))
      continue;
    const last = cached(lastUses, plan.graph.blocks[block], () => lastUsesIn(plan, block));
    const isUsed = (name: VariableId): boolean => (last.get(name) ?? node) > node;
    const isSpent = (name: VariableId): boolean => !isUsed(name) && !isUsed(ghostOf(name));
    const moves: MoveList = new Map();
    state.handOverToTerms(moves, isSpent);
    state.move(moves, ({ kind, name }) => kind !== "name" || !isSpent(name));
    state.values.update((value, name) => (isSpent(name) ? undefined : value));
  }
}

function lastUsesIn(plan: Plan, block: number): Map<VariableId, NodeId> {
  const { graph, ssa, definitions, procedure } = plan;
  const { first, last } = graph.blocks[block];
  const uses = new Map<VariableId, NodeId>();
  for (let node = first; node <= last; node++) {
    for (const operand of neededBy(ssa.instructions[node], definitions)) {
      const name = definitions.nameOf(operand);
      if (name !== undefined) uses.set(name, node);
    }
  }
  for (const next of graph.successors[block]) {
    const joined = ssa.phis[graph.blocks[next].first].flatMap(({ sources }) => sources);
    for (const name of plan.carried[next]) uses.set(name, Infinity);
    for (const name of joined) uses.set(definitions.original(name), Infinity);
  }
  for (const name of procedure.parameters) uses.set(name, Infinity);
  return uses;
}
