// Records, which are values. Only an ill-typed program can nest one in itself without end.

import type { MakeRecord, Select } from "../../../ir/instructions";
import type { Effect } from "./effect";
import { demand, orPhantom } from "./requirements";
import type { State } from "../state/state";
import { UNKNOWN_VALUE, ofFields, selectPath, type Value } from "../state/value";

/** The most fields that a record may have, with all nested ones, if it is itself a field. */
const MAX_NESTED_FIELDS = 256;

export function makeRecord(state: State, { fields }: MakeRecord): Effect {
  return {
    result: ofFields(fields.map(({ name, value }) => [name, boundedRecord(state.valueOf(value))])),
  };
}

export function select(state: State, { record, field }: Select): Effect {
  return { result: orPhantom(selectPath(demand(state, record, "record"), [field])) };
}

/** The value, unless it is too large to become a field. */
export function boundedRecord(value: Value): Value {
  const parts = [value];
  for (const part of parts) {
    for (const field of part.fields?.values() ?? []) parts.push(field);
    if (parts.length > MAX_NESTED_FIELDS) return UNKNOWN_VALUE;
  }
  return value;
}
