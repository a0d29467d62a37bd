// The part of memory that crosses a call, under names that depend only on its shape. This is what
// makes a call's result a function of a small input, which can be shared by many callers and kept
// from edit to edit.

import { append, cached } from "../../../solvers/collections";
import { extended, sortedSet } from "../../../solvers/names";
import {
  ANY_ELEMENT,
  boundaryCell,
  cellOf,
  isArray,
  kindOf,
  movedTo,
  type Cell,
  type CellKind,
  type Location,
} from "../state/cells";
import { NO_MEMORY, type CellState, type Memory } from "../state/memory";
import {
  NOTHING,
  NULL,
  PHANTOM,
  UNINITIALIZED,
  isAtMost,
  has,
  retargeting,
  withoutFlags,
  type Rewrite,
  type Value,
} from "../state/value";
import { join, joinAll, union } from "../state/value-lattice";

/** Beyond this many cells, or this many of one kind in a chain, the rest are merged kind by kind. */
const MAX_CELLS = 16;
const MAX_CHAIN = 4;
/** The most cells of one kind that are kept apart where one pointer may lead to any of them. */
const MAX_ALTERNATIVES = 2;

export interface Naming {
  /** The new name of each cell that crosses. */
  readonly names: ReadonlyMap<Cell, Cell>;
  /** The new names that stand for one run-time cell. */
  readonly unique: ReadonlySet<Cell>;
}

const NO_NAMES: Naming = { names: new Map(), unique: new Set() };

/** Cells that get one name. */
interface Group {
  readonly members: readonly Cell[];
  readonly unique: boolean;
  /** The kinds of the cells on the way to it, its own included. */
  readonly chain: readonly CellKind[];
}

/** Whether a group that is found below some kinds of cell goes straight into the summary of its kind. */
type Summarizes = (group: Group, alternatives: number) => boolean;

/** Names what the roots and the `fixed` cells lead to, breadth first. Fixed cells keep their names. */
export function nameCells(
  side: "in" | "out",
  memory: Memory,
  roots: readonly Value[],
  fixed: readonly Cell[],
  isRecursive: boolean,
): Naming {
  if (fixed.length === 0 && !roots.some(mayLeadToCells)) return NO_NAMES;
  const names = new Map<Cell, Cell>();
  const unique = new Set<Cell>();
  const groups: Group[] = [];
  const references = countReferences(memory, roots, fixed);
  const isPrivate = (cell: Cell): boolean => references.get(cell) === 1;
  const summarizes =
    isRecursive && side === "out"
      ? builtByRecursion
      : inLinkedStructures(memory, [...references.keys()], isRecursive);
  const counts = new Map<CellKind, number>();
  let count = 0;

  const add = (name: Cell, group: Group): void => {
    for (const member of group.members) names.set(member, name);
    if (group.unique) unique.add(name);
    groups.push(group);
  };

  /** `single` says that the value is that of one run-time place. */
  const nameTargets = (value: Value, single: boolean, path: readonly CellKind[]): void => {
    if (!mayLeadToCells(value)) return;
    const alternatives = groupTargets(value, names, isPrivate);
    for (const members of alternatives) {
      const kind = kindOf(members[0]);
      // One place holds one pointer, so if nothing else leads to these cells, only one of them is met.
      const isOnlyOneMet = single && members.every(isPrivate);
      const isUnique = members.length === 1 && memory.get(members[0])?.unique === true;
      const group = { members, unique: isOnlyOneMet || isUnique, chain: [...path, kind] };
      const isTooFar =
        count === MAX_CELLS || path.filter((link) => link === kind).length >= MAX_CHAIN;
      if (isTooFar || summarizes(group, alternatives.length)) {
        add(boundaryCell(side, kind, "rest"), { members, unique: false, chain: group.chain });
      } else {
        const index = counts.get(kind) ?? 0;
        counts.set(kind, index + 1);
        count++;
        add(boundaryCell(side, kind, index), group);
      }
    }
    value.fields?.forEach((field, name) =>
      nameTargets(field, single && name !== ANY_ELEMENT, path),
    );
  };

  for (const cell of fixed)
    add(cell, { members: [cell], unique: memory.get(cell)?.unique ?? false, chain: [] });
  for (const root of roots) nameTargets(root, true, []);
  for (const group of groups) {
    if (names.size === references.size) break;
    nameTargets(
      joinAll(group.members.map((cell) => contentOf(memory, cell))),
      group.unique,
      group.chain,
    );
  }
  return { names, unique };
}

function mayLeadToCells({ targets, fields }: Value): boolean {
  return targets.length > 0 || fields !== undefined;
}

/**
 * Code that walks or builds a list or a tree would meet each of its shapes in turn. So if there is
 * no end to those, only the first cells of a linked structure keep names of their own.
 */
function inLinkedStructures(
  memory: Memory,
  cells: readonly Cell[],
  isRecursive: boolean,
): Summarizes {
  const isSummary = (cell: Cell): boolean => memory.get(cell)?.unique === false && !isArray(cell);
  if (!isRecursive && !cells.some(isSummary)) return () => false;

  const linked = linkedKinds(memory, cells);
  const depth = isRecursive ? 1 : 2;
  return ({ chain, unique }, alternatives) => {
    let links = 0;
    for (const kind of chain) if (linked.has(kind)) links++;
    return links > depth || (links > 0 && (!unique || alternatives > MAX_ALTERNATIVES));
  };
}

