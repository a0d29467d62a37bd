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
import type { Effect } from "../transfer/effect";
import { makeInput } from "./inputs";
import type { Linkage } from "../linkage/linkage";
import { demand, orPhantom } from "../transfer/requirements";
import type { State } from "../state/state";
import { UNKNOWN, has, isNothing, pointingTo, type Value } from "../state/value";
import { forgetFilling } from "../transfer/filling";
import type { Analyzing, Question } from "./questions";
import { inCaller } from "./returned-relations";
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
  const comeBack = (state: State, effect: Effect): void => {
    result.states.push(state);
    result.effects.push(effect);
  };

  const invocations: Invocation[] = [];
  for (const state of states) {
    age(state, node);
    const { targets, opaque } = dispatch(state, step, linkage);
    for (const target of targets) invocations.push(invoke(state.copy(), step, target));
    if (targets.length > 0 && isNothing(opaque)) continue;
    result.callsUnknown ||= has(opaque, UNKNOWN) || targets.length === 0;
    comeBack(state, callOpaque(state, step, orPhantom(opaque)));
  }

  for (const group of groupByShape(invocations)) {
    const input = group
      .map((one) => one.input)
      .reduce((left, right) => mergeSnapshots(left, right));
    const question = { procedure: group[0].procedure, input };
    const answer = yield question;
    if (!answer) throw new Error(`the call of ${question.procedure} got no answer`);
    const bindings: Binding[] = [];
    for (const { state, naming } of group) {
      const binding = bind(state.memory, naming, node, answer);
      bindings.push(binding);
      const { outcomes, writes, opened } = answer.output;
      const holed = opened.flatMap((cell) => inCaller(binding, cell));
      forgetFilling(state, holed);
      const { target } = step;
      for (const outcome of outcomes) {
        const call = { ...binding, target, actuals: actualsOf(step), outcome, writes };
        const pasted = paste(state.copy(), call);
        if (pasted) comeBack(pasted.state, { ...pasted.effect, opened: holed });
      }
    }
    result.edges.push({
      question,
      edge: { node, procedure: question.procedure, ...bindings.reduce(mergeBindings) },
    });
  }
  return result;
}

function invoke(state: State, step: Call, { procedure, signature, selector }: Target): Invocation {
  if (step.callee.kind === "pointer") state.refine(step.callee.pointer, selector);
  if (step.callee.kind === "method") state.refine(step.callee.receiver, selector);
  const operands = actualsOf(step);
  const actuals = operands.map((actual, index) =>
    demand(state, actual, signature.parameters[index].type?.nonnull ? "nonnull" : "any"),
  );
  return {
    state,
    procedure,
    ...makeInput(state, operands, actuals, signature),
  };
}

/** Partitions whose inputs differ only in their integers share one context of the callee. */
function groupByShape(invocations: readonly Invocation[]): Iterable<readonly Invocation[]> {
  if (invocations.length === 1) return [invocations];
  const groups = new Map<string, Invocation[]>();
  for (const invocation of invocations) {
    const key = `${invocation.procedure} ${snapshotKey(invocation.input, "shape")}`;
    append(groups, key, invocation);
  }
  return groups.values();
}

/** A callee that is not known, or a call that must fail. */
function callOpaque(state: State, step: Call, result: Value): Effect {
  if (step.callee.kind === "method") demand(state, step.callee.receiver, "nonnull");
  const globals = [...state.memory.keys()].filter((cell) => kindOf(cell) === "global");
  const actuals = actualsOf(step).map((actual) => state.valueOf(actual));
  const effect = havoc(state, [...actuals, pointingTo(globals)], result);
  state.values.set(step.target, result);
  return { ...effect, result };
}
