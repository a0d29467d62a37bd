// Outputs: how the states at a procedure's returns become one, and how recursion widens one.

import type { Procedure } from "../../../ir/program";
import * as Integer from "../../domains/integer";
import type { Outcome, Output } from "../results/activation";
import { nameCells, project, projectValue } from "./boundary";
import { deadCell, isInherited, stackCell, type Cell, type Location } from "../state/cells";
import {
  memoryKey,
  memoryLeq,
  mergeMemories,
  renameCells,
  renameTargets,
  type Memory,
} from "../state/memory";
import { NOTHING, isIntegerOr, isOnlyNull, type Value } from "../state/value";
import {
  intersection,
  isSubset,
  join,
  keyOf,
  leq,
  union,
  type Merge,
} from "../state/value-lattice";

export const NEVER_RETURNS: Output = { outcomes: [], writes: [] };

/** Cuts the outcomes, which are in the procedure's own names, down to what its caller can reach. */
export function makeOutput(
  procedure: Procedure,
  returns: readonly Outcome[],
  written: Iterable<Location>,
): { output: Output; exported: Map<Cell, Cell> } {
  const exported = new Map<Cell, Cell>();
  if (returns.length === 0) return { output: NEVER_RETURNS, exported };
  const locals = localCells(procedure);
  const outcomes = mergeOutcomes(returns, join).map((outcome) => popFrame(outcome, locals));

  const all = outcomes.reduce((left, right) => mergeOutcome(left, right, join));
  const naming = nameCells(
    "out",
    all.memory,
    [all.result],
    [...all.memory.keys()].filter(isInherited),
  );
  for (const [cell, name] of naming.names) if (!isInherited(cell)) exported.set(cell, name);
  for (const [local, dead] of locals) {
    const name = exported.get(dead);
    if (name !== undefined) exported.set(local, name).delete(dead);
  }

  const projected = outcomes.map((outcome) => ({
    ...outcome,
    result: projectValue(outcome.result, naming.names),
    memory: project(outcome.memory, naming),
  }));
  const writes = [...new Set(written)].filter(isInherited);
  return { output: { outcomes: projected, writes: writes.sort() }, exported };
}

export function outputLeq(left: Output, right: Output): boolean {
  const isCovered = (ours: Outcome): boolean => {
    const theirs = right.outcomes.find((outcome) => groupOf(outcome) === groupOf(ours));
    return (
      theirs !== undefined &&
      leq(ours.result, theirs.result) &&
      ours.parameters.every((value, index) => leq(value, theirs.parameters[index])) &&
      isSubset(theirs.guarded, ours.guarded) &&
      memoryLeq(ours.memory, theirs.memory)
    );
  };
  return isSubset(left.writes, right.writes) && left.outcomes.every(isCovered);
}

export function mergeOutputs(left: Output, right: Output, merge: Merge): Output {
  const outcomes = mergeOutcomes([...left.outcomes, ...right.outcomes], merge);
  return { outcomes, writes: union(left.writes, right.writes) };
}

const keys = new WeakMap<Output, string>();

export function isSameOutput(left: Output, right: Output): boolean {
  return left === right || outputKey(left) === outputKey(right);
}

function outputKey(output: Output): string {
  const outcomeKey = ({ result, parameters, memory, guarded, pattern }: Outcome): string => {
    const values = [result, ...parameters].map((value) => keyOf(value, "exact"));
    return [pattern, ...values, ...guarded].join(",") + memoryKey(memory, "exact");
  };
  const key = keys.get(output) ?? [...output.outcomes.map(outcomeKey), ...output.writes].join("\n");
  keys.set(output, key);
  return key;
}

/** Outcomes of one group are merged. */
function groupOf({ result, pattern }: Outcome): string {
  return `${classify(result)} ${pattern}`;
}

/** A caller that tests the result can then tell which state goes with it. */
function classify(result: Value): "negative" | "null" | "other" | "zero" {
  if (isOnlyNull(result)) return "null";
  if (!isIntegerOr(result, 0)) return "other";
  if (Integer.leq(result.integer, Integer.ZERO)) return "zero";
  return result.integer.high < 0n ? "negative" : "other";
}

function mergeOutcomes(outcomes: readonly Outcome[], merge: Merge): Outcome[] {
  const merged = new Map<string, Outcome>();
  for (const outcome of outcomes) {
    const key = groupOf(outcome);
    const earlier = merged.get(key);
    merged.set(key, earlier ? mergeOutcome(earlier, outcome, merge) : outcome);
  }
  return [...merged]
    .sort(([left], [right]) => (left < right ? -1 : 1))
    .map(([, outcome]) => outcome);
}

function mergeOutcome(left: Outcome, right: Outcome, merge: Merge): Outcome {
  return {
    result: merge(left.result, right.result),
    parameters: left.parameters.map((value, index) => merge(value, right.parameters[index])),
    memory: mergeMemories(left.memory, right.memory, merge),
    guarded: intersection(left.guarded, right.guarded),
    pattern: left.pattern,
  };
}

/** From each local's cell to the dead one that it becomes. */
function localCells({ variables }: Procedure): Map<Cell, Cell> {
  const cells = new Map<Cell, Cell>();
  variables.forEach(({ inMemory }, variable) => {
    if (inMemory) cells.set(stackCell(variable), deadCell(variable));
  });
  return cells;
}

function popFrame(outcome: Outcome, locals: ReadonlyMap<Cell, Cell>): Outcome {
  if (locals.size === 0) return outcome;
  const emptied = new Map(outcome.memory);
  for (const cell of locals.keys()) emptied.set(cell, { content: NOTHING, unique: true });
  const rename = (cell: Cell): Cell => locals.get(cell) ?? cell;
  const memory: Memory = renameCells(emptied, rename);
  return { ...outcome, result: renameTargets(outcome.result, rename), memory };
}
