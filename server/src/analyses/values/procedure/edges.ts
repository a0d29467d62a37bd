// Moving states along an edge between blocks: φ-functions, forgetting, and the choice of partition.

import type { Operand, VariableId } from "../../../ir/instructions";
import * as Integer from "../../domains/integer";
import * as Linear from "../../domains/relational/linear";
import type { SymbolId } from "../../domains/relational/linear";
import type { Cursor } from "../plan/cursors";
import { scratchName } from "../plan/definitions";
import { contains } from "../plan/loops";
import type { Plan } from "../plan/plan";
import { Relations } from "../../domains/relational/relations";
import { Environment } from "../state/environment";
import { collectGarbage } from "../state/memory";
import { addCopy, type MoveList } from "../state/moves";
import { State } from "../state/state";
import { meaningOf, nameSlot } from "../state/symbols";
import { UNINITIALIZED_VALUE } from "../state/value";
import { hasUnfilledArray, settleFullArrays } from "../transfer/filling";
import { defineGhost } from "../transfer/linearization";
import { lengthOf } from "../transfer/places";
import { hurried } from "./hurry";
import { partitioning, type States } from "./labels";
import type { Setting } from "./regime";

/** From one node of the solver's graph to another. The states are used up. */
export function crossEdge(
  { plan, regime }: Setting,
  source: number,
  target: number,
  states: readonly State[],
): States {
  if (states.length === 0) return partitioning.bottom;
  const from = plan.flow.blockOf[source];
  const to = plan.flow.blockOf[target];
  // A state that meets no other needs no label.
  const isAlone = states.length === 1 && plan.flow.predecessors[target].length === 1;
  const parts = states.map((state) => {
    if (state.hasFilled) settleFullArrays(state);
    const next = enter(plan, from, to, state);
    next.isFirstRound = isFirstRoundAt(plan, source, target, state);
    if (plan.isHurried) return { label: [], element: hurried(plan, to, next) };
    if (!regime.keepsRelations) next.relations = Relations.TOP;
    return { label: isAlone ? [] : regime.labelOf(next, plan.tests[to]), element: next };
  });
  return partitioning.of(parts);
}

function enter(plan: Plan, from: number, to: number, state: State): State {
  const { definitions, graph, loops, ssa } = plan;
  const carried = plan.carried[to];
  const values = new Environment();
  for (const name of carried) {
    const value = state.values.get(name);
    // A ghost may be missing.
    if (value || name >= 0) values.add(name, value ?? UNINITIALIZED_VALUE);
  }

  const moves: MoveList = new Map();
  for (const { target, source } of arrivalsAt(plan, from, to, state)) {
    const value = state.values.get(source) ?? UNINITIALIZED_VALUE;
    values.set(target, value);
    const sort = carried.includes(source) ? "twin" : "copy";
    addCopy(moves, state, nameSlot(target), [nameSlot(source)], value, sort);
  }

  // What the loop defines is defined anew on its next round, so no fact may still mention it.
  const { first } = graph.blocks[to];
  const loop = loops[first];
  const lasting = (name: VariableId): boolean =>
    loop?.first !== first || !contains(loop, ssa.names[name].node);
  const equalities = state.equalities.keep(carried, lasting);
  const memory = collectGarbage(state.memory, values.values);
  const next = new State(definitions, values, memory, Relations.TOP, equalities);
  if (moves.size > 0 || !state.relations.isTop) carryRelations(state, next, moves, carried);
  return next;
}

/** `target ← source`, along with the others of its edge. */
interface Arrival {
  readonly target: VariableId;
  readonly source: VariableId;
}

/** Those of the φ-functions, and of the ghosts that are cursors. */
function arrivalsAt(plan: Plan, from: number, to: number, state: State): Arrival[] {
  const { definitions, graph, ssa } = plan;
  const edge = graph.predecessors[to].indexOf(from);
  const arrivals: Arrival[] = [];
  for (const { target, sources } of ssa.phis[graph.blocks[to].first])
    arrivals.push({ target, source: definitions.original(sources[edge]) });
  plan.cursors.get(to)?.forEach((cursor, index) => {
    const source = scratchName(index);
    if (placeCursor(state, cursor, source, arrivals))
      arrivals.push({ target: cursor.ghost, source });
  });
  return arrivals;
}

/** Keeps the relations of the slots that are left. A term inherits those of a name that held it. */
function carryRelations(
  state: State,
  next: State,
  moves: MoveList,
  carried: readonly VariableId[],
): void {
  state.handOverToTerms(moves, (name) => !carried.includes(name));
  const isLeft = (symbol: SymbolId): boolean => {
    const { kind, root, name, key } = meaningOf(symbol).address;
    switch (kind) {
      case "name":
        return carried.includes(name);
      case "term":
        return next.equalities.lookup(key) !== undefined;
      case "entry":
        return true;
      case "memory":
        return next.memory.has(root);
    }
  };
  next.relations = state.relations.assign(moves, isLeft, state.box());
}

function isFirstRoundAt(plan: Plan, source: number, target: number, state: State): boolean {
  const { first } = plan.graph.blocks[plan.flow.blockOf[target]];
  const loop = plan.loops[first];
  if (!loop || !plan.peeled.has(loop) || first <= loop.test) return false;
  if (!plan.flow.bodies.has(target)) return state.isFirstRound;
  return source < plan.graph.blocks.length && hasUnfilledArray(state);
}

/** Gives `name` the value that the cursor will have once the φ-functions have run, if that is an integer. */
function placeCursor(
  state: State,
  { summands }: Cursor,
  name: VariableId,
  arrivals: readonly Arrival[],
): boolean {
  let sum = Linear.constant(0n);
  for (const { factor, operand, isLength } of summands) {
    const own = state.definitions.nameOf(operand);
    const source = arrivals.find(({ target }) => target === own)?.source;
    const now: Operand = source === undefined ? operand : { kind: "variable", variable: source };
    const summand = isLength ? lengthOf(state, now) : state.expressionOf(now);
    if (!summand || !state.box().areOnes(summand)) return false;
    sum = Linear.combine(1n, sum, factor, summand);
  }
  const { low, high } = state.rangeOf(sum);
  defineGhost(state, name, Integer.range(low, high), sum);
  return state.values.has(name);
}
