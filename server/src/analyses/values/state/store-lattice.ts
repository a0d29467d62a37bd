// The order on stores: slot by slot for the values, and then the relations.

import type { VariableId } from "../../../ir/instructions";
import * as Integer from "../../domains/integer";
import type { SymbolId } from "../../domains/relational/linear";
import { ANY_ELEMENT, inside, isArray } from "./cells";
import { memoryLeq, mergeMemories } from "./memory";
import { Store } from "./store";
import {
  INTEGER,
  LENGTH,
  MEASURES,
  PAST_THE_END,
  PRESENCE,
  measureOf,
  nameSlot,
  slotOf,
  symbolOf,
  termSlot,
  type Measure,
  type Slot,
} from "./symbols";
import { forEachLeaf, type Value } from "./value";
import { join, leq, type Merge } from "./value-lattice";

/** The most symbols that one join starts to relate, and the most limits that one widening tries. */
const MAX_CANDIDATES = 12;
const MAX_LIMITS = 6;

export interface Widening {
  forName(name: VariableId): Merge;
  readonly forMemory: Merge;
  /** What counters may stop at, besides the lengths of arrays. With `undefined`, not even those. */
  readonly limits: readonly SymbolId[] | undefined;
  /** Whether the integer in a slot is likely to stop at a limit. */
  isCounter(slot: Slot): boolean;
}

export function storeLeq(left: Store, right: Store): boolean {
  if (left === right) return true;
  for (const [name, theirs] of right.values) {
    const ours = left.values.get(name);
    if (!ours || !leq(ours, theirs)) return false;
  }
  return (
    memoryLeq(left.memory, right.memory) &&
    left.equalities.implies(right.equalities) &&
    (right.relations.isTop || left.relations.leq(right.relations, left.box()))
  );
}

/** The join, unless a widening is given. */
export function mergeStores(left: Store, right: Store, widening?: Widening): Store {
  const forMemory = widening?.forMemory ?? join;
  const values = new Map<VariableId, Value>();
  for (const [name, ours] of left.values) {
    const theirs = right.values.get(name);
    if (theirs)
      values.set(name, ours === theirs ? ours : (widening?.forName(name) ?? join)(ours, theirs));
  }
  const merged = new Store(values, mergeMemories(left.memory, right.memory, forMemory));
  merged.equalities = left.equalities.merge(right.equalities, forMemory);

  const candidates = differingSymbols(left, right);
  const isPlain = left.relations.isTop && right.relations.isTop;
  if (isPlain && candidates.length < (widening ? 1 : 2)) return merged;
  const confluence = { left: left.box(), right: right.box(), merged: merged.box(), candidates };
  if (widening) {
    const isCounter = (symbol: SymbolId): boolean =>
      measureOf(symbol) !== INTEGER || widening.isCounter(slotOf(symbol));
    const limits = widening.limits
      ? [...widening.limits, ...lengthsIn(merged)].slice(0, MAX_LIMITS)
      : [];
    if (candidates.some(isCounter)) candidates.push(...limits);
    const isLimit = (counter: SymbolId, limit: SymbolId): boolean =>
      limits.includes(limit) && isCounter(counter);
    merged.relations = left.relations.widen(right.relations, confluence, isLimit);
  } else {
    merged.relations = left.relations.join(right.relations, confluence);
  }
  return merged;
}

/** Two symbols that move together from one side to the other may be related, though neither side says so. */
export function differingSymbols(left: Store, right: Store): SymbolId[] {
  const symbols: SymbolId[] = [];
  const compare = (slot: Slot, ours: Value, theirs: Value | undefined, isSingle: boolean): void => {
    if (!theirs || ours === theirs || symbols.length >= MAX_CANDIDATES) return;
    for (const measure of MEASURES) {
      if (measure === PAST_THE_END || (measure === PRESENCE && !isSingle)) continue;
      if (differ(measure, ours, theirs)) symbols.push(symbolOf(measure, slot));
    }
    for (const [name, field] of ours.fields ?? []) {
      const isElement = name === ANY_ELEMENT;
      if (isElement || !isIndex(name))
        compare(inside(slot, [name]), field, theirs.fields?.get(name), isSingle && !isElement);
    }
  };

  for (const [name, ours] of left.values) {
    const theirs = right.values.get(name);
    if (ours !== theirs) compare(nameSlot(name), ours, theirs, true);
  }
  for (const [cell, { content, unique }] of left.memory === right.memory ? [] : left.memory) {
    if (unique || isArray(cell)) compare(cell, content, right.memory.get(cell)?.content, unique);
  }
  for (const { key, value, strong } of left.equalities.known) {
    if (!strong) compare(termSlot(key), value, right.equalities.lookup(key)?.value, false);
  }
  return symbols;
}

function lengthsIn({ values, memory }: Store): SymbolId[] {
  const symbols: SymbolId[] = [];
  const collect = (slot: Slot, value: Value): void =>
    forEachLeaf(value, ({ length }, path) => {
      if (!Integer.isEmpty(length)) symbols.push(symbolOf(LENGTH, inside(slot, path)));
    });
  for (const [name, value] of values) collect(nameSlot(name), value);
  for (const [cell, { content, unique }] of memory) if (unique) collect(cell, content);
  return symbols;
}

/** A full array agrees with any bound on its holes, so those of the other side are worth finding. */
function differ(measure: Measure, left: Value, right: Value): boolean {
  const [ours, theirs] = [measure.of(left), measure.of(right)];
  if (ours.low === theirs.low && ours.high === theirs.high) return false;
  if (measure.isSet) return !Integer.isEmpty(left.length) && !Integer.isEmpty(right.length);
  return !Integer.isEmpty(ours) && !Integer.isEmpty(theirs);
}

/** The elements of a short array would crowd out all other candidates. */
function isIndex(field: string): boolean {
  return field[0] >= "0" && field[0] <= "9";
}
