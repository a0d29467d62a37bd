// Translating what a callee did back into its caller's names.

import type { NodeId, Operand } from "../../../ir/instructions";
import { append } from "../../../solvers/collections";
import type { CallEdge } from "../results/activation";
import type { Naming } from "./boundary";
import type { Answer } from "./questions";
import { inCaller, returnRelations, type Return } from "./returned-relations";
import { shareHoles } from "../transfer/filling";
import {
  covers,
  inside,
  isArray,
  isInherited,
  returnedCell,
  type Cell,
  type Location,
} from "../state/cells";
import { assume } from "../transfer/conditions";
import type { Effect } from "../transfer/effect";
import { assumeGuarded } from "./guarded-fields";
import { collapsedName } from "./inputs";
import { isUnique, type Memory } from "../state/memory";
import { ELSEWHERE } from "../transfer/places";
import type { State } from "../state/state";
import {
  NOTHING,
  OPAQUE,
  has,
  isIntegerOr,
  isNothing,
  mapTargets,
  withTargets,
  type Value,
} from "../state/value";
import { join, restrict } from "../state/value-lattice";
import * as Integer from "../../domains/integer";

export type Binding = Pick<CallEdge, "binding" | "exact">;

export function bind(memory: Memory, { names }: Naming, node: NodeId, answer: Answer): Binding {
  const binding = new Map<Cell, Cell[]>();
  for (const [cell, precise] of names) {
    const name = answer.collapsed ? collapsedName(precise) : precise;
    append(binding, name, cell);
  }

  const exact = new Set<Cell>();
  for (const [name, cells] of binding)
    if (cells.length === 1 && isUnique(memory, cells[0])) exact.add(name);
  for (const outcome of answer.output.outcomes) {
    for (const cell of outcome.memory.keys())
      if (!isInherited(cell)) binding.set(cell, [returnedCell(node, cell)]);
  }
  return { binding, exact };
}

export function mergeBindings(left: Binding, right: Binding): Binding {
  const binding = new Map(left.binding);
  for (const [name, cells] of right.binding) {
    binding.set(name, [...new Set([...(binding.get(name) ?? []), ...cells])]);
  }
  const isExact = (name: Cell): boolean => right.exact.has(name) && binding.get(name)?.length === 1;
  return { binding, exact: new Set([...left.exact].filter(isExact)) };
}

/** The state after a call, unless its arguments cannot have this outcome. The one given is used up. */
export function paste(before: State, call: Return): { state: State; effect: Effect } | undefined {
  let state: State | undefined = before;
  for (const [index, actual] of call.actuals.entries())
    state &&= learnFromCallee(state, actual, call.outcome.parameters[index], call);
  const found = state && returnRelations(state, call);
  if (!state || !found) return undefined;

  const writes = call.writes.flatMap((location) => inCaller(call, location));
  state.memory = pasteMemory(state.memory, call);
  state.equalities = state.equalities.afterWrite([ELSEWHERE, ...writes]);
  state.values.set(
    call.target,
    mapTargets(call.outcome.result, (one) => inCaller(call, one)),
  );
  assumeGuarded(state, call.actuals, call.outcome.guarded);
  if (!state.reduce(found)) return undefined;

  if (writes.some(isArray)) {
    state.hasFilled = true;
    for (const actual of call.actuals) {
      const name = state.definitions.nameOf(actual);
      if (name !== undefined && state.valueOf(actual).targets.some(isArray))
        shareHoles(state, name);
    }
  }
  return { state, effect: { result: state.values.get(call.target), writes } };
}

function pasteMemory(before: Memory, call: Return): Memory {
  const { binding, exact, outcome, writes: calleeWrites } = call;
  const translate = (location: Location): Location[] => inCaller(call, location);

  /** What is written comes from the callee. The rest stays, but the callee may have tested it. */
  const combine = (ours: Value, theirs: Value, location: Location, isExact: boolean): Value => {
    if (calleeWrites.includes(location)) {
      const written = mapTargets(theirs, translate);
      return isExact ? written : join(ours, written);
    }
    if (!isExact && !calleeWrites.some((written) => covers(location, written))) return ours;
    const tested = isExact ? restrict(ours, theirs) : ours;
    if (isNothing(tested)) return ours;
    let fields: Map<string, Value> | undefined;
    for (const [name, field] of tested.fields ?? []) {
      const theirField = theirs.fields?.get(name);
      const combined = theirField
        ? combine(field, theirField, inside(location, [name]), isExact)
        : field;
      if (combined !== field) (fields ??= new Map(tested.fields)).set(name, combined);
    }
    return fields ? { ...tested, fields } : tested;
  };

  let memory: Map<Cell, { content: Value; unique: boolean }> | undefined;
  for (const [name, theirs] of outcome.memory) {
    for (const cell of binding.get(name) ?? []) {
      const ours = before.get(cell);
      const content = isInherited(name)
        ? combine(ours?.content ?? NOTHING, theirs.content, name, exact.has(name))
        : mapTargets(theirs.content, translate);
      if (content === ours?.content) continue;
      (memory ??= new Map(before)).set(cell, { content, unique: (ours ?? theirs).unique });
    }
  }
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
    const passing = parameter.targets.flatMap((target) => inCaller(call, target));
    value = withTargets(value, (target) => passing.includes(target));
  }
  if (value === known) return state;
  if (isNothing(value) || !state.refine(actual, value)) return undefined;

  const isCondition = state.definitions.conditionOf(actual) && isIntegerOr(value, 0);
  if (!isCondition || Integer.leq(Integer.BOOLEAN, value.integer)) return state;
  const cases = assume(state, actual, !Integer.mayBeZero(value.integer));
  return cases.length > 0 ? cases.reduce((left, right) => left.merge(right)) : undefined;
}
