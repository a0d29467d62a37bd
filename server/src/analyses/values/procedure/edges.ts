// Moving states along an edge between blocks: φ-functions, forgetting, and the choice of partition.

import type { VariableId } from "../../../ir/instructions";
import * as Integer from "../../domains/integer";
import { compare } from "../state/comparing";
import { evaluateComparison } from "../transfer/conditions";
import { settled } from "./deep-loops";
import { collectGarbage } from "../state/memory";
import { nullPattern } from "../state/null-patterns";
import { partition, type Partitions } from "../state/partitions";
import type { Subject, Test } from "../plan/tests";
import { contentOf, resolve } from "../transfer/places";
import type { Plan } from "../plan/plan";
import type { UpperBound } from "../state/relations";
import { State } from "../state/state";
import { UNINITIALIZED, UNINITIALIZED_VALUE, has, withoutFlags, type Value } from "../state/value";

export function crossEdge(
  plan: Plan,
  from: number,
  to: number,
  states: readonly State[],
): Partitions {
  const crossed = states.map((state): [string, State] => {
    const next = enter(plan, from, to, state);
    const { first } = plan.graph.blocks[to];
    if (plan.hurried?.has(first))
      return ["", plan.order.heads.has(to) ? settled(next, plan.ssa.phis[first]) : next];
    let key = "";
    for (const test of plan.tests[to]) key += outcomeOf(test, next);
    return [key + nullPattern(next.memory, receiversIn(plan, next)), next];
  });
  return partition(crossed);
}

function enter(plan: Plan, from: number, to: number, state: State): State {
  const { definitions, graph, order, ssa } = plan;
  const carried = plan.carried[to];
  const valueOf = (name: VariableId): Value => state.values.get(name) ?? UNINITIALIZED_VALUE;
  const values = new Map<VariableId, Value>();
  for (const name of carried) values.set(name, valueOf(name));

  // What the loop defines is defined anew on its next round, so no fact may still mention it.
  const isHead = order.heads.has(to);
  const lasting = (name: VariableId): boolean =>
    !isHead || order.rank[graph.blockOf[ssa.names[name].node]] < order.rank[to];
  const [equalities, matters] = state.equalities.keep(carried, lasting);

  const edge = graph.predecessors[to].indexOf(from);
  const inherited: UpperBound[] = [];
  for (const { target, sources } of ssa.phis[graph.blocks[to].first]) {
    const source = definitions.original(sources[edge]);
    values.set(target, valueOf(source));
    const symbol = state.equalities.representative(source);
    const itself = definitions.isLength(symbol) ? [{ limit: symbol, offset: 0n }] : [];
    for (const { limit, offset } of [...itself, ...state.relations.boundsOf(symbol)]) {
      if (matters(limit)) inherited.push({ name: target, limit, offset });
    }
  }

  const relations = state.relations.keep(matters).with(inherited);
  const memory = collectGarbage(state.memory, values.values());
  return new State(definitions, values, memory, equalities, relations);
}

function receiversIn({ receivers }: Plan, state: State): Value[] {
  const values: Value[] = [];
  for (const [name, value] of state.values) {
    if (value.targets.length > 0 && receivers.has(name)) values.push(value);
  }
  return values;
}

/** One letter: true, false, or either. */
function outcomeOf({ operator, left, right }: Test, state: State): string {
  const valueOf = (subject: Subject): Value => {
    const value =
      subject.kind === "place"
        ? contentOf(state, resolve(state, subject.place))
        : state.valueOf(subject);
    return has(value, UNINITIALIZED) ? withoutFlags(value, UNINITIALIZED) : value;
  };
  const { integer } =
    left.kind === "variable" && right.kind === "variable"
      ? evaluateComparison(state, operator, left, right)
      : compare(operator, valueOf(left), valueOf(right), state.memory);
  if (integer === Integer.ONE) return "t";
  return integer === Integer.ZERO ? "f" : "?";
}
