// What the numeric domain's symbols stand for. A symbol is one measure of what one slot holds:
// `l` + `n4` is the length of the array in the name 4, and `i` + `in0§object:Stack»size` the integer
// in that field. If the slot is an array's elements, the symbol stands for all of them; that is how
// all rows of a matrix have one length.

import type { VariableId } from "../../../ir/instructions";
import { interned, memoized } from "../../../solvers/names";
import { NO_HOLES, withIndices } from "../../domains/holes";
import * as Integer from "../../domains/integer";
import type { Interval } from "../../domains/interval";
import { ARITHMETIC_PACK } from "../../domains/relational/box";
import type { SymbolId } from "../../domains/relational/linear";
import { cellOf, isArray, pathOf, type Location } from "./cells";
import {
  NULL,
  PHANTOM,
  UNINITIALIZED,
  UNKNOWN,
  UNTESTED,
  has,
  integersOf,
  isAtMost,
  isIntegerOr,
  isReferenceOr,
  ofFlags,
  withHoles,
  withInteger,
  withReferences,
  withoutFlags,
  type Value,
} from "./value";

/**
 * Whatever holds a value: a location in memory, a name, a term, or a field inside one of those. The
 * first letter tells which, since no cell's name starts with `n`, `t` or `~` (see cells.ts).
 */
export type Slot = Location;

export const nameSlot = memoized((name: VariableId): Slot => interned(`n${name}`));

export const termSlot = memoized((key: string): Slot => interned(`t${key}`));

/**
 * What a location held when the procedure was entered. It has no interval of its own, so it sorts
 * last, which makes equations speak of the other symbols where they can.
 */
export const entrySlot = memoized((location: Location): Slot => interned(`~${location}`));

export type SlotKind = "name" | "term" | "entry" | "memory";

/** A slot, taken apart. */
export interface Address {
  readonly slot: Slot;
  readonly kind: SlotKind;
  /** The name, term or cell that it is, or lies in. */
  readonly root: Slot;
  readonly path: readonly string[];
  /** Which name that is, if it is one. */
  readonly name: VariableId;
  /** Likewise, a term's key. */
  readonly key: string;
}

const SLOT_KINDS: Partial<Record<string, SlotKind>> = { n: "name", t: "term", "~": "entry" };

export const addressOf = memoized((slot: Slot): Address => {
  const kind = SLOT_KINDS[slot[0]] ?? "memory";
  const root = cellOf(slot);
  const name = kind === "name" ? parseInt(root.slice(1), 10) : 0;
  const key = kind === "term" ? interned(root.slice(1)) : "";
  return { slot, kind, root, path: pathOf(slot), name, key };
});

/** A number, or a set of them, that a value has. */
export interface Measure {
  readonly letter: string;
  readonly isSet: boolean;
  of(value: Value): Integer.Integer;
  /** Whether each run-time value that this one describes has the measure. */
  isTotal(value: Value): boolean;
  /** The value, given that the measure lies in a range. */
  narrow(value: Value, range: Interval): Value;
}

export const INTEGER: Measure = {
  letter: "i",
  isSet: false,
  of: integersOf,
  isTotal: (value) => isIntegerOr(value, PHANTOM),
  narrow: (value, range) => withInteger(value, within(value.integer, range)),
};

export const LENGTH: Measure = {
  letter: "l",
  isSet: false,
  of: (value) => (has(value, UNKNOWN) ? Integer.NATURAL : value.length),
  isTotal: (value) => isReferenceOr(value, PHANTOM) && value.targets.every(isArray),
  narrow(value, range) {
    const holes = range.high === 0n ? NO_HOLES : value.holes;
    return withReferences(value, value.targets, within(value.length, range), holes);
  },
};

/**
 * The indices past an array's end. That an index lies below them is what surviving an access shows.
 * It proves later accesses as the length would, but is no bound of the program's own, and so no
 * reason to suspect an off-by-one error.
 */
