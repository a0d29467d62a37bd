// A call: cut out the callee's input, ask what it makes of that, and paste the answer back in.

import type { Call, NodeId } from "../../../ir/instructions";
import { actualsOf } from "../../../ir/operands";
import { append } from "../../../solvers/collections";
import { havoc } from "../transfer/accesses";
import type { CallEdge } from "../results/activation";
import { age } from "../transfer/allocations";
import { bind, mergeBindings, paste, type Binding } from "./bindings";
import type { Naming } from "./boundary";
import { kindOf } from "../state/cells";
import { dispatch, type Target } from "./dispatch";
import { effectOf, type Effect } from "../transfer/effect";
import { makeInput } from "./inputs";
import type { Linkage } from "../linkage/linkage";
import { demand, orPhantom } from "../transfer/requirements";
import type { State } from "../state/state";
import { UNKNOWN, has, isNothing, pointingTo, type Value } from "../state/value";
import { forgetFilling } from "../transfer/filling";
import type { Analyzing, Answer, Question } from "./questions";
import { allInCaller } from "./returned-relations";
import { mergeSnapshots, snapshotKey } from "./snapshots";

export interface CallResult {
  /** One for each way in which the call can come back. */
  readonly states: State[];
  readonly effects: Effect[];
  readonly edges: { readonly edge: CallEdge; readonly question: Question }[];
  callsUnknown: boolean;
}

/** One state about to enter one procedure. */
interface Invocation extends Question {
  readonly state: State;
  readonly naming: Naming;
}

export function* call(
  states: readonly State[],
  node: NodeId,
  step: Call,
  linkage: Linkage,
): Analyzing<CallResult> {
  const result: CallResult = { states: [], effects: [], edges: [], callsUnknown: false };
  const invocations: Invocation[] = [];
  for (const state of states) {
    age(state, node);
    const { targets, opaque } = dispatch(state, step, linkage);
    for (const target of targets) invocations.push(invoke(state.copy(), step, target));
    result.callsUnknown ||= has(opaque, UNKNOWN) || targets.length === 0;
    if (targets.length === 0 || !isNothing(opaque)) callOpaque(state, step, opaque, result);
  }

  for (const group of groupByShape(invocations)) {
    const { procedure } = group[0];
    let { input } = group[0];
    for (let index = 1; index < group.length; index++)
      input = mergeSnapshots(input, group[index].input);
    const question = { procedure, input };
    const answer = yield question;
    if (!answer) throw new Error(`the call of ${procedure} got no answer`);

    const bindings = group.map((invocation) => comeBack(invocation, node, step, answer, result));
    const { binding, exact } = bindings.reduce(mergeBindings);
    result.edges.push({ question, edge: { node, procedure, binding, exact } });
  }
  return result;
}

/** Adds a state to the result for each outcome that the invocation can have. */
function comeBack(
  invocation: Invocation,
  node: NodeId,
  step: Call,
  answer: Answer,
  result: CallResult,
): Binding {
  const { state, naming } = invocation;
  const bound = bind(state.memory, naming, invocation, node, answer);
  const { binding, exact } = bound;
  const { outcomes, writes, opened } = answer.output;
  const holed = allInCaller(bound, opened);
  const overwritten = allInCaller(bound, writes);
  forgetFilling(state, holed);

  const { target } = step;
  const actuals = actualsOf(step);
  for (const outcome of outcomes) {
    const call = { binding, exact, target, actuals, outcome, writes, overwritten };
    const after = paste(state.copy(), call);
    if (!after) continue;
    result.states.push(after);
    result.effects.push(effectOf(after.values.get(target), undefined, overwritten, holed));
  }
  return bound;
}

function invoke(state: State, step: Call, { procedure, signature, selector }: Target): Invocation {
  if (step.callee.kind === "pointer") state.refine(step.callee.pointer, selector);
  if (step.callee.kind === "method") state.refine(step.callee.receiver, selector);
  const operands = actualsOf(step);
  const actuals = operands.map((actual, index) =>
    demand(state, actual, signature.parameters[index].type?.nonnull ? "nonnull" : "any"),
  );
  const { input, naming } = makeInput(state, operands, actuals, signature);
  return { state, procedure, input, naming };
}

/** Partitions whose inputs differ only in their integers share one context of the callee. */
function groupByShape(invocations: readonly Invocation[]): Iterable<readonly Invocation[]> {
  if (invocations.length === 1) return [invocations];
  const groups = new Map<string, Invocation[]>();
  const counts = new Map<string, number>();
  for (const { procedure } of invocations) counts.set(procedure, (counts.get(procedure) ?? 0) + 1);
  for (const invocation of invocations) {
    const { procedure, input } = invocation;
    const isAlone = counts.get(procedure) === 1;
    append(groups, isAlone ? procedure : `${procedure} ${snapshotKey(input, "shape")}`, invocation);
  }
  return groups.values();
}

/** Adds the state after a callee that is not known, or after a call that must fail. */
export function callOpaque(state: State, step: Call, opaque: Value, result: CallResult): void {
  if (step.callee.kind === "method") demand(state, step.callee.receiver, "nonnull");
  const value = orPhantom(opaque);
  const globals = [...state.memory.keys()].filter((cell) => kindOf(cell) === "global");
  const actuals = actualsOf(step).map((actual) => state.valueOf(actual));
  const { access, writes } = havoc(state, [...actuals, pointingTo(globals)], value);
  state.values.set(step.target, value);
  result.effects.push(effectOf(value, access, writes));
  result.states.push(state);
}
