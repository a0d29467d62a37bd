// Records, which are values. They seem to nest without end where one cell stands for several types.

import type { MakeRecord, Operand, Select } from "../../../ir/instructions";
import { concatMap, mapValues } from "../../../solvers/collections";
import { effectOf, type Effect } from "./effect";
import { demand, orPhantom } from "./requirements";
import { fieldOf } from "../state/cells";
import { addCopy, type MoveList } from "../state/moves";
import { nameSlot, type Slot } from "../state/symbols";
import type { State } from "../state/state";
import { UNKNOWN_VALUE, ofFields, selectField, withFields, type Value } from "../state/value";
import { join } from "../state/value-lattice";

/** The most fields that a record may have, with all nested ones, if it is itself a field. */
const MAX_NESTED_FIELDS = 256;
const MAX_DEPTH = 8;

export function makeRecord(state: State, { target, fields }: MakeRecord): Effect {
  copyFields(
    state,
    nameSlot(target),
    fields.map(({ name, value }) => [name, value]),
  );
  return effectOf(
    ofFields(fields.map(({ name, value }) => [name, boundedRecord(state.valueOf(value))])),
  );
}

export function select(state: State, { target, record, field }: Select): Effect {
  const result = orPhantom(selectField(demand(state, record, "record"), field));
  const sources = state.slotsOf(record).map((slot) => fieldOf(slot, field));
  state.copyRelations(nameSlot(target), sources, result);
  return effectOf(result);
}

/** Relates the fields of a new record, object or array to the operands that fill them. */
export function copyFields(
  state: State,
  whole: Slot,
  fields: readonly (readonly [string, Operand])[],
): void {
  const moves: MoveList = new Map();
  for (const [name, operand] of fields)
    addCopy(moves, state, fieldOf(whole, name), state.slotsOf(operand), state.valueOf(operand));
  if (moves.size > 0) state.move(moves);
}

/** The value, without the levels that make it too large to become a field. */
export function boundedRecord(value: Value): Value {
  if (!value.fields) return value;
  let level = [value];
  let size = 0;
  for (let depth = 0; level.length > 0; depth++) {
    level = concatMap(level, ({ fields }) => [...(fields?.values() ?? [])]);
    size += level.length;
    const isTooDeep = depth === MAX_DEPTH && level.length > 0;
    if (isTooDeep || size > MAX_NESTED_FIELDS) return cutBelow(depth, value);
  }
  return value;
}

/** A record at that depth becomes unknown. What else its place may hold stays. */
function cutBelow(depth: number, value: Value): Value {
  if (!value.fields) return value;
  if (depth === 0) return join(withFields(value, undefined), UNKNOWN_VALUE);
  return withFields(
    value,
    mapValues(value.fields, (field) => cutBelow(depth - 1, field)),
  );
}
