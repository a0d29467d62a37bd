// Records, which are values. Only an ill-typed program can nest one in itself without end.

import type { MakeRecord, Operand, Select } from "../../../ir/instructions";
import { effectOf, type Effect } from "./effect";
import { demand, orPhantom } from "./requirements";
import { fieldOf } from "../state/cells";
import { addCopy, type MoveList } from "../state/moves";
import { nameSlot, type Slot } from "../state/symbols";
import type { State } from "../state/state";
import { UNKNOWN_VALUE, ofFields, selectField, type Value } from "../state/value";

/** The most fields that a record may have, with all nested ones, if it is itself a field. */
const MAX_NESTED_FIELDS = 256;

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

/** The value, unless it is too large to become a field. */
export function boundedRecord(value: Value): Value {
  if (!value.fields) return value;
  const parts = [value];
  for (const part of parts) {
    for (const field of part.fields?.values() ?? []) parts.push(field);
    if (parts.length > MAX_NESTED_FIELDS) return UNKNOWN_VALUE;
  }
  return value;
}
