// What an operation tells about its operands by not failing. Where it must fail, the operand becomes
// a phantom: the state goes on, and the same cause gives no second finding.

import type { ParameterKind } from "../../../ir/builtins";
import type { Operand, Place } from "../../../ir/instructions";
import { classOf, isArray, kindOf, type Location } from "../state/cells";
import { asInteger } from "../state/comparing";
import type { State } from "../state/state";
import {
  ANY_STRING,
  NULL,
  OPAQUE,
  PHANTOM_VALUE,
  UNTESTED,
  isNothing,
  ofFlags,
  referencesOf,
  withFields,
  withStrings,
  withoutFlags,
  type Value,
} from "../state/value";
import { leq } from "../state/value-lattice";

export type Kind = ParameterKind | "nonnull" | "pointer" | "object" | "record";

/** Narrows an operand to the part that the operation accepts, and gives that part. */
export function demand(state: State, operand: Operand, kind: Kind): Value {
  return keepOnly(state, operand, partOfKind(state.valueOf(operand), kind));
}

export function keepOnly(state: State, operand: Operand, part: Value): Value {
  const known = state.valueOf(operand);
  if (leq(known, part)) return known;
  const value = orPhantom(part);
  state.refine(operand, value);
  return value;
}

export function orPhantom(value: Value): Value {
  return isNothing(value) ? PHANTOM_VALUE : value;
}

export function partOfKind(value: Value, kind: Kind): Value {
  switch (kind) {
    case "any":
      return value;
    case "nonnull":
      return withoutFlags(value, NULL | UNTESTED);
    case "integer":
      return asInteger(value);
    case "string":
      return withStrings(ofFlags(value.flags & (ANY_STRING | OPAQUE)), value.strings);
    case "array":
      return referencesOf(value, isArray);
    case "object":
      return referencesOf(value, isObject);
    case "pointer":
      return referencesOf(value, isPointee);
    case "record":
      return withFields(ofFlags(value.flags & OPAQUE), value.fields);
  }
}

/** The operand that a place dereferences, and what it must be. */
export function baseOf(place: Place): { operand: Operand; kind: Kind } | undefined {
  if (place.kind === "pointee") return { operand: place.pointer, kind: "pointer" };
  if (place.kind === "field") return { operand: place.object, kind: "object" };
  return place.kind === "element" ? { operand: place.array, kind: "array" } : undefined;
}

function isObject(target: Location): boolean {
  return classOf(target) !== undefined;
}

function isPointee(target: Location): boolean {
  const kind = kindOf(target);
  return kind === "stack" || kind === "dead" || kind.startsWith("heap");
}
