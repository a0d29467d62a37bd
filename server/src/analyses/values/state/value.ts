// The abstract value: a set of run-time values, described kind by kind.

import type { ProcedureId } from "../../../ir/program";
import { concatMap, copyMap, mapValues, sameItems } from "../../../solvers/collections";
import { memoized, sortedSet } from "../../../solvers/names";
import { ANY_HOLES, NO_HOLES, type Holes } from "../../domains/holes";
import * as Integer from "../../domains/integer";
import { ANY_TEXT, type Strings } from "../../domains/strings";
import { NO_PATH, fieldOf, type Location } from "./cells";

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
  return withFlags(NOTHING, flags);
}

export function ofInteger(integer: Integer.Integer): Value {
  return withInteger(NOTHING, integer);
}

export function ofString(text: string): Value {
  return withStrings(STRING_VALUE, [text]);
}

/** One object for each literal, since states ask for them all the time. */
export const ofConstant = memoized((value: bigint): Value => ofInteger(Integer.exactly(value)));

export function ofFunction(procedure: ProcedureId): Value {
  return withFunctions(NOTHING, [procedure]);
}

/** For pointers and objects. */
export function pointingTo(targets: readonly Location[]): Value {
  return withReferences(NOTHING, targets, Integer.NO_INTEGER, NO_HOLES);
}

export function ofArray(cell: Location, length: Integer.Integer, holes = ANY_HOLES): Value {
  return withReferences(NOTHING, [cell], length, holes);
}

export function ofFields(fields: Iterable<readonly [string, Value]>): Value {
  const sorted = [...fields].sort((left, right) => (left[0] < right[0] ? -1 : 1));
  return withFields(NOTHING, new Map(sorted));
}

/** Not `{ ...value }`: each such expression gives its copies a layout of their own, which slows all that read values. */
function copyOf(value: Value): { -readonly [Part in keyof Value]: Value[Part] } {
  const { flags, integer, strings, functions, targets, length, holes, fields } = value;
  return { flags, integer, strings, functions, targets, length, holes, fields };
}

export function withInteger(value: Value, integer: Integer.Integer): Value {
  if (integer === value.integer) return value;
  const copy = copyOf(value);
  copy.integer = integer;
  return copy;
}

export function withFunctions(value: Value, functions: readonly ProcedureId[]): Value {
  const copy = copyOf(value);
  copy.functions = functions;
  return copy;
}

export function withReferences(
  value: Value,
  targets: readonly Location[],
  length: Integer.Integer,
  holes: Holes,
): Value {
  if (targets === value.targets && length === value.length && holes === value.holes) return value;
  const copy = copyOf(value);
  copy.targets = targets;
  copy.length = length;
  copy.holes = holes;
  return copy;
}

export function withLength(value: Value, length: Integer.Integer): Value {
  return withReferences(value, value.targets, length, value.holes);
}

export function withHoles(value: Value, holes: Holes): Value {
  return withReferences(value, value.targets, value.length, holes);
}

export function withFields(value: Value, fields: Value["fields"]): Value {
  if (fields === value.fields) return value;
  const copy = copyOf(value);
  copy.fields = fields;
  return copy;
}

function withExactFlags(value: Value, flags: Flags): Value {
  if (flags === value.flags) return value;
  const copy = copyOf(value);
  copy.flags = flags;
  return copy;
}

export function has(value: Value, flags: Flags): boolean {
  return (value.flags & flags) !== 0;
}

export function withFlags(value: Value, flags: Flags): Value {
  return withExactFlags(value, value.flags | flags);
}

export function withoutFlags(value: Value, flags: Flags): Value {
  return withExactFlags(value, value.flags & ~flags);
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
  const isWhole = value.targets.every(keep);
  if (isWhole && value.targets.length > 0 && isReferenceOr(value, OPAQUE)) return value;
  const targets = isWhole ? value.targets : value.targets.filter(keep);
  const { length, holes } = targets.length > 0 ? value : NOTHING;
  return withReferences(ofFlags(value.flags & OPAQUE), targets, length, holes);
}

/** The value without the targets that `keep` rejects. */
export function withTargets(value: Value, keep: (target: Location) => boolean): Value {
  if (value.targets.every(keep)) return value;
  const { targets, length, holes } = referencesOf(value, keep);
  return withReferences(value, targets, length, holes);
}

