// The abstract store: what each cell may hold. It is never changed in place.

import { cached } from "../../../solvers/collections";
import { cellOf, isInherited, isLocal, movedTo, pathOf, type Cell, type Location } from "./cells";
import { NOTHING, changeTargets, selectPath, updatePath, type Value } from "./value";
import { join, keyOf, leq, type Merge } from "./value-lattice";

export type Memory = ReadonlyMap<Cell, CellState>;

export interface CellState {
  readonly content: Value;
  /** It stands for at most one run-time cell, so a write to it can be a strong update. */
  readonly unique: boolean;
}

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
    if (content !== state.content) (updated ??= new Map(memory)).set(cell, { ...state, content });
  }
  return updated ?? memory;
}

/** A cell that only one side has is one that no pointer of the other side leads to. */
export function mergeMemories(left: Memory, right: Memory, merge: Merge): Memory {
  if (left === right) return left;
  let merged: Map<Cell, CellState> | undefined;
  for (const [cell, theirs] of right) {
    const ours = left.get(cell);
    if (ours && cellLeq(theirs, ours)) continue;
    const content = ours ? merge(ours.content, theirs.content) : theirs.content;
    (merged ??= new Map(left)).set(cell, {
      content,
      unique: theirs.unique && (ours?.unique ?? true),
    });
  }
  return merged ?? left;
}

export function memoryLeq(left: Memory, right: Memory): boolean {
  if (left === right) return true;
  for (const [cell, ours] of left) {
    const theirs = right.get(cell);
    if (!theirs || !cellLeq(ours, theirs)) return false;
  }
  return true;
}

/** Most cells go from call to call unchanged. */
const CONTENT_KEYS = { exact: new WeakMap<Value, string>(), shape: new WeakMap<Value, string>() };

export function memoryKey(memory: Memory, detail: "exact" | "shape"): string {
  let key = "";
  for (const [cell, { content, unique }] of memory) {
    const text = cached(CONTENT_KEYS[detail], content, () => keyOf(content, detail));
    key += `|${cell}${unique ? "=" : "∈"}${text}`;
  }
  return key;
}

/** Renames cells, and the pointers to them. Cells that get one name become one summary cell. */
export function renameCells(memory: Memory, rename: (cell: Cell) => Cell): Memory {
  const renamed = new Map<Cell, CellState>();
  for (const [cell, state] of memory) {
    const name = rename(cell);
    const content = renameTargets(state.content, rename);
    const other = renamed.get(name);
    if (other) renamed.set(name, { content: join(other.content, content), unique: false });
    else renamed.set(name, content === state.content ? state : { ...state, content });
  }
  return renamed;
}

export function renameTargets(value: Value, rename: (cell: Cell) => Cell): Value {
  const renamed = (target: Location): Location => {
    const cell = cellOf(target);
    return cell === target ? rename(cell) : movedTo(rename(cell), target);
  };
  return changeTargets(value, (targets) => targets.map(renamed));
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
export function collectGarbage(memory: Memory, roots: Iterable<Value>): Memory {
  const unreached = new Set<Cell>();
  const pending = [...roots];
  for (const [cell, { content }] of memory) {
    if (isPermanent(cell)) pending.push(content);
    else unreached.add(cell);
  }
  for (const value of pending) {
    if (unreached.size === 0) return memory;
    for (const target of value.targets) {
      const cell = cellOf(target);
      if (unreached.delete(cell)) pending.push(memory.get(cell)?.content ?? NOTHING);
    }
    if (value.fields) for (const field of value.fields.values()) pending.push(field);
  }
  return unreached.size === 0
    ? memory
    : new Map([...memory].filter(([cell]) => !unreached.has(cell)));
}

function isPermanent(cell: Cell): boolean {
  return isInherited(cell) || isLocal(cell);
}

function addCells(value: Value, cells: Set<Cell>): void {
  for (const target of value.targets) cells.add(cellOf(target));
  if (value.fields) for (const field of value.fields.values()) addCells(field, cells);
}

function cellLeq(left: CellState, right: CellState): boolean {
  return left === right || ((left.unique || !right.unique) && leq(left.content, right.content));
}
