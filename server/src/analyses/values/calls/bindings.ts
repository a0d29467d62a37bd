// Translating what a callee did back into its caller's names.

import type { NodeId, Operand } from "../../../ir/instructions";
import { append } from "../../../solvers/collections";
import type { CallEdge, Outcome } from "../results/activation";
import type { Naming } from "./boundary";
import type { Answer } from "./calls";
import {
  cellOf,
  covers,
  inside,
  isInherited,
  movedTo,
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
import { NOTHING, isIntegerOr, isNothing, mapTargets, type Value } from "../state/value";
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

/** Makes the state that of after the call. Gives nothing if its arguments cannot have this outcome. */
export function paste(
  state: State,
  actuals: readonly Operand[],
  { binding, exact }: Binding,
  outcome: Outcome,
  calleeWrites: readonly Location[],
): (Effect & { result: Value }) | undefined {
  if (!actuals.every((actual, index) => learnFromCallee(state, actual, outcome.parameters[index])))
    return undefined;

  const translate = (location: Location): readonly Location[] =>
    (binding.get(cellOf(location)) ?? []).map((cell) => movedTo(cell, location));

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
      const ours = state.memory.get(cell);
      const content = isInherited(name)
        ? combine(ours?.content ?? NOTHING, theirs.content, name, exact.has(name))
        : mapTargets(theirs.content, translate);
      if (content === ours?.content) continue;
      (memory ??= new Map(state.memory)).set(cell, { content, unique: (ours ?? theirs).unique });
    }
  }
  state.memory = memory ?? state.memory;

  const writes = calleeWrites.flatMap(translate);
  state.equalities = state.equalities.afterWrite([ELSEWHERE, ...writes]);
  assumeGuarded(state, actuals, outcome.guarded);
  return { result: mapTargets(outcome.result, translate), writes };
}

/** A callee that checks its parameter has checked the argument, even one such as `x > 0`. */
function learnFromCallee(state: State, actual: Operand, parameter: Value): boolean {
  const known = state.valueOf(actual);
  const value = restrict(known, parameter);
  if (value === known) return true;
  if (isNothing(value)) return false;
  state.refine(actual, value);
  if (!state.definitions.conditionOf(actual) || !isIntegerOr(value, 0)) return true;
  return (
    Integer.leq(Integer.BOOLEAN, value.integer) ||
    assume(state, actual, !Integer.mayBeZero(value.integer))
  );
}
