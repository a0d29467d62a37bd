// The order on stores: slot by slot for the values, and then the relations.

import type { VariableId } from "../../../ir/instructions";
import { concatMap } from "../../../solvers/collections";
import { isAmong } from "../../../solvers/names";
import * as Integer from "../../domains/integer";
import type { SymbolId } from "../../domains/relational/linear";
import type { IsLimit } from "../../domains/relational/zone";
import { ANY_ELEMENT, fieldOf, isArray } from "./cells";
import { Environment } from "./environment";
import { widenHeap } from "./heap-widening";
import { memoryLeq, mergeMemories } from "./memory";
import { Store } from "./store";
import {
  LENGTH,
  PAST_THE_END,
  PRESENCE,
  measuresOf,
  nameSlot,
  symbolOf,
  termSlot,
  type Measure,
  type Slot,
} from "./symbols";
import { forEachPart, type Value } from "./value";
import { join, leq, type Merge } from "./value-lattice";

/** The most symbols that one join starts to relate, and the most limits that one symbol tries. */
const MAX_CANDIDATES = 12;
const MAX_LIMITS = 6;

export interface Widening {
  forName(name: VariableId): Merge;
  readonly forMemory: Merge;
  /** What a symbol that grows is likely to stop at, the likeliest first. `lengths` are those of all arrays at hand. */
  limitsOf(symbol: SymbolId, lengths: readonly SymbolId[]): readonly SymbolId[];
}

export function storeLeq(left: Store, right: Store): boolean {
  if (left === right) return true;
  const { names, values } = right.values;
  for (let index = 0; index < names.length; index++) {
    const ours = left.values.get(names[index]);
    if (!ours || !leq(ours, values[index])) return false;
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
  const values = new Environment();
  left.values.forEach((ours, name) => {
    const theirs = right.values.get(name);
    if (!theirs) return;
    values.add(name, leq(theirs, ours) ? ours : (widening?.forName(name) ?? join)(ours, theirs));
  });
  const memory = mergeMemories(left.memory, right.memory, forMemory);
  const merged = new Store(values, widening ? widenHeap(left.memory, memory) : memory);
  merged.equalities = left.equalities.merge(right.equalities, forMemory);

  const candidates = differingSymbols(left, right);
  const isPlain = left.relations.isTop && right.relations.isTop;
  if (isPlain && candidates.length < (widening ? 1 : 2)) return merged;
  const confluence = { left: left.box(), right: right.box(), merged: merged.box(), candidates };
  if (widening) {
    const lengths = lengthsIn(merged);
    const limitsOf = (symbol: SymbolId): readonly SymbolId[] =>
      widening.limitsOf(symbol, lengths).slice(0, MAX_LIMITS);
    candidates.push(...concatMap(candidates, limitsOf));
    const isLimit: IsLimit = (counter, limit) => isAmong(limitsOf(counter), limit);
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
    for (const measure of measuresOf(ours, theirs)) {
      if (measure === PAST_THE_END || (measure === PRESENCE && !isSingle)) continue;
      if (differ(measure, ours, theirs)) symbols.push(symbolOf(measure, slot));
    }
    ours.fields?.forEach((field, name) => {
      const isElement = name === ANY_ELEMENT;
      const other = theirs.fields?.get(name);
      if (field !== other && (isElement || !isIndex(name)))
        compare(fieldOf(slot, name), field, other, isSingle && !isElement);
    });
  };

  left.values.forEach((ours, name) => {
    const theirs = right.values.get(name);
    if (ours !== theirs) compare(nameSlot(name), ours, theirs, true);
  });
  if (left.memory !== right.memory) {
    left.memory.forEach(({ content, unique }, cell) => {
      if (unique || isArray(cell)) compare(cell, content, right.memory.get(cell)?.content, unique);
    });
  }
  for (const { key, value, strong } of left.equalities.known) {
    if (!strong) compare(termSlot(key), value, right.equalities.lookup(key)?.value, false);
  }
  return symbols;
}

function lengthsIn({ values, memory }: Store): SymbolId[] {
  const symbols: SymbolId[] = [];
  const collect = (slot: Slot, { length }: Value): void => {
    if (!Integer.isEmpty(length)) symbols.push(symbolOf(LENGTH, slot));
  };
  values.forEach((value, name) => forEachPart(nameSlot(name), value, collect));
  memory.forEach(({ content, unique }, cell) => {
    if (unique) forEachPart(cell, content, collect);
  });
  return symbols;
}

/** A full array agrees with any bound on its holes, so those of the other side are worth finding. */
function differ(measure: Measure, left: Value, right: Value): boolean {
  const ours = measure.of(left);
  const theirs = measure.of(right);
  if (ours === theirs || (ours.low === theirs.low && ours.high === theirs.high)) return false;
  if (measure.isSet) return !Integer.isEmpty(left.length) && !Integer.isEmpty(right.length);
  return !Integer.isEmpty(ours) && !Integer.isEmpty(theirs);
}

/** The elements of a short array would crowd out all other candidates. */
function isIndex(field: string): boolean {
  return field[0] >= "0" && field[0] <= "9";
}
