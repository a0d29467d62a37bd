// How far an array is filled (see domains/holes.ts). A store at the lowest or highest hole moves
// that bound on, so a loop that fills an array has the invariant `i ≤ holes`.
//
// A matrix takes this one level up. In `m[i][j] := 0`, the store moves the holes of the term `m[i]`.
// When the inner loop ends, that row is full, which moves the unfinished rows of `m` past `i`. When the
// outer loop ends there are none left, and every element of `m` is known to be a full row.

import type { Operand, VariableId } from "../../../ir/instructions";
import * as Holes from "../../domains/holes";
import * as Integer from "../../domains/integer";
import * as Linear from "../../domains/relational/linear";
import type { Cell } from "../state/cells";
import { isUnique, update } from "../state/memory";
import type { MoveList } from "../state/moves";
import type { State } from "../state/state";
import {
  INTEGER,
  LENGTH,
  NULL_ELEMENTS,
  PAST_THE_END,
  UNFINISHED_ROWS,
  nameSlot,
  symbolOf,
  termSlot,
  type Measure,
  type Slot,
} from "../state/symbols";
import {
  NULL,
  OPAQUE,
  PHANTOM,
  forEachPart,
  has,
  integersOf,
  isReferenceOr,
  mapLeaves,
  mayBeNull,
  withHoles,
  withoutFlags,
  type Value,
} from "../state/value";

/** After `array[index] := stored`. Gives the cells that may have got a hole or a new row. */
export function noteStore(
  state: State,
  array: Operand,
  index: Operand,
  stored: Value,
): readonly Cell[] {
  const { targets } = state.valueOf(array);
  const isRow = !Integer.isEmpty(stored.length);
  const isUnfinished = isRow && !Holes.isFull(stored.holes);
  if (mayBeNull(stored)) {
    // The array may be a row of any matrix.
    reopen(state, UNFINISHED_ROWS, () => true);
    reopen(state, NULL_ELEMENTS, pointsInto(targets), index);
    return targets;
  }
  if (isUnfinished) reopen(state, UNFINISHED_ROWS, pointsInto(targets), index);

  const name = state.definitions.nameOf(array);
  const position = state.expressionOf(index);
  if (name !== undefined && position && !has(state.valueOf(array), OPAQUE)) {
    moveStart(state, nameSlot(name), position);
    close(state, NULL_ELEMENTS, nameSlot(name), position);
    shareHoles(state, name);
  }
  return isRow ? targets : [];
}

/** What `array[index]` is, given what the array's cells hold anywhere. */
export function elementAt(state: State, array: Operand, index: Operand, content: Value): Value {
  const isUnfinished = !Holes.isFull(content.holes);
  if (!mayBeNull(content) && !isUnfinished) return content;
  const slot = state.slotOf(array);
  const position = state.expressionOf(index);
  const reference = state.valueOf(array);
  if (!slot || !position || has(reference, OPAQUE)) return content;

  const isOutside = (measure: Measure): boolean => {
    const { low, high } = state.rangeOf(offsetFrom(position, measure, slot));
    return low > 0n || high < 0n;
  };
  const isKnown = integersOf(state.valueOf(index)).low >= reference.holes.start;
  const element = isKnown && isOutside(NULL_ELEMENTS) ? withoutFlags(content, NULL) : content;
  return isUnfinished && isOutside(UNFINISHED_ROWS) ? finished(element) : element;
}

export function hasUnfilledArray(state: State): boolean {
  let isFound = false;
  forEachArray(state, (_, { holes }) => (isFound ||= !Holes.isFull(holes)));
  return isFound;
}

/** After a call that may have made holes in these cells. What the callee knows is added later. */
export function forgetFilling(state: State, cells: readonly Cell[]): void {
  if (cells.length === 0) return;
  reopen(state, UNFINISHED_ROWS, () => true);
  reopen(state, NULL_ELEMENTS, pointsInto(cells));
}

/** Passes what is known about a name's holes on to every slot that must hold the same array. */
export function shareHoles(state: State, name: VariableId, source = nameSlot(name)): void {
  const array = state.read(source);
  const aliases = new Set(state.slotsEqualTo(name));
  const cell = soleCellOf(state, array);
  if (cell !== undefined) {
    forEachArray(state, (slot, { targets }) => {
      if (targets.length === 1 && targets[0] === cell) aliases.add(slot);
    });
  }
  aliases.delete(source);

  const moves: MoveList = new Map();
  for (const measure of [NULL_ELEMENTS, UNFINISHED_ROWS, PAST_THE_END]) {
    const from = symbolOf(measure, source);
    if (!state.relations.mentions(from)) continue;
    for (const alias of aliases) moves.set(symbolOf(measure, alias), [from]);
  }
  if (moves.size > 0) state.move(moves);
  for (const alias of aliases)
    state.sharpen(alias, (value) => withHoles(value, Holes.meet(value.holes, array.holes)));
}

/**
 * Once an array is full, its cell says so, which is known wherever the array goes. A full row moves
 * its matrix's bound on.
 */