export const PAST_THE_END: Measure = {
  letter: "e",
  isSet: true,
  of(value) {
    const { low } = LENGTH.of(value);
    if (low === Infinity) return Integer.NO_INTEGER;
    return low === 0n ? Integer.NATURAL : Integer.range(low, Infinity);
  },
  isTotal: () => false,
  narrow: (value) => value,
};

/** 0 for null, and 1 for all else. So `head` and `tail` can be null together, as an equation. */
export const PRESENCE: Measure = {
  letter: "p",
  isSet: false,
  of(value) {
    const mayBeNull = has(value, NULL | UNTESTED);
    if (isAtMost(value, NULL | UNINITIALIZED | PHANTOM))
      return mayBeNull ? Integer.ZERO : Integer.NO_INTEGER;
    return mayBeNull ? Integer.BOOLEAN : Integer.ONE;
  },
  isTotal: (value) => !has(value, UNINITIALIZED),
  narrow(value, { low }) {
    if (low === 1n) return withoutFlags(value, NULL | UNTESTED);
    if (!has(value, NULL) || has(value, UNKNOWN)) return value;
    return ofFlags(value.flags & (NULL | UNINITIALIZED | PHANTOM));
  },
};

export const NULL_ELEMENTS: Measure = holesMeasure("h", "elements");
export const UNFINISHED_ROWS: Measure = holesMeasure("u", "rows");

const MEASURES: readonly Measure[] = [
  INTEGER,
  LENGTH,
  PAST_THE_END,
  PRESENCE,
  NULL_ELEMENTS,
  UNFINISHED_ROWS,
];

/** Most values are no arrays, and have only these. */
const SCALAR_MEASURES: readonly Measure[] = [INTEGER, PRESENCE];

/** The measures that a value, or one of two, may have. All others are empty. */
export function measuresOf(value: Value, other = value): readonly Measure[] {
  return isScalar(value) && isScalar(other) ? SCALAR_MEASURES : MEASURES;
}

function isScalar(value: Value): boolean {
  return Integer.isEmpty(value.length) && value.holes === NO_HOLES && !has(value, UNKNOWN);
}

const PRESENCE_PACK = 2;
const SET_PACK = 4;
const SUMMARY_PACK = 8;

/** What a symbol is worth relating to. Many integers at once matter only if they could be indices. */
export function packsOf(measure: Measure, range: Interval, isOneOfMany: boolean): number {
  if (measure === PRESENCE) return isOneOfMany ? 0 : PRESENCE_PACK;
  if (measure.isSet) return isOneOfMany ? 0 : SET_PACK;
  if (!isOneOfMany) return ARITHMETIC_PACK | SET_PACK | SUMMARY_PACK;
  return range.low >= 0n ? SUMMARY_PACK : 0;
}

const SYMBOLS = MEASURES.map(({ letter }) => memoized((slot: Slot) => interned(letter + slot)));

export function symbolOf(measure: Measure, slot: Slot): SymbolId {
  return SYMBOLS[MEASURES.indexOf(measure)](slot);
}

/** A symbol, taken apart. */
export const meaningOf = memoized((symbol: SymbolId): { measure: Measure; address: Address } => ({
  measure: MEASURES.find(({ letter }) => letter === symbol[0]) ?? INTEGER,
  address: addressOf(interned(symbol.slice(1))),
}));

/** The same measure of another slot. */
export function withSlot(symbol: SymbolId, slot: Slot): SymbolId {
  return symbolOf(meaningOf(symbol).measure, slot);
}

function holesMeasure(letter: string, part: "elements" | "rows"): Measure {
  return {
    letter,
    isSet: true,
    of: (value) => value.holes[part],
    isTotal: () => false,
    narrow(value, { low, high }) {
      const indices = Integer.meet(value.holes[part], Integer.range(low, high));
      return withHoles(value, withIndices(value.holes, part, indices));
    },
  };
}

/** Relations that leave a slot no integer show that it is not in use, which is not worth noting. */
function within(integer: Integer.Integer, { low, high }: Interval): Integer.Integer {
  const narrowed = Integer.meet(integer, Integer.range(low, high));
  return Integer.isEmpty(narrowed) ? integer : narrowed;
}
