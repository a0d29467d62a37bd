// Outputs: how the states at a procedure's returns become one, and how recursion widens one.

import type { Procedure } from "../../../ir/program";
import { sortedSet } from "../../../solvers/names";
import { Partitioning, type Partitions } from "../../domains/partitioning";
import type { Outcome, Output } from "../results/activation";
import {
  anyCovers,
  deadCell,
  isInherited,
  stackCell,
  type Cell,
  type Location,
} from "../state/cells";
import { mergeMemories, renameCells, renaming } from "../state/memory";
import { addRenaming, type MoveList } from "../state/moves";
import { entrySlot } from "../state/symbols";
import { NOTHING } from "../state/value";
import { isSubset, join, joinAll, union } from "../state/value-lattice";
import { nameCells, project, projecting, type Naming } from "./boundary";
import { mergeSnapshots, normalized, snapshotKey, snapshotLeq, storeOf } from "./snapshots";

const MAX_OUTCOMES = 8;

export const NEVER_RETURNS: Output = { outcomes: [], writes: [], opened: [] };

export const NO_EXPORTS: ReadonlyMap<Cell, Cell> = new Map();

const partitioning = new Partitioning<Outcome>(
  { leq: snapshotLeq, join: (left, right) => mergeSnapshots(left, right) },
  MAX_OUTCOMES,
);

/** Cuts the outcomes, which are in the procedure's own names, down to what its caller can reach. */
export function makeOutput(
  procedure: Procedure,
  own: Output,
  isRecursive: boolean,
): { output: Output; exported: ReadonlyMap<Cell, Cell> } {
  if (own.outcomes.length === 0) return { output: NEVER_RETURNS, exported: NO_EXPORTS };
  const locals = localCells(procedure);
  const outcomes = outcomesOf(partitioning.of(partsOf(own))).map((one) => popFrame(one, locals));

  const memory = outcomes
    .map((outcome) => outcome.memory)
    .reduce((left, right) => mergeMemories(left, right, join));
  const results = [joinAll(outcomes.map(({ result }) => result))];
  const naming = nameCells(
    "out",
    memory,
    results,
    [...memory.keys()].filter(isInherited),
    isRecursive,
  );

  const writes = sortedSet(own.writes.filter(isInherited));
  const opened = sortedSet(own.opened.filter(isInherited));
  const projected = outcomes.map((outcome) => projectOutcome(outcome, naming, writes));
  // One that another covers would only double the caller's work.
  const needed = projected.filter(
    (outcome, index) =>
      !projected.some(
        (other, at) =>
          at !== index &&
          snapshotLeq(outcome, other) &&
          (at < index || !snapshotLeq(other, outcome)),
      ),
  );
  return { output: { outcomes: needed, writes, opened }, exported: exportsOf(naming, locals) };
}

/** A local goes by the name that it had while it was alive. */
function exportsOf({ names }: Naming, locals: ReadonlyMap<Cell, Cell>): ReadonlyMap<Cell, Cell> {
  const exported = new Map<Cell, Cell>();
  names.forEach((name, cell) => {
    if (!isInherited(cell)) exported.set(cell, name);
  });
  locals.forEach((dead, local) => {
    const name = exported.get(dead);
    if (name !== undefined) exported.set(local, name).delete(dead);
  });
  return exported.size > 0 ? exported : NO_EXPORTS;
}

export function outputLeq(left: Output, right: Output): boolean {
  return (
    isSubset(left.writes, right.writes) &&
    isSubset(left.opened, right.opened) &&
    partitioning.leq(partsOf(left), partsOf(right))
  );
}

/** The join, or with `thresholds` the widening. */
export function mergeOutputs(left: Output, right: Output, thresholds?: readonly bigint[]): Output {
  const joined = partitioning.join(partsOf(left), partsOf(right));
  const widen = (previous: Outcome, next: Outcome): Outcome =>
    mergeSnapshots(previous, next, thresholds);
  return {
    outcomes: outcomesOf(thresholds ? partitioning.widen(partsOf(left), joined, widen) : joined),
    writes: union(left.writes, right.writes),
    opened: union(left.opened, right.opened),
  };
}

const keys = new WeakMap<Output, string>();

export function isSameOutput(left: Output, right: Output): boolean {
  return left === right || outputKey(left) === outputKey(right);
}

function outputKey(output: Output): string {
  const { outcomes, writes, opened } = output;
  const outcomeKey = (one: Outcome): string => `${one.label.join()} ${snapshotKey(one, "exact")}`;
  const key =
    keys.get(output) ?? [...outcomes.map(outcomeKey), ...writes, "", ...opened].join("\n");
  keys.set(output, key);
  return key;
}

function partsOf({ outcomes }: Output): Partitions<Outcome> {
  return outcomes.map((outcome) => ({ label: outcome.label, element: outcome }));
}

/** In the order of their labels. */
function outcomesOf(parts: Partitions<Outcome>): Outcome[] {
  return parts
    .map(({ label, element }) => (label === element.label ? element : { ...element, label }))
    .sort((left, right) => (left.label.join() < right.label.join() ? -1 : 1));
}

/** A location that is not written still has its value from the entry, and needs no symbol for that. */
function projectOutcome(outcome: Outcome, naming: Naming, writes: readonly Location[]): Outcome {
  const { parameters, guarded, label } = outcome;
  const store = storeOf(outcome);
  if (!store.relations.isTop) {
    const moves: MoveList = new Map();
    addRenaming(moves, store, naming.names);
    const overwritten = writes.map(entrySlot);
    store.move(moves, ({ kind, slot }) => kind === "name" || anyCovers(overwritten, slot));
  }
  const projection = projecting(naming);
  const result = projection(outcome.result);
  const memory = project(outcome.memory, naming, projection);
  return normalized({ parameters, result, memory, relations: store.relations, guarded, label });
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
  const memory = renameCells(emptied, rename);
  return { ...outcome, result: renaming(rename)(outcome.result), memory };
}