/** The kinds on a cycle of kinds, or below one. They are those that a topological sort leaves over. */
function linkedKinds(memory: Memory, cells: readonly Cell[]): ReadonlyMap<string, unknown> {
  const below = new Map<string, readonly string[]>();
  for (const cell of cells) {
    const kind = kindOf(cell);
    below.set(kind, union(below.get(kind) ?? [], kindsBelow(contentOf(memory, cell))));
  }
  const inDegrees = new Map<string, number>();
  for (const kinds of below.values()) {
    for (const kind of kinds) inDegrees.set(kind, (inDegrees.get(kind) ?? 0) + 1);
  }
  const sorted = [...below.keys()].filter((kind) => !inDegrees.has(kind));
  for (const above of sorted) {
    for (const kind of below.get(above) ?? []) {
      const left = (inDegrees.get(kind) ?? 0) - 1;
      if (left > 0) inDegrees.set(kind, left);
      else if (inDegrees.delete(kind)) sorted.push(kind);
    }
  }
  return inDegrees;
}

const KINDS = new WeakMap<readonly Location[], readonly string[]>();

/** Sorted. */
function kindsBelow({ targets, fields }: Value): readonly string[] {
  let kinds =
    targets.length === 0 ? targets : cached(KINDS, targets, () => sortedSet(targets.map(kindOf)));
  fields?.forEach((field) => (kinds = union(kinds, kindsBelow(field))));
  return kinds;
}

/** What a recursion builds is linked, or soon will be. */
const builtByRecursion: Summarizes = ({ chain, unique }, alternatives) =>
  chain.length > 1 || !unique || alternatives > MAX_ALTERNATIVES;

/** The memory as the other side sees it. */
export function project(memory: Memory, { names, unique }: Naming, projection: Rewrite): Memory {
  if (names.size === 0) return NO_MEMORY;
  const projected = new Map<Cell, CellState>();
  names.forEach((name, cell) => {
    const state = memory.get(cell);
    if (!state) return;
    const content = join(projected.get(name)?.content ?? NOTHING, projection(state.content));
    const isSame = content === state.content && state.unique === unique.has(name);
    projected.set(name, isSame ? state : { content, unique: unique.has(name) });
  });
  return projected;
}

/** Likewise for values. */
export function projecting({ names }: Naming): Rewrite {
  const rename = (target: Location): Location =>
    names.get(target) ?? movedTo(names.get(cellOf(target)) ?? cellOf(target), target);
  return retargeting((targets) => targets.map(rename), withoutNeedlessPhantom);
}

/** Some run goes on with the rest of the value. Left in, one bug's phantom would change every caller's output. */
export function withoutNeedlessPhantom(leaf: Value): Value {
  const isNeeded = !has(leaf, PHANTOM) || isAtMost(leaf, PHANTOM | NULL | UNINITIALIZED);
  return isNeeded ? leaf : withoutFlags(leaf, PHANTOM);
}

/**
 * The unnamed cells that a value points to. Those of one kind that nothing else points to cannot be
 * told apart on the other side, so they form one group. So do all of one kind, if they are many.
 */
function groupTargets(
  value: Value,
  names: ReadonlyMap<Cell, Cell>,
  isPrivate: (cell: Cell) => boolean,
): Cell[][] {
  if (value.targets.every((target) => names.has(target))) return [];
  const unnamed = cellsOf(value).filter((cell) => !names.has(cell));
  if (unnamed.length <= 1) return unnamed.length === 0 ? [] : [unnamed];
  const byKind = new Map<string, Cell[]>();
  for (const cell of unnamed) append(byKind, kindOf(cell), cell);

  const groups: Cell[][] = [];
  for (const kind of sortedSet([...byKind.keys()])) {
    const cells = byKind.get(kind) ?? [];
    const shared = cells.filter((cell) => !isPrivate(cell));
    if (shared.length === 0 || shared.length > MAX_ALTERNATIVES) {
      groups.push(cells);
      continue;
    }
    if (shared.length < cells.length) groups.push(cells.filter(isPrivate));
    for (const cell of shared) groups.push([cell]);
  }
  return groups;
}

/** For each cell that is reached, how many roots and fields point to it. Only 1 and more are told apart. */
function countReferences(
  memory: Memory,
  roots: readonly Value[],
  fixed: readonly Cell[],
): Map<Cell, number> {
  const references = new Map<Cell, number>();
  for (const cell of fixed) references.set(cell, 0);
  // The links of a tree mostly have one list of targets.
  const timesSeen = new Map<readonly Location[], number>();
  const visit = (value: Value): void => {
    const times = timesSeen.get(value.targets) ?? 0;
    if (value.targets.length > 0 && times < 2) {
      timesSeen.set(value.targets, times + 1);
      for (const cell of cellsOf(value)) references.set(cell, (references.get(cell) ?? 0) + 1);
    }
    value.fields?.forEach(visit);
  };
  roots.forEach(visit);
  for (const cell of references.keys()) visit(contentOf(memory, cell));
  return references;
}

function cellsOf({ targets }: Value): readonly Cell[] {
  for (const target of targets)
    if (cellOf(target) !== target) return extended([], targets.map(cellOf));
  return targets;
}

function contentOf(memory: Memory, cell: Cell): Value {
  return memory.get(cell)?.content ?? NOTHING;
}
