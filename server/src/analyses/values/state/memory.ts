// The abstract store: what each cell may hold. It is never changed in place.

import { cached, copyMap, isIncluded } from "../../../solvers/collections";
import { cellOf, isInherited, isLocal, movedTo, pathOf, type Cell, type Location } from "./cells";
import { NOTHING, retargeting, selectPath, updatePath, type Rewrite, type Value } from "./value";
import { join, keyOf, leq, type Merge } from "./value-lattice";

export type Memory = ReadonlyMap<Cell, CellState>;

export interface CellState {
  readonly content: Value;
  /** It stands for at most one run-time cell, so a write to it can be a strong update. */
  readonly unique: boolean;
}

export const NO_MEMORY: Memory = new Map();

export function read(memory: Memory, location: Location): Value {
  return selectPath(memory.get(cellOf(location))?.content ?? NOTHING, pathOf(location));
}

export function isUnique(memory: Memory, location: Location): boolean {
  return memory.get(cellOf(location))?.unique ?? false;
}

/** Changes what each of the locations holds. */
export function update(
  memory: Memory,
  locations: readonly Location[],
  change: (old: Value, location: Location) => Value,
): Memory {
  let updated: Map<Cell, CellState> | undefined;
  for (const location of locations) {
    const cell = cellOf(location);
    const state = (updated ?? memory).get(cell);
    if (!state) continue;
    const content = updatePath(state.content, pathOf(location), (old) => change(old, location));
    if (content !== state.content)
      (updated ??= copyMap(memory)).set(cell, { content, unique: state.unique });
  }
  return updated ?? memory;
}

/** A cell that only one side has is one that no pointer of the other side leads to. */
export function mergeMemories(left: Memory, right: Memory, merge: Merge): Memory {
  if (left === right) return left;
  let merged: Map<Cell, CellState> | undefined;
  right.forEach((theirs, cell) => {
    const ours = left.get(cell);
    if (ours && cellLeq(theirs, ours)) return;
    const state = ours
      ? { content: merge(ours.content, theirs.content), unique: ours.unique && theirs.unique }
      : theirs;
    (merged ??= copyMap(left)).set(cell, state);
  });
  return merged ?? left;
}

export function memoryLeq(left: Memory, right: Memory): boolean {
  if (left === right) return true;
  return left.size <= right.size && isIncluded(left, right, cellLeq);
}

/** Most cells go from call to call unchanged. */
const CONTENT_KEYS = { exact: new WeakMap<Value, string>(), shape: new WeakMap<Value, string>() };

export function memoryKey(memory: Memory, detail: "exact" | "shape"): string {
  let key = "";
  memory.forEach(({ content, unique }, cell) => {
    const text = cached(CONTENT_KEYS[detail], content, () => keyOf(content, detail));
    key += `|${cell}${unique ? "=" : "~"}${text}`;
  });
  return key;
}

const MEMORY_KEYS = new WeakMap<Memory, string>();

/** For memories that are compared again and again. */
export function isSameMemory(left: Memory, right: Memory): boolean {
  const keyFor = (memory: Memory): string =>
    cached(MEMORY_KEYS, memory, () => memoryKey(memory, "exact"));
  return left === right || keyFor(left) === keyFor(right);
}

/** Renames cells, and the pointers to them. Cells that get one name become one summary cell. */
export function renameCells(memory: Memory, rename: (cell: Cell) => Cell): Memory {
  const renamed = new Map<Cell, CellState>();
  const renameTargets = renaming(rename);
  memory.forEach((state, cell) => {
    const name = rename(cell);
    const content = renameTargets(state.content);
    const other = renamed.get(name);
    if (other) renamed.set(name, { content: join(other.content, content), unique: false });
    else renamed.set(name, content === state.content ? state : { content, unique: state.unique });
  });
  return renamed;
}

/** Renames the pointers alone. */
export function renaming(rename: (cell: Cell) => Cell): Rewrite {
  const renamed = (target: Location): Location => {
    const cell = cellOf(target);
    return cell === target ? rename(cell) : movedTo(rename(cell), target);
  };
  return retargeting((targets) => targets.map(renamed));
}

/** The cells that the values lead to, directly or through other cells. */
export function reachableCells(memory: Memory, roots: Iterable<Value>): Set<Cell> {
  const reached = new Set<Cell>();
  for (const root of roots) addCells(root, reached);
  for (const cell of reached) addCells(memory.get(cell)?.content ?? NOTHING, reached);
  return reached;
}

/**
 * Abstract garbage collection. Without it, a cell that one branch has lost would still be joined
 * into the same cell of another branch.
 */
export function collectGarbage(memory: Memory, roots: readonly Value[]): Memory {
  let mortals = 0;
  for (const cell of memory.keys()) if (!isPermanent(cell)) mortals++;
  if (mortals === 0) return memory;

  const reached = new Set<Cell>();
  const mark = (value: Value): void => {
    if (reached.size === mortals) return;
    for (const target of value.targets) {
      if (isPermanent(target)) continue;
      if (memory.has(target)) reached.add(target);
      else if (memory.has(cellOf(target))) reached.add(cellOf(target));
    }
    value.fields?.forEach(mark);
  };
  for (const root of roots) mark(root);
  if (reached.size === mortals) return memory;
  memory.forEach(({ content }, cell) => {
    if (isPermanent(cell)) mark(content);
  });
  for (const cell of reached) mark(memory.get(cell)?.content ?? NOTHING);
  if (reached.size === mortals) return memory;

  const kept = new Map<Cell, CellState>();
  memory.forEach((state, cell) => {
    if (reached.has(cell) || isPermanent(cell)) kept.set(cell, state);
  });
  return kept;
}

function isPermanent(location: Location): boolean {
  return isInherited(location) || isLocal(location);
}

function addCells(value: Value, cells: Set<Cell>): void {
  for (const target of value.targets) cells.add(cellOf(target));
  if (value.fields) for (const field of value.fields.values()) addCells(field, cells);
}

function cellLeq(left: CellState, right: CellState): boolean {
  return left === right || ((left.unique || !right.unique) && leq(left.content, right.content));
}
