// Translating what a callee did back into its caller's names.

import type { NodeId, Operand } from "../../../ir/instructions";
import { append, copyMap, mapValues } from "../../../solvers/collections";
import { extended, isAmong } from "../../../solvers/names";
import type { CallEdge } from "../results/activation";
import type { Naming } from "./boundary";
import { sharedNameOf } from "../fallback/boundary";
import type { Answer, Question } from "./questions";
import { allInCaller, returnRelations, type Return } from "./returned-relations";
import { shareHoles } from "../transfer/filling";
import {
  covers,
  fieldOf,
  isArray,
  isInherited,
  returnedCell,
  type Cell,
  type Location,
} from "../state/cells";
import { assume } from "../transfer/conditions";
import { assumeGuarded } from "./guarded-fields";
import { isUnique, type Memory } from "../state/memory";
import { ELSEWHERE } from "../transfer/places";
import type { State } from "../state/state";
import {
  NOTHING,
  OPAQUE,
  has,
  isIntegerOr,
  isNothing,
  retargeting,
  withFields,
  withTargets,
  type Rewrite,
  type Value,
} from "../state/value";
import { join, restrict } from "../state/value-lattice";
import * as Integer from "../../domains/integer";

export type Binding = Pick<CallEdge, "binding" | "exact">;

const NO_CELLS: ReadonlySet<Cell> = new Set();
export const NO_BINDING: Binding = { binding: new Map(), exact: NO_CELLS };

export function bind(
  memory: Memory,
  { names }: Naming,
  question: Question,
  node: NodeId,
  answer: Answer,
): Binding {
  const { outcomes } = answer.output;
  if (names.size === 0 && outcomes.every((outcome) => outcome.memory.size === 0)) return NO_BINDING;
  const binding = new Map<Cell, Cell[]>();
  names.forEach((name, cell) =>
    append(binding, answer.isFallback ? sharedNameOf(question, name) : name, cell),
  );

  const exact = new Set<Cell>();
  binding.forEach((cells, name) => {
    if (!answer.isFallback && cells.length === 1 && isUnique(memory, cells[0])) exact.add(name);
  });
  for (const outcome of outcomes) {
    for (const cell of outcome.memory.keys())
      if (!isInherited(cell) && !binding.has(cell)) binding.set(cell, [returnedCell(node, cell)]);
  }
  return { binding, exact: exact.size > 0 ? exact : NO_CELLS };
}

export function mergeBindings(left: Binding, right: Binding): Binding {
  if (left === right) return left;
  const binding = copyMap(left.binding);
  right.binding.forEach((cells, name) =>
    binding.set(name, extended(binding.get(name) ?? [], cells)),
  );
  const isExact = (name: Cell): boolean => right.exact.has(name) && binding.get(name)?.length === 1;
  return { binding, exact: new Set([...left.exact].filter(isExact)) };
}

/** The state after a call, unless its arguments cannot have this outcome. The one given is used up. */
export function paste(before: State, call: Return): State | undefined {
  const { actuals, outcome, overwritten } = call;
  let state: State | undefined = before;
  for (let index = 0; state && index < actuals.length; index++)
    state = learnFromCallee(state, actuals[index], outcome.parameters[index], call);
  const found = state && returnRelations(state, call);
  if (!state || !found) return undefined;

  const translated = retargeting((targets) => allInCaller(call, targets));
  if (outcome.memory.size > 0) state.memory = pasteMemory(state.memory, call, translated);
  state.equalities = state.equalities.afterWrite([ELSEWHERE, ...overwritten]);
  state.values.set(call.target, translated(outcome.result));
  assumeGuarded(state, actuals, outcome.guarded);
  // A result that is related to nothing has no consequences.
  const isNews = outcome.memory.size > 0 || !outcome.relations.isTop;
  if (isNews && !state.reduce(found)) return undefined;

  if (overwritten.some(isArray)) {
    state.hasFilled = true;
    for (const actual of actuals) {
      const name = state.definitions.nameOf(actual);
      if (name !== undefined && state.valueOf(actual).targets.some(isArray))
        shareHoles(state, name);
    }
  }
  return state;
}

function pasteMemory(before: Memory, call: Return, translated: Rewrite): Memory {
  const { binding, exact, outcome, writes: calleeWrites } = call;

  /** What is written comes from the callee. The rest stays, but the callee may have tested it. */
  const combine = (ours: Value, theirs: Value, location: Location, isExact: boolean): Value => {
    if (isAmong(calleeWrites, location)) {
      const written = translated(theirs);
      return isExact ? written : join(ours, written);
    }
    if (!isExact && !calleeWrites.some((written) => covers(location, written))) return ours;
    const tested = isExact ? restrict(ours, theirs) : ours;
    if (isNothing(tested)) return ours;
    if (!tested.fields) return tested;
    const fields = mapValues(tested.fields, (field, name) => {
      const theirField = theirs.fields?.get(name);
      return theirField ? combine(field, theirField, fieldOf(location, name), isExact) : field;
    });
    return withFields(tested, fields);
  };

  let memory: Map<Cell, { content: Value; unique: boolean }> | undefined;
  outcome.memory.forEach((theirs, name) => {
    for (const cell of binding.get(name) ?? []) {
      const ours = before.get(cell);
      const content = isInherited(name)
        ? combine(ours?.content ?? NOTHING, theirs.content, name, exact.has(name))
        : translated(theirs.content);
      if (content === ours?.content) continue;
      (memory ??= copyMap(before)).set(cell, { content, unique: (ours ?? theirs).unique });
    }
  });
  return memory ?? before;
}

/** A callee that checks its parameter has checked the argument, even one such as `x > 0`. */
function learnFromCallee(
  state: State,
  actual: Operand,
  parameter: Value,
  call: Return,
): State | undefined {
  const known = state.valueOf(actual);
  let value = restrict(known, parameter);
  if (value.targets.length > 1 && !has(parameter, OPAQUE)) {
    const passing = allInCaller(call, parameter.targets);
    value = withTargets(value, (target) => isAmong(passing, target));
  }
  if (value === known) return state;
  if (isNothing(value) || !state.refine(actual, value)) return undefined;

  const isCondition = state.definitions.conditionOf(actual) && isIntegerOr(value, 0);
  if (!isCondition || Integer.leq(Integer.BOOLEAN, value.integer)) return state;
  const cases = assume(state, actual, !Integer.mayBeZero(value.integer));
  return cases.length > 0 ? cases.reduce((left, right) => left.merge(right)) : undefined;
}
