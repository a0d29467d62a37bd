// Widening at a loop head.

import type { Operand } from "../../../ir/instructions";
import { placeOperands } from "../../../ir/operands";
import { concatMap } from "../../../solvers/collections";
import { extended } from "../../../solvers/names";
import type { SymbolId } from "../../domains/relational/linear";
import type { Plan } from "../plan/plan";
import { IN_MEMORY, ascending, type Counter, type Limit } from "../plan/thresholds";
import type { Linkage } from "../linkage/linkage";
import { nameOfLocation } from "../linkage/roles";
import { ANY_ELEMENT } from "../state/cells";
import type { State } from "../state/state";
import { INTEGER, meaningOf, symbolOf, type Address } from "../state/symbols";
import { NOTHING, type Value } from "../state/value";
import { contentOf, resolve } from "../transfer/places";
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
  const loop = plan.loops[plan.graph.blocks[head].first];
  const limits = isPatient && loop ? plan.limits.inLoop(loop) : new Map<Counter, Limit[]>();
  return partitioning.widen(previous, next, (old, state) => {
    const upTo = (counter: Counter | undefined): Merge =>
      wideningUpTo(counter === undefined ? [] : (limits.get(counter) ?? []), old, state);
    const symbolLimits = limitSymbols(limits, old, state);
    let inMemory: Merge | undefined;
    return old.merge(state, {
      // A ghost has no variable.
      forName: (name) => upTo(plan.ssa.names[name]?.variable),
      forMemory: (left, right) => (inMemory ??= upTo(IN_MEMORY))(left, right),
      limitsOf(symbol, lengths) {
        const { measure, address } = meaningOf(symbol);
        if (!isPatient || (measure === INTEGER && !isCounter(address, plan, linkage))) return [];
        const isVariable = measure === INTEGER && address.kind === "name";
        const counter = isVariable ? plan.ssa.names[address.name]?.variable : undefined;
        const own = counter === undefined ? undefined : symbolLimits.own.get(counter);
        return own ?? extended(symbolLimits.all, lengths);
      },
    });
  });
}

interface LimitSymbols {
  readonly all: readonly SymbolId[];
  /** For the counters whose limits are all at hand. Another would hold only by chance, and cost a round to refute. */
  readonly own: ReadonlyMap<Counter, readonly SymbolId[]>;
}

function limitSymbols(
  limits: ReadonlyMap<Counter, readonly Limit[]>,
  old: State,
  state: State,
): LimitSymbols {
  let all: readonly SymbolId[] = [];
  const own = new Map<Counter, readonly SymbolId[]>();
  for (const [counter, ofCounter] of limits) {
    const steady = ofCounter.filter(({ operand }) => isSteady(operand, old, state));
    const slots = concatMap(steady, ({ operand }) => state.slotsOf(operand));
    const symbols = slots.map((slot) => symbolOf(INTEGER, slot));
    all = extended(all, symbols);
    if (symbols.length > 0 && symbols.length === ofCounter.length) own.set(counter, symbols);
  }
  return { all, own };
}

/** The state that a loop's body starts from, once it has got back what the widening lost. */
export function reducedAtHead(plan: Plan, head: number, widened: States): States {
  return widened.flatMap(({ label, element }) =>
    afterWidening(plan, head, element.copy()).map((state) => ({ label, element: state })),
  );
}

/** Gets back what a widening may have lost of the loop's test, and of the relations' consequences. */
export function afterWidening({ flow, ssa }: Plan, head: number, state: State): State[] {
  if (!state.close()) return [];
  const loop = flow.bodies.get(head);
  const test = loop && ssa.instructions[loop.test];
  const cases = test?.kind === "branch" ? assume(state, test.condition, true) : [state];
  return cases.length > 1 ? [cases.reduce((left, right) => left.merge(right))] : cases;
}

/** A counter that rises passes the least value of its limit, and one that falls the greatest. */
function wideningUpTo(limits: readonly Limit[], old: State, state: State): Merge {
  const ceilings: bigint[] = [];
  const floors: bigint[] = [];
  for (const { operand, operator } of limits) {
    if (!isSteady(operand, old, state)) continue;
    const { low, high } = valueOfLimit(state, operand).integer;
    // `i <= n` treats `n` like the integers below it, so it stops no counter just before `n`.
    if (typeof high === "bigint") {
      if (operator !== "<=" && operator !== ">") ceilings.push(high - 1n);
      ceilings.push(high, high + 1n);
    }
    if (typeof low === "bigint") {
      if (operator !== ">=" && operator !== "<") floors.push(low + 1n);
      floors.push(low, low - 1n);
    }
  }
  return widening(ascending(ceilings), ascending(floors));
}

/** What the loop itself changes is no limit. */
function isSteady(limit: Operand, old: State, state: State): boolean {
  return leq(valueOfLimit(state, limit), valueOfLimit(old, limit));
}

/** A sum is no counter, and would only pass the limits one by one. */
function isCounter(address: Address, { ssa, limits }: Plan, linkage: Linkage): boolean {
  if (address.kind === "name") {
    const name = ssa.names[address.name];
    return !name || limits.isCounter(name.variable);
  }
  if (address.kind !== "memory") return false;
  const name = nameOfLocation(address.slot);
  return name === ANY_ELEMENT || (name !== undefined && linkage.roleOf(name) === "counter");
}

/** One that the body loads, such as a global constant, is looked up where it lies. */
function valueOfLimit(state: State, limit: Operand): Value {
  if (state.holds(limit)) return state.valueOf(limit);
  const step = state.definitions.instructionOf(state.definitions.nameOf(limit));
  const isInReach =
    step?.kind === "load" && placeOperands(step.place).every((one) => state.holds(one));
  return isInReach ? contentOf(state, resolve(state, step.place)) : NOTHING;
}
