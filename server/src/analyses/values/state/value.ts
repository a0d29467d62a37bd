// The abstract value: a set of run-time values, described kind by kind.

import type { ProcedureId } from "../../../ir/program";
import { sameItems } from "../../../solvers/collections";
import { ANY_HOLES, NO_HOLES, type Holes } from "../../domains/holes";
import * as Integer from "../../domains/integer";
import { ANY_TEXT, type Strings } from "../../domains/strings";
import type { Location } from "./cells";

export interface Value {
  /** The kinds that carry no further detail. */
  readonly flags: Flags;
  readonly integer: Integer.Integer;
  /** Which strings, if a flag says that it may be one. */
  readonly strings: Strings;
  /** Sorted. */
  readonly functions: readonly ProcedureId[];
  /** The pointers, objects and arrays: where they point. Sorted. */
  readonly targets: readonly Location[];
  /** The lengths of the arrays among `targets`. An array's length never changes, so it lives here. */
  readonly length: Integer.Integer;
  /** Where those arrays are unfilled. Filling one keeps this true, whichever reference is used. */
  readonly holes: Holes;
  /** A record's fields, sorted by name. In memory, also an object's fields or an array's elements. */
  readonly fields: ReadonlyMap<string, Value> | undefined;
}

export type Flags = number;

export const NULL: Flags = 1;
export const UNINITIALIZED: Flags = 2;
export const STRING: Flags = 4;
/** Anything but null: it comes from broken code, or from a caller that has not been written yet. */
export const UNKNOWN: Flags = 8;
/** An unknown value that no test has told from null. It makes such a test go both ways, no more. */
export const UNTESTED: Flags = 16;
/**
 * What a certain failure yields. It stands for no run-time value, so hovers and severities ignore
 * it, but every operation succeeds on it, so the code after a bug is still analysed.
 */
export const PHANTOM: Flags = 32;
/** A command-line word that is no integer: a string, but only the user's input can put it here. */
export const WORD: Flags = 64;
export const ANY_STRING: Flags = STRING | WORD;
/** Operations on these cause no finding, and yield the like. */
export const OPAQUE: Flags = UNKNOWN | PHANTOM;

export const NOTHING: Value = {
  flags: 0,
  integer: Integer.NO_INTEGER,
  strings: ANY_TEXT,
  functions: [],
  targets: [],
  length: Integer.NO_INTEGER,
  holes: NO_HOLES,
  fields: undefined,
};

export const NULL_VALUE: Value = ofFlags(NULL);
export const UNINITIALIZED_VALUE: Value = ofFlags(UNINITIALIZED);
export const STRING_VALUE: Value = ofFlags(STRING);
export const UNKNOWN_VALUE: Value = ofFlags(UNKNOWN | UNTESTED);
export const PHANTOM_VALUE: Value = ofFlags(PHANTOM);
export const ANY_INTEGER_VALUE: Value = ofInteger(Integer.ANY_INTEGER);

export function ofFlags(flags: Flags): Value {
  return flags === 0 ? NOTHING : { ...NOTHING, flags };
}

export function ofInteger(integer: Integer.Integer): Value {
  return { ...NOTHING, integer };
}

export function ofString(text: string): Value {
  return { ...NOTHING, flags: STRING, strings: [text] };
}

export function ofFunction(procedure: ProcedureId): Value {
  return { ...NOTHING, functions: [procedure] };
}

/** For pointers and objects. */
export function pointingTo(targets: readonly Location[]): Value {
  return { ...NOTHING, targets };
}

export function ofArray(cell: Location, length: Integer.Integer, holes = ANY_HOLES): Value {
  return { ...NOTHING, targets: [cell], length, holes };
}

export function ofFields(fields: Iterable<readonly [string, Value]>): Value {
  const sorted = [...fields].sort(([left], [right]) => (left < right ? -1 : 1));
  return { ...NOTHING, fields: new Map(sorted) };
}

export function has(value: Value, flags: Flags): boolean {
  return (value.flags & flags) !== 0;
}

export function withFlags(value: Value, flags: Flags): Value {
  return (value.flags & flags) === flags ? value : { ...value, flags: value.flags | flags };
}

export function withoutFlags(value: Value, flags: Flags): Value {
  return has(value, flags) ? { ...value, flags: value.flags & ~flags } : value;
}

/** Whether it holds nothing besides these flags. */
export function isAtMost(value: Value, flags: Flags): boolean {
  return Integer.isEmpty(value.integer) && isIntegerOr(value, flags);
}

/** Whether it holds nothing besides integers and these flags. */
export function isIntegerOr(value: Value, flags: Flags): boolean {
  const { functions, targets, fields } = value;
  return (value.flags & ~flags) === 0 && functions.length + targets.length === 0 && !fields;
}

export function isNothing(value: Value): boolean {
  return isAtMost(value, 0);
}

export function mayBeNull(value: Value): boolean {
  return has(value, NULL);
}

