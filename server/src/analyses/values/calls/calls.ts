// A call: cut out the callee's input, ask what it makes of that, and paste the answer back in.

import type { Call, NodeId } from "../../../ir/instructions";
import { actualsOf } from "../../../ir/operands";
import type { ProcedureId } from "../../../ir/program";
import { append } from "../../../solvers/collections";
import { havoc } from "../transfer/accesses";
import type { CallEdge, Input, Output } from "../results/activation";
import { age } from "../transfer/allocations";
import { bind, mergeBindings, paste, type Binding } from "./bindings";
import type { Naming } from "./boundary";
import { globalCell, kindOf } from "../state/cells";
import { dispatch, type Target } from "./dispatch";
import type { Effect } from "../transfer/effect";
import { guardedFields } from "./guarded-fields";
import { inputKey, makeInput, mergeInputs } from "./inputs";
import type { Linkage } from "./linkage";
import { demand, orPhantom } from "../transfer/requirements";
import type { State } from "../state/state";
import { UNKNOWN, has, isNothing, pointingTo, type Value } from "../state/value";
import { join } from "../state/value-lattice";

/** What does this procedure do with this input? */
export interface Question {
  readonly procedure: ProcedureId;
  readonly input: Input;
}

export interface Answer {
  readonly output: Output;
  /** The callee had run out of contexts, and was analysed with its input `collapsed`. */
  readonly collapsed: boolean;
}

/** A computation that asks questions. Now and then it asks nothing, only to let others run. */
export type Analyzing<Result> = Generator<Question | undefined, Result, Answer | undefined>;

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
  const comeBack = (state: State, effect: Effect & { result: Value }): void => {
    state.values.set(step.target, effect.result);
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
      .reduce((left, right) => mergeInputs(left, right, join));
    const question = { procedure: group[0].procedure, input };
    const answer = yield question;
    if (!answer) throw new Error(`the call of ${question.procedure} got no answer`);
    const bindings: Binding[] = [];
    for (const { state, naming } of group) {
      const binding = bind(state.memory, naming, node, answer);
      bindings.push(binding);
      for (const outcome of answer.output.outcomes) {
        const after = state.copy();
        const effect = paste(after, actualsOf(step), binding, outcome, answer.output.writes);
        if (effect) comeBack(after, effect);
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
  const guarded = guardedFields(state, operands, state.memory);
  return {
    state,
    procedure,
    ...makeInput(state.memory, actuals, signature.globals.map(globalCell), guarded),
  };
}

/** Partitions whose inputs differ only in their integers share one context of the callee. */
function groupByShape(invocations: readonly Invocation[]): Iterable<readonly Invocation[]> {
  if (invocations.length === 1) return [invocations];
  const groups = new Map<string, Invocation[]>();
  for (const invocation of invocations) {
    const key = `${invocation.procedure} ${inputKey(invocation.input, "shape")}`;
    append(groups, key, invocation);
  }
  return groups.values();
}

/** A callee that is not known, or a call that must fail. */
function callOpaque(state: State, step: Call, result: Value): Effect & { result: Value } {
  if (step.callee.kind === "method") demand(state, step.callee.receiver, "nonnull");
  const globals = [...state.memory.keys()].filter((cell) => kindOf(cell) === "global");
  const actuals = actualsOf(step).map((actual) => state.valueOf(actual));
  return { ...havoc(state, [...actuals, pointingTo(globals)], result), result };
}
