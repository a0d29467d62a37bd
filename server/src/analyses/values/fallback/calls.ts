// Calls and returns inside the fallback. Both sides see the same store under the same names, so
// nothing is cut out or pasted. All that the solver is told of memory is which cells have grown.

import type { Call, NodeId } from "../../../ir/instructions";
import { actualsOf } from "../../../ir/operands";
import { sortedSet } from "../../../solvers/names";
import { Relations } from "../../domains/relational/relations";
import { NO_BINDING } from "../calls/bindings";
import { callOpaque, type CallResult } from "../calls/calls";
import { dispatch, type Target } from "../calls/dispatch";
import { guardedFields } from "../calls/guarded-fields";
import type { Analyzing } from "../calls/questions";
import type { Linkage } from "../linkage/linkage";
import type { Input, Output } from "../results/activation";
import { isInherited, type Cell } from "../state/cells";
import { NO_MEMORY, read, type Memory } from "../state/memory";
import type { State } from "../state/state";
import { PHANTOM_VALUE, UNKNOWN, has, isNothing, type Value } from "../state/value";
import { joinAll, leq, union } from "../state/value-lattice";
import { effectOf, type Effect } from "../transfer/effect";
import { forgetFilling } from "../transfer/filling";
import { ELSEWHERE } from "../transfer/places";
import { demand, orPhantom, partOfKind } from "../transfer/requirements";

/** The store as one analysis last heard of it. */
export class KnownStore {
  private readonly outgrown = new Set<Memory>();

  constructor(public memory: Memory) {}

  /** A question that is repeated gets its first answer, with the store of that time. */
  hear(store: Memory | undefined): void {
    if (!store || store === this.memory || this.outgrown.has(store)) return;
    this.outgrown.add(this.memory);
    this.memory = store;
  }
}

export function* callInFallback(
  states: readonly State[],
  node: NodeId,
  step: Call,
  linkage: Linkage,
  known: KnownStore,
): Analyzing<CallResult> {
  const result: CallResult = { states: [], effects: [], edges: [], callsUnknown: false };
  for (const state of states) {
    const { targets, opaque } = dispatch(state, step, linkage);
    const common = {
      memory: grownCells(state.memory, known.memory),
      guarded: guardedFields(state, actualsOf(step), state.memory),
      relations: Relations.TOP,
      isFallback: true,
    };
    const returning: Output[] = [];
    for (const target of targets) {
      const { procedure } = target;
      const input: Input = { parameters: parametersFor(target, state, step), ...common };
      const question = { procedure, input };
      const answer = yield question;
      known.hear(answer?.store);
      if (answer?.output.outcomes.length) returning.push(answer.output);
      result.edges.push({ question, edge: { node, procedure, ...NO_BINDING } });
    }

    if (returning.length > 0) {
      const after = state.copy();
      after.memory = known.memory;
      result.effects.push(comeBack(after, step, returning));
      result.states.push(after);
    }
    result.callsUnknown ||= has(opaque, UNKNOWN) || targets.length === 0;
    if (has(opaque, UNKNOWN)) callOpaque(state, step, opaque, result);
    else if (targets.length === 0 || !isNothing(opaque)) callInVain(state, step, result);
  }
  return result;
}

/** What a procedure's returns tell the solver. */
export function outputInFallback({ outcomes, writes, opened }: Output, store: Memory): Output {
  return {
    outcomes: outcomes.map((one) => ({ ...one, memory: grownCells(one.memory, store) })),
    writes: sortedSet(writes.filter(isInherited)),
    opened: sortedSet(opened),
  };
}

function parametersFor({ signature, selector }: Target, state: State, step: Call): Value[] {
  return actualsOf(step).map((actual, index) => {
    if (index === 0 && step.callee.kind === "method") return selector;
    const value = state.valueOf(actual);
    const isNonnull = signature.parameters[index].type?.nonnull;
    return isNonnull ? orPhantom(partOfKind(value, "nonnull")) : value;
  });
}

/** The store has all that the callees write already, but terms do not. */
function comeBack(state: State, step: Call, outputs: readonly Output[]): Effect {
  const writes = outputs.map((output) => output.writes).reduce(union);
  const opened = outputs.map((output) => output.opened).reduce(union);
  const result = joinAll(outputs.map(({ outcomes }) => outcomes[0].result));
  if (step.callee.kind === "method") demand(state, step.callee.receiver, "object");
  forgetFilling(state, opened);
  state.equalities = state.equalities.afterWrite([ELSEWHERE, ...writes]);
  state.values.set(step.target, result);
  return effectOf(result, undefined, writes, opened);
}

/** An early pass finds failures that are none, and what they were taken to write would last. */
function callInVain(state: State, step: Call, result: CallResult): void {
  if (step.callee.kind === "method") demand(state, step.callee.receiver, "nonnull");
  state.values.set(step.target, PHANTOM_VALUE);
  result.effects.push(effectOf(PHANTOM_VALUE));
  result.states.push(state);
}

function grownCells(memory: Memory, store: Memory): Memory {
  if (memory === store) return NO_MEMORY;
  const isKnown = (cell: Cell, content: Value): boolean =>
    store.has(cell) && leq(content, read(store, cell));
  return new Map([...memory].filter(([cell, { content }]) => !isKnown(cell, content)));
}