/** Whether every run that reads it successfully gets null. */
export function isOnlyNull(value: Value): boolean {
  return mayBeNull(value) && isAtMost(value, NULL | UNINITIALIZED | PHANTOM);
}

/** The integers that it may be. */
export function integersOf(value: Value): Integer.Integer {
  return has(value, UNKNOWN) ? Integer.ANY_INTEGER : value.integer;
}

/** What comes out of the opaque part of a value that is dereferenced, selected from or called. */
export function opaquePart(value: Value): Value {
  if (!has(value, OPAQUE)) return NOTHING;
  return ofFlags((value.flags & OPAQUE) | (has(value, UNKNOWN) ? UNTESTED : 0));
}

/** The part that can be dereferenced, if only the targets that `keep` accepts will do. */
export function referencesOf(value: Value, keep: (target: Location) => boolean): Value {
  const targets = value.targets.filter(keep);
  const { length, holes } = targets.length > 0 ? value : NOTHING;
  return { ...NOTHING, flags: value.flags & OPAQUE, targets, length, holes };
}

/** The value without the targets that `keep` rejects. */
export function withTargets(value: Value, keep: (target: Location) => boolean): Value {
  if (value.targets.every(keep)) return value;
  const { targets, length, holes } = referencesOf(value, keep);
  return { ...value, targets, length, holes };
}

/** The part that is one of these strings. */
export function withStrings(value: Value, strings: Strings): Value {
  if (strings === value.strings || !has(value, ANY_STRING)) return value;
  if (strings?.length !== 0) return { ...value, strings };
  return { ...value, flags: value.flags & ~ANY_STRING, strings: ANY_TEXT };
}

/** Whether it holds nothing besides references and these flags. */
export function isReferenceOr(value: Value, flags: Flags): boolean {
  const { integer, functions, fields } = value;
  return (value.flags & ~flags) === 0 && Integer.isEmpty(integer) && !functions.length && !fields;
}

/** The one integer or string that it always is, as source text would have it. */
export function literalOf(value: Value): string | undefined {
  const { integer, strings } = value;
  if (integer.low === integer.high) return isIntegerOr(value, 0) ? `${integer.low}` : undefined;
  return strings?.length === 1 && isAtMost(value, ANY_STRING)
    ? JSON.stringify(strings[0])
    : undefined;
}

/** Applies `change` to the value and to all its nested fields. What does not change is shared. */
export function mapLeaves(value: Value, change: (leaf: Value) => Value): Value {
  const changed = change(value);
  if (!value.fields) return changed;
  let fields: Map<string, Value> | undefined;
  for (const [name, field] of value.fields) {
    const mapped = mapLeaves(field, change);
    if (mapped !== field) (fields ??= new Map(value.fields)).set(name, mapped);
  }
  return fields ? { ...changed, fields } : changed;
}

/** Visits the value and all its nested fields, each with the path that selects it. */
export function forEachLeaf(
  value: Value,
  visit: (leaf: Value, path: readonly string[]) => void,
  path: readonly string[] = [],
): void {
  visit(value, path);
  if (!value.fields) return;
  for (const [name, field] of value.fields) forEachLeaf(field, visit, [...path, name]);
}

/** Replaces each target, in nested fields too, by any number of others. */
export function mapTargets(value: Value, rename: (target: Location) => readonly Location[]): Value {
  return changeTargets(value, (targets) => {
    const renamed: Location[] = [];
    for (const target of targets) for (const one of rename(target)) renamed.push(one);
    return renamed;
  });
}

/** `change` gives a new list, in any order. */
export function changeTargets(
  value: Value,
  change: (targets: readonly Location[]) => Location[],
): Value {
  return mapLeaves(value, (leaf) => {
    if (leaf.targets.length === 0) return leaf;
    const changed = change(leaf.targets);
    if (sameItems(changed, leaf.targets)) return leaf;
    const targets = changed.sort().filter((target, index) => target !== changed[index - 1]);
    return sameItems(targets, leaf.targets) ? leaf : { ...leaf, targets };
  });
}

/** The field at the end of a path. It is uninitialised or opaque if what surrounds it is. */
export function selectPath(value: Value, path: readonly string[]): Value {
  let selected = value;
  for (const name of path) {
    const inherited = (selected.flags & UNINITIALIZED) | opaquePart(selected).flags;
    selected = withFlags(selected.fields?.get(name) ?? NOTHING, inherited);
  }
  return selected;
}

/** The value with the field at the end of a path changed, if it has that field. */
export function updatePath(
  value: Value,
  path: readonly string[],
  change: (old: Value) => Value,
): Value {
  if (path.length === 0) return change(value);
  const [name, ...rest] = path;
  const field = value.fields?.get(name);
  if (!field) return value;
  const updated = updatePath(field, rest, change);
  return updated === field ? value : { ...value, fields: new Map(value.fields).set(name, updated) };
}
