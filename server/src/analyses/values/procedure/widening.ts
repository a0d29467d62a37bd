// Widening at a loop head.

import type { Operand } from "../../../ir/instructions";
import { contains } from "../plan/loops";
import type { Plan } from "../plan/plan";
import { IN_MEMORY, finiteBounds, thresholdsAround, type Counter } from "../plan/thresholds";
import type { Linkage } from "../linkage/linkage";
import { globalName } from "../linkage/roles";
import { ANY_ELEMENT, cellOf, originOf, pathOf } from "../state/cells";
import type { State } from "../state/state";
import { INTEGER, kindOfSlot, nameIn, symbolOf, type Slot } from "../state/symbols";
import { leq, widening, type Merge } from "../state/value-lattice";
import { assume } from "../transfer/conditions";
import { partitioning, type States } from "./labels";

/** A loop with many limits would try them one by one, so after this many rounds it stops trying. */
const THRESHOLD_ROUNDS = 12;

export function widenAtHead(
  { plan, linkage }: { readonly plan: Plan; readonly linkage: Linkage },
  previous: States,
  next: States,
  head: number,
  round: number,
): States {
  const isPatient = round < THRESHOLD_ROUNDS;
  const limits = isPatient ? limitsAt(plan, head) : new Map<Counter, Operand[]>();
  return partitioning.widen(previous, next, (old, state) => {
    const steady = (limit: Operand): boolean => leq(state.valueOf(limit), old.valueOf(limit));
    const upTo = (counter: Counter | undefined): Merge => {
      const operands = counter === undefined ? [] : (limits.get(counter)?.filter(steady) ?? []);
      const bounds = operands.flatMap((limit) => finiteBounds(state.valueOf(limit).integer));
      return widening(thresholdsAround(bounds));
    };
    const slots = new Set([...limits.values()].flat().flatMap((limit) => state.slotsOf(limit)));
    return old.merge(state, {
      // A ghost has no variable.
      forName: (name) => upTo(plan.ssa.names[name]?.variable),
      forMemory: upTo(IN_MEMORY),
      isCounter: (slot) => isCounter(slot, plan, linkage),
      limits: isPatient ? [...slots].map((slot) => symbolOf(INTEGER, slot)) : undefined,
    });
  });
}

/** Gets back what a widening may have lost of the loop's test, and of the relations' consequences. */
export function afterWidening({ flow, ssa }: Plan, head: number, state: State): State[] {
  if (!state.close()) return [];
  const loop = flow.bodies.get(head);
  const test = loop && ssa.instructions[loop.test];
  const cases = test?.kind === "branch" ? assume(state, test.condition, true) : [state];
  return cases.length > 1 ? [cases.reduce((left, right) => left.merge(right))] : cases;
}

/** A sum is no counter, and would only pass the limits one by one. */
function isCounter(slot: Slot, { ssa, limits }: Plan, linkage: Linkage): boolean {
  if (kindOfSlot(slot) === "name") {
    const name = ssa.names[nameIn(slot)];
    return !name || limits.isCounter(name.variable);
  }
  if (kindOfSlot(slot) !== "memory") return false;
  const origin = originOf(cellOf(slot));
  const name = origin.kind === "global" ? globalName(origin.global) : pathOf(slot).at(-1);
  return name === ANY_ELEMENT || (name !== undefined && linkage.roleOf(name) === "counter");
}

/** What the loop compares its counters with, and does not itself change. */
function limitsAt(plan: Plan, head: number): Map<Counter, Operand[]> {
  const loop = plan.loops[plan.graph.blocks[head].first];
  const isInvariant = (operand: Operand): boolean => {
    const name = plan.definitions.nameOf(operand);
    if (name === undefined) return true;
    const { definedBy, node } = plan.ssa.names[name];
    // What the test itself loads or computes is as a rule the same in each round.
    const isOfTest = loop !== undefined && definedBy === "instruction" && node <= loop.test;
    return plan.carried[head].has(name) && (isOfTest || !loop || !contains(loop, node));
  };
  const limits = loop ? [...plan.limits.inLoop(loop)] : [];
  return new Map(limits.map(([counter, operands]) => [counter, operands.filter(isInvariant)]));
}
