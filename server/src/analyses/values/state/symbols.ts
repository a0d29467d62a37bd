// What the numeric domain's symbols stand for. A symbol is one measure of what one slot holds:
// `l` + `n4` is the length of the array in the name 4, and `i` + `in0§object:Stack→size` the integer
// in that field. If the slot is an array's elements, the symbol stands for all of them; that is how
// all rows of a matrix have one length.

import type { VariableId } from "../../../ir/instructions";
import { NO_HOLES } from "../../domains/holes";
import * as Integer from "../../domains/integer";
import type { Interval } from "../../domains/interval";
import { ARITHMETIC_PACK } from "../../domains/relational/box";
import type { SymbolId } from "../../domains/relational/linear";
import { isArray, type Location } from "./cells";
import {
  NOTHING,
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
  withoutFlags,
  type Value,
} from "./value";

/**
 * Whatever holds a value: a location in memory, a name, a term, or a field inside one of those. The
 * first letter tells which, since no cell's name starts with `n`, `t` or `~` (see cells.ts).
 */
export type Slot = Location;

export function nameSlot(name: VariableId): Slot {
  return `n${name}`;
}

export function termSlot(key: string): Slot {
  return `t${key}`;
}

/**
 * What a location held when the procedure was entered. It has no interval of its own, so it sorts
 * last, which makes equations speak of the other symbols where they can.
 */
export function entrySlot(location: Location): Slot {
  return `~${location}`;
}

export type SlotKind = "name" | "term" | "entry" | "memory";

export function kindOfSlot(slot: Slot): SlotKind {
  if (slot[0] === "n") return "name";
  if (slot[0] === "t") return "term";
  return slot[0] === "~" ? "entry" : "memory";
}

export function nameIn(slot: Slot): VariableId {
  return parseInt(slot.slice(1), 10);
}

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
  narrow: (value, range) => ({ ...value, integer: within(value.integer, range) }),
};

export const LENGTH: Measure = {
  letter: "l",
  isSet: false,
  of: (value) => (has(value, UNKNOWN) ? Integer.NATURAL : value.length),
  isTotal: (value) => isReferenceOr(value, PHANTOM) && value.targets.every(isArray),
  narrow(value, range) {
    const holes = range.high === 0n ? NO_HOLES : value.holes;
    return { ...value, length: within(value.length, range), holes };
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
    return { ...NOTHING, flags: value.flags & (NULL | UNINITIALIZED | PHANTOM) };
  },
};

export const NULL_ELEMENTS: Measure = holesMeasure("h", "elements");
export const UNFINISHED_ROWS: Measure = holesMeasure("u", "rows");

export const MEASURES: readonly Measure[] = [
  INTEGER,
  LENGTH,
  PAST_THE_END,
  PRESENCE,
  NULL_ELEMENTS,
  UNFINISHED_ROWS,
];

const BY_LETTER = new Map(MEASURES.map((measure) => [measure.letter, measure]));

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

export function symbolOf(measure: Measure, slot: Slot): SymbolId {
  return measure.letter + slot;
}

export function measureOf(symbol: SymbolId): Measure {
  return BY_LETTER.get(symbol[0]) ?? INTEGER;
}

export function slotOf(symbol: SymbolId): Slot {
  return symbol.slice(1);
}

/** The same measure of another slot. */
export function withSlot(symbol: SymbolId, slot: Slot): SymbolId {
  return symbol[0] + slot;
}

function holesMeasure(letter: string, part: "elements" | "rows"): Measure {
  return {
    letter,
    isSet: true,
    of: (value) => value.holes[part],
    isTotal: () => false,
    narrow(value, { low, high }) {
      const indices = Integer.meet(value.holes[part], Integer.range(low, high));
      return { ...value, holes: { ...value.holes, [part]: indices } };
    },
  };
}

/** Relations that leave a slot no integer show that it is not in use, which is not worth noting. */
function within(integer: Integer.Integer, { low, high }: Interval): Integer.Integer {
  const narrowed = Integer.meet(integer, Integer.range(low, high));
  return Integer.isEmpty(narrowed) ? integer : narrowed;
}