/** The part that is one of these strings. */
export function withStrings(value: Value, strings: Strings): Value {
  if (strings === value.strings || !has(value, ANY_STRING)) return value;
  const copy = copyOf(value);
  copy.strings = strings?.length === 0 ? ANY_TEXT : strings;
  if (strings?.length === 0) copy.flags &= ~ANY_STRING;
  return copy;
}

/** Whether it holds nothing besides references and these flags. */
export function isReferenceOr(value: Value, flags: Flags): boolean {
  const { integer, functions, fields } = value;
  return (value.flags & ~flags) === 0 && Integer.isEmpty(integer) && !functions.length && !fields;
}

/** Whether it is always one and the same integer or string. */
export function isLiteral(value: Value): boolean {
  const { integer, strings } = value;
  if (Integer.isEmpty(integer)) return strings?.length === 1 && isAtMost(value, ANY_STRING);
  return integer.low === integer.high && isIntegerOr(value, 0);
}

/** That integer or string, as source text would have it. */
export function literalOf(value: Value): string | undefined {
  if (!isLiteral(value)) return undefined;
  return Integer.isEmpty(value.integer)
    ? JSON.stringify(value.strings?.[0])
    : `${value.integer.low}`;
}

/** Applies `change` to the value and to all its nested fields. What does not change is shared. */
export function mapLeaves(value: Value, change: (leaf: Value) => Value): Value {
  const changed = change(value);
  if (!value.fields) return changed;
  const fields = mapValues(value.fields, (field) => mapLeaves(field, change));
  return fields === value.fields ? changed : withFields(changed, fields);
}

/** Visits the value and all its nested fields, each with the path that selects it. */
export function forEachLeaf(
  value: Value,
  visit: (leaf: Value, path: readonly string[]) => void,
  path = NO_PATH,
): void {
  visit(value, path);
  value.fields?.forEach((field, name) => forEachLeaf(field, visit, [...path, name]));
}

/** Likewise for a value that lies in a location, with the location of each field. */
export function forEachPart(
  location: Location,
  value: Value,
  visit: (location: Location, part: Value) => void,
): void {
  visit(location, value);
  value.fields?.forEach((field, name) => forEachPart(fieldOf(location, name), field, visit));
}

/** Replaces each target, in nested fields too, by any number of others. */
export function mapTargets(value: Value, rename: (target: Location) => readonly Location[]): Value {
  return retargeting((targets) => concatMap(targets, rename))(value);
}

/** Changes a value, or gives it back. */
export type Rewrite = (value: Value) => Value;

/**
 * Gives values other targets for the same pointers, in nested fields too. `change` gives a new list,
 * in any order. The links of a tree mostly have one list, so it is not asked the same twice running.
 * `finish` sees each leaf last.
 */
export function retargeting(
  change: (targets: readonly Location[]) => readonly Location[],
  finish: Rewrite = (leaf) => leaf,
): Rewrite {
  let before = NOTHING.targets;
  let after = NOTHING.targets;
  const retarget = (leaf: Value): Value => {
    const { targets } = leaf;
    if (targets.length === 0) return leaf;
    if (targets !== before && !sameItems(targets, before)) {
      const changed = change(targets);
      after = sameItems(changed, targets) ? targets : sortedSet(changed);
    }
    before = targets;
    return sameItems(after, targets) ? leaf : withReferences(leaf, after, leaf.length, leaf.holes);
  };
  const rewrite = (leaf: Value): Value => finish(retarget(leaf));
  return (value) => mapLeaves(value, rewrite);
}

/** The field at the end of a path. It is uninitialised or opaque if what surrounds it is. */
export function selectPath(value: Value, path: readonly string[]): Value {
  let selected = value;
  for (const name of path) selected = selectField(selected, name);
  return selected;
}

export function selectField(value: Value, name: string): Value {
  const inherited = (value.flags & UNINITIALIZED) | opaquePart(value).flags;
  return withFlags(value.fields?.get(name) ?? NOTHING, inherited);
}

/** The value with the field at the end of a path changed, if it has that field. */
export function updatePath(
  value: Value,
  path: readonly string[],
  change: (old: Value) => Value,
): Value {
  if (path.length === 0) return change(value);
  const field = value.fields?.get(path[0]);
  if (!value.fields || !field) return value;
  const updated = updatePath(field, path.slice(1), change);
  return updated === field ? value : withFields(value, copyMap(value.fields).set(path[0], updated));
}