export function settleFullArrays(state: State): void {
  for (const { base, index, value } of state.equalities.known) {
    const isFullRow = !Integer.isEmpty(value.length) && Holes.isFull(value.holes);
    if (base === undefined || index === undefined || !isFullRow || has(value, OPAQUE)) continue;
    const [matrix] = state.slotsEqualTo(base);
    const [position] =
      typeof index === "bigint"
        ? [Linear.constant(index)]
        : state.slotsEqualTo(index).map((slot) => Linear.variable(symbolOf(INTEGER, slot)));
    if (matrix === undefined || position === undefined) continue;
    close(state, UNFINISHED_ROWS, matrix, position);
    shareHoles(state, base, matrix);
  }

  const box = state.box();
  forEachArray(state, (slot, array) => {
    const cell = soleCellOf(state, array);
    // A slot that some runs lack says nothing about the cell in those.
    if (cell === undefined || !box.isOne(symbolOf(LENGTH, slot))) return;
    const isFull = Holes.isFull(array.holes);
    const areRowsFull = Integer.isEmpty(array.holes.rows);
    if (!isFull && !areRowsFull) return;
    const settled = (element: Value): Value => {
      const filled = isFull ? withoutFlags(element, NULL) : element;
      return areRowsFull ? finished(filled) : filled;
    };
    state.memory = update(state.memory, [cell], (content) => mapLeaves(content, settled));
  });
  state.hasFilled = false;
}

/** Takes an index out of a set of holes, which only shows if it lies at one end. */
function close(state: State, measure: Measure, slot: Slot, position: Linear.Linear): void {
  if (Integer.isEmpty(measure.of(state.read(slot)))) return;
  boundByLength(state, measure, slot);
  state.constrain({ expression: offsetFrom(position, measure, slot), relation: "!=" });
}

export function boundByLength(state: State, measure: Measure, slot: Slot): void {
  const end = Linear.shifted(Linear.variable(symbolOf(LENGTH, slot)), -1n);
  state.requireAtMost(Linear.variable(symbolOf(measure, slot)), end);
}

/** A program that starts to fill at 1 or 2 has no use for the elements before. */
function moveStart(state: State, slot: Slot, position: Linear.Linear): void {
  if (position.terms.length > 0) return;
  const index = position.constant;
  state.sharpen(slot, (array) => {
    const { start, elements, rows } = array.holes;
    if (index === start - 1n) return withHoles(array, { start: index, elements, rows });
    const isUntouched = start === 0n && elements.low === 0n && elements.high > index;
    const skips = isUntouched && index > 0n && index <= Holes.MAX_START;
    return skips ? withHoles(array, Holes.startingAt(array.holes, index)) : array;
  });
}

/** Adds an index to the holes of some references; with no index, any. */
function reopen(
  state: State,
  measure: Measure,
  isAffected: (array: Value) => boolean,
  index?: Operand,
): void {
  const part = measure === NULL_ELEMENTS ? "elements" : "rows";
  const added = index ? integersOf(state.valueOf(index)) : Integer.NATURAL;
  const [counter] = index ? state.slotsOf(index) : [];
  const moves: MoveList = new Map();
  const slots: Slot[] = [];
  forEachArray(state, (slot, array) => {
    if (!isAffected(array)) return;
    slots.push(slot);
    const symbol = symbolOf(measure, slot);
    const isUseful = state.relations.mentions(symbol) || Integer.isEmpty(measure.of(array));
    if (isUseful) moves.set(symbol, counter ? [symbol, symbolOf(INTEGER, counter)] : []);
  });
  state.move(moves);
  for (const slot of slots) {
    state.sharpen(slot, (array) => {
      const indices = Integer.join(array.holes[part], Integer.meet(added, Integer.NATURAL));
      return withHoles(array, Holes.withIndices(array.holes, part, indices));
    });
  }
}

function forEachArray(state: State, visit: (slot: Slot, array: Value) => void): void {
  const ifArray = (slot: Slot, part: Value): void => {
    if (!Integer.isEmpty(part.length)) visit(slot, part);
  };
  state.values.forEach((value, name) => forEachPart(nameSlot(name), value, ifArray));
  state.memory.forEach(({ content }, cell) => forEachPart(cell, content, ifArray));
  for (const { key, value } of state.equalities.known) forEachPart(termSlot(key), value, ifArray);
}

/** The cell of a reference that can be one array alone. */
function soleCellOf(state: State, array: Value): Cell | undefined {
  const [cell] = array.targets;
  const isSole = array.targets.length === 1 && isReferenceOr(array, PHANTOM);
  return isSole && isUnique(state.memory, cell) ? cell : undefined;
}

function pointsInto(cells: readonly Cell[]): (array: Value) => boolean {
  return ({ targets }) => targets.some((target) => cells.includes(target));
}

/** `holes - position` */
function offsetFrom(position: Linear.Linear, measure: Measure, slot: Slot): Linear.Linear {
  return Linear.minus(Linear.variable(symbolOf(measure, slot)), position);
}

function finished(row: Value): Value {
  if (Holes.isFull(row.holes)) return row;
  return withHoles(row, { start: 0n, elements: Integer.NO_INTEGER, rows: row.holes.rows });
}
