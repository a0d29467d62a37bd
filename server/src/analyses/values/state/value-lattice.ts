// The order on abstract values. Each operation gives back its first operand if that is the answer,
// so that unchanged states stay the same object and compare at no cost.

import { isIncluded, mapValues } from "../../../solvers/collections";
import { isAmong } from "../../../solvers/names";
import * as Holes from "../../domains/holes";
import * as Integer from "../../domains/integer";
import type { Bound } from "../../domains/interval";
import * as Strings from "../../domains/strings";
import {
  ANY_STRING,
  NOTHING,
  NULL,
  PHANTOM,
  UNKNOWN,
  UNTESTED,
  has,
  ofFields,
  withStrings,
  withoutFlags,
  type Value,
} from "./value";

/** How two values, or two structures of values, are merged: `join`, or a widening. */
export type Merge = (left: Value, right: Value) => Value;

export function leq(left: Value, right: Value): boolean {
  if (left === right) return true;
  return (
    (left.flags & ~right.flags) === 0 &&
    Integer.leq(left.integer, right.integer) &&
    Integer.leq(left.length, right.length) &&
    Holes.leq(left.holes, right.holes) &&
    (!has(left, ANY_STRING) || Strings.leq(left.strings, right.strings)) &&
    isSubset(left.functions, right.functions) &&
    isSubset(left.targets, right.targets) &&
    fieldsLeq(left, right)
  );
}

export function join(left: Value, right: Value): Value {
  return left === NOTHING ? right : merge(left, right, Integer.join);
}

export function joinAll(values: Iterable<Value>): Value {
  let joined = NOTHING;
  for (const value of values) joined = join(joined, value);
  return joined;
}

/** Only integers need it: there are finitely many of everything else. */
export function widening(ceilings: readonly bigint[], floors = ceilings): Merge {
  const widen: MergeIntegers = (previous, next) => Integer.widen(previous, next, ceilings, floors);
  return (previous, next) => merge(previous, next, widen);
}

/**
 * What is left of `value` given that `evidence` describes it too. The evidence may name cells
 * differently, so it says only whether there are targets, not which.
 */
export function restrict(value: Value, evidence: Value): Value {
  if (value === evidence || isNoNews(value, evidence)) return value;
  if (has(evidence, UNKNOWN)) {
    return has(evidence, NULL | UNTESTED) ? value : withoutFlags(value, NULL | UNTESTED);
  }
  if (has(value, UNKNOWN)) return value;
  const hasTargets = evidence.targets.length > 0;
  const kinds: Value = {
    flags: (value.flags & evidence.flags) | ((value.flags | evidence.flags) & PHANTOM),
    integer: Integer.meet(value.integer, evidence.integer),
    strings: has(evidence, value.flags & ANY_STRING) ? value.strings : Strings.ANY_TEXT,
    functions: intersection(value.functions, evidence.functions),
    targets: hasTargets ? value.targets : NOTHING.targets,
    length: Integer.meet(value.length, evidence.length),
    holes: Holes.meet(value.holes, evidence.holes),
    fields: evidence.fields && value.fields,
  };
  const restricted = withStrings(kinds, Strings.meet(value.strings, evidence.strings));
  return leq(value, restricted) && leq(restricted, value) ? value : restricted;
}

/** The usual case of `restrict`, which is quick to see. */
function isNoNews(value: Value, evidence: Value): boolean {
  return value.flags === evidence.flags && !has(value, UNKNOWN) && leq(value, evidence);
}

/** A text that two values share exactly if they are equal; or, for a `shape`, equal but for integers and strings. */
export function keyOf(value: Value, detail: "exact" | "shape"): string {
  let key = `${value.flags}`;
  if (!Integer.isEmpty(value.integer)) key += `i${integerKey(value.integer, detail)}`;
  if (!Integer.isEmpty(value.length)) key += `l${integerKey(value.length, detail)}`;
  if (detail === "exact") key += detailKey(value);
  if (value.functions.length > 0) key += `(${value.functions.join(" ")})`;
  if (value.targets.length > 0) key += `<${value.targets.join(" ")}>`;
  if (!value.fields) return key;
  key += "{";
  value.fields.forEach((field, name) => (key += `${name}:${keyOf(field, detail)};`));
  return key + "}";
}

export function intersection(left: readonly string[], right: readonly string[]): readonly string[] {
  return isSubset(left, right) ? left : left.filter((element) => isAmong(right, element));
}

export function union(left: readonly string[], right: readonly string[]): readonly string[] {
  if (isSubset(right, left)) return left;
  if (isSubset(left, right)) return right;
  const both: string[] = [];
  let at = 0;
  for (const element of right) {
    while (at < left.length && left[at] !== element && left[at] < element) both.push(left[at++]);
    if (at === left.length || left[at] !== element) both.push(element);
  }
  return both.concat(left.slice(at));
}

/** Both are sorted. */
export function isSubset(left: readonly string[], right: readonly string[]): boolean {
  if (left === right || left.length === 0) return true;
  if (left.length > right.length) return false;
  let at = 0;
  for (const element of left) {
    while (at < right.length && right[at] !== element) at++;
    if (at === right.length) return false;
  }
  return true;
}

type MergeIntegers = (left: Integer.Integer, right: Integer.Integer) => Integer.Integer;

function merge(left: Value, right: Value, mergeIntegers: MergeIntegers): Value {
  if (leq(right, left)) return left;
  return {
    flags: left.flags | right.flags,
    integer: mergeIntegers(left.integer, right.integer),
    strings:
      has(left, ANY_STRING) || has(right, ANY_STRING)
        ? Strings.join(stringsOf(left), stringsOf(right))
        : Strings.ANY_TEXT,
    functions: union(left.functions, right.functions),
    targets: union(left.targets, right.targets),
    length: mergeIntegers(left.length, right.length),
    holes: Holes.merge(left.holes, right.holes, mergeIntegers),
    fields: mergeFields(left, right, mergeIntegers),
  };
}

function mergeFields(left: Value, right: Value, mergeIntegers: MergeIntegers): Value["fields"] {
  if (!left.fields || !right.fields) return left.fields ?? right.fields;
  const theirs = right.fields;
  const fields = mapValues(left.fields, (field, name) =>
    merge(field, theirs.get(name) ?? NOTHING, mergeIntegers),
  );
  const added: [string, Value][] = [];
  theirs.forEach((field, name) => {
    if (!fields.has(name)) added.push([name, field]);
  });
  return added.length === 0 ? fields : ofFields([...fields, ...added]).fields;
}

function fieldsLeq(left: Value, right: Value): boolean {
  if (!left.fields || left.fields === right.fields) return true;
  return right.fields !== undefined && isIncluded(left.fields, right.fields, leq);
}

function stringsOf(value: Value): Strings.Strings {
  return has(value, ANY_STRING) ? value.strings : Strings.NO_TEXT;
}

function detailKey(value: Value): string {
  const { strings, holes, length } = value;
  const texts = strings && has(value, ANY_STRING) ? JSON.stringify(strings) : "";
  if (Integer.isEmpty(length)) return texts;
  const { start, elements, rows } = holes;
  return `${texts}h${start},${integerKey(elements, "exact")},${integerKey(rows, "exact")}`;
}

function integerKey({ low, high, sign }: Integer.Integer, detail: "exact" | "shape"): string {
  return detail === "exact" ? `${boundKey(low)},${boundKey(high)},${sign}` : "";
}

function boundKey(bound: Bound): string {
  return typeof bound === "bigint" ? `${bound}` : "";
}
