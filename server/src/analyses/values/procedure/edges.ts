// Moving states along an edge between blocks: φ-functions, forgetting, and the choice of partition.

import type { Operand, VariableId } from "../../../ir/instructions";
import * as Integer from "../../domains/integer";
import * as Linear from "../../domains/relational/linear";
import type { Linkage } from "../linkage/linkage";
import type { Cursor } from "../plan/cursors";
import { scratchName } from "../plan/definitions";
import { contains } from "../plan/loops";
import type { Plan } from "../plan/plan";
import { Relations } from "../../domains/relational/relations";
import type { Input } from "../results/activation";
import { cellOf } from "../state/cells";
import { collectGarbage } from "../state/memory";
import { addCopy, type MoveList } from "../state/moves";
import { State } from "../state/state";
import { Store } from "../state/store";
import { kindOfSlot, nameIn, nameSlot, slotOf, type Slot } from "../state/symbols";
import { UNINITIALIZED_VALUE, type Value } from "../state/value";
import { settleFullArrays } from "../transfer/filling";
import { defineGhost } from "../transfer/linearization";
import { lengthOf } from "../transfer/places";
import { hurried } from "./hurry";
import { labelOf, partitioning, plainLabelOf, type States } from "./labels";

/** From one node of the solver's graph to another. The states are used up. */
export function crossEdge(
  {
    plan,
    linkage,
    input,
  }: { readonly plan: Plan; readonly linkage: Linkage; readonly input: Input },
  source: number,
  target: number,
  states: readonly State[],
): States {
  const [from, to] = [plan.flow.blockOf[source], plan.flow.blockOf[target]];
  // A state that meets no other needs no label.
  const isAlone = states.length === 1 && plan.flow.predecessors[target].length === 1;
  const parts = states.map((state) => {
    if (state.hasFilled) settleFullArrays(state);
    const next = enter(plan, from, to, state);
    next.isFirstRound = isFirstRoundAt(plan, source, target, state);
    if (plan.isHurried) return { label: [], element: hurried(plan, to, next) };
    if (input.isPlain) {
      next.relations = Relations.TOP;
      return { label: isAlone ? [] : plainLabelOf(next, plan.tests[to]), element: next };
    }
    return { label: isAlone ? [] : labelOf(next, plan.tests[to], linkage), element: next };
  });
  return partitioning.of(parts);
}

function enter(plan: Plan, from: number, to: number, state: State): State {
  const { definitions, graph, loops, ssa } = plan;
  const carried = plan.carried[to];
  const values = new Map<VariableId, Value>();
  for (const name of carried) {
    const value = state.values.get(name);
    // A ghost may be missing.
    if (value || name >= 0) values.set(name, value ?? UNINITIALIZED_VALUE);
  }

  const edge = graph.predecessors[to].indexOf(from);
  const arriving = new Map<VariableId, VariableId>();
  for (const { target, sources } of ssa.phis[graph.blocks[to].first])
    arriving.set(target, definitions.original(sources[edge]));
  plan.cursors.get(to)?.forEach((cursor, index) => {
    const next = scratchName(index);
    if (placeCursor(state, cursor, next, arriving)) arriving.set(cursor.ghost, next);
  });

  const moves: MoveList = new Map();
  for (const [target, source] of arriving) {
    const value = state.values.get(source) ?? UNINITIALIZED_VALUE;
    values.set(target, value);
    addCopy(
      moves,
      state,
      nameSlot(target),
      [nameSlot(source)],
      value,
      carried.has(source) ? "twin" : "copy",
    );
  }

  // What the loop defines is defined anew on its next round, so no fact may still mention it.
  const { first } = graph.blocks[to];
  const loop = loops[first];
  const lasting = (name: VariableId): boolean =>
    loop?.first !== first || !contains(loop, ssa.names[name].node);
  const equalities = state.equalities.keep(carried, lasting);
  const next = new Store(values, collectGarbage(state.memory, values.values()));
  next.equalities = equalities;
  if (moves.size > 0 || !state.relations.isTop) carryRelations(state, next, moves, carried);
  return new State(definitions, next);
}

/** Keeps the relations of the slots that are left. A term inherits those of a name that held it. */
function carryRelations(
  state: State,
  next: Store,
  moves: MoveList,
  carried: ReadonlySet<VariableId>,
): void {
  state.handOverToTerms(moves, (name) => !carried.has(name));
  const isLeft = (slot: Slot): boolean => {
    const root = cellOf(slot);
    switch (kindOfSlot(slot)) {
      case "name":
        return carried.has(nameIn(root));
      case "term":
        return next.equalities.lookup(root.slice(1)) !== undefined;
      case "entry":
        return true;
      case "memory":
        return next.memory.has(root);
    }
  };
  next.relations = state.relations.assign(moves, (symbol) => isLeft(slotOf(symbol)), state.box());
}

function isFirstRoundAt(plan: Plan, source: number, target: number, state: State): boolean {
  const { first } = plan.graph.blocks[plan.flow.blockOf[target]];
  const loop = plan.loops[first];
  if (!loop || !plan.peeled.has(loop) || first <= loop.test) return false;
  return plan.flow.bodies.has(target) ? source < plan.graph.blocks.length : state.isFirstRound;
}

/** Gives `name` the value that the cursor will have once the φ-functions have run, if that is an integer. */
function placeCursor(
  state: State,
  { summands }: Cursor,
  name: VariableId,
  arriving: ReadonlyMap<VariableId, VariableId>,
): boolean {
  let sum = Linear.constant(0n);
  for (const { factor, operand, isLength } of summands) {
    const source = arriving.get(state.definitions.nameOf(operand) ?? name);
    const now: Operand = source === undefined ? operand : { kind: "variable", variable: source };
    const summand = isLength ? lengthOf(state, now) : state.expressionOf(now);
    const box = state.box();
    if (!summand || ![...summand.terms.keys()].every((symbol) => box.isOne(symbol))) return false;
    sum = Linear.combine(1n, sum, factor, summand);
  }
  const { low, high } = state.rangeOf(sum);
  defineGhost(state, name, Integer.range(low, high), sum);
  return state.values.has(name);
}
