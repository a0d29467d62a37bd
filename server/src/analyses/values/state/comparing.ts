// What truth and comparison mean for abstract values.

import type { Comparison } from "../../../ir/instructions";
import { MIRRORED, NEGATED } from "../../domains/comparisons";
import * as Holes from "../../domains/holes";
import * as Integer from "../../domains/integer";
import { constantOf } from "../../domains/interval";
import * as Strings from "../../domains/strings";
import { isUnique, type Memory } from "./memory";
import {
  ANY_STRING,
  NULL,
  NULL_VALUE,
  PHANTOM,
  UNKNOWN,
  UNTESTED,
  has,
  integersOf,
  isAtMost,
  isIntegerOr,
  isOnlyNull,
  ofInteger,
  ofFlags,
  withFlags,
  withFunctions,
  withInteger,
  withStrings,
  withTargets,
  withoutFlags,
  type Value,
} from "./value";
import { intersection } from "./value-lattice";

/** The part of a value that a branch takes as true, or as false. Only the integer 0 is false. */
export function partWithTruth(value: Value, truth: boolean): Value {
  if (truth) return withInteger(value, Integer.meet(value.integer, Integer.NONZERO));
  return asInteger(value, Integer.ZERO);
}

/** The part of a value that is an integer within `allowed`. */
export function asInteger(value: Value, allowed: Integer.Integer = Integer.ANY_INTEGER): Value {
  const integer = Integer.meet(integersOf(value), allowed);
  return withInteger(isIntegerOr(value, PHANTOM) ? value : ofFlags(value.flags & PHANTOM), integer);
}

/** The part of `left` for which `left operator right` can hold. A phantom can be anything. */
export function constrain(operator: Comparison, left: Value, right: Value, memory: Memory): Value {
  if (isAtMost(right, PHANTOM)) return left;
  const real = constrainReal(operator, left, right, memory);
  return has(right, PHANTOM) && isAtMost(real, 0) ? withFlags(real, PHANTOM) : real;
}

/** The value of a comparison: 1 if it can hold, and 0 if it can fail. */
export function compare(operator: Comparison, left: Value, right: Value, memory: Memory): Value {
  // Nearly every comparison is of two integers, or with null.
  if (isIntegerOr(left, 0) && isIntegerOr(right, 0)) {
    return truthValue(
      Integer.mayHold(operator, left.integer, right.integer),
      Integer.mayHold(NEGATED[operator], left.integer, right.integer),
    );
  }
  if (
    right === NULL_VALUE &&
    (left.flags & ~NULL) === 0 &&
    (operator === "==" || operator === "!=")
  ) {
    const isNull = has(left, NULL);
    const isOther = !isAtMost(left, NULL);
    return operator === "==" ? truthValue(isNull, isOther) : truthValue(isOther, isNull);
  }

  const can = (relation: Comparison): boolean =>
    !isAtMost(left, PHANTOM) &&
    !isAtMost(right, PHANTOM) &&
    !isAtMost(constrainReal(relation, left, right, memory), PHANTOM) &&
    !isAtMost(constrainReal(MIRRORED[relation], right, left, memory), PHANTOM);
  return withFlags(
    truthValue(can(operator), can(NEGATED[operator])),
    (left.flags | right.flags) & PHANTOM,
  );
}

const TRUTH_VALUES = [Integer.NO_INTEGER, Integer.ZERO, Integer.ONE, Integer.BOOLEAN].map(
  ofInteger,
);

export function truthValue(mayHold: boolean, mayFail: boolean): Value {
  return TRUTH_VALUES[(mayHold ? 2 : 0) + (mayFail ? 1 : 0)];
}

function constrainReal(operator: Comparison, left: Value, right: Value, memory: Memory): Value {
  if (operator === "==") return equalPart(left, right);
  if (operator === "!=") return unequalPart(left, right, memory);
  return asInteger(left, Integer.constrain(operator, integersOf(left), integersOf(right)));
}

function equalPart(left: Value, right: Value): Value {
  const bothNull = has(left, NULL | UNTESTED) && has(right, NULL | UNTESTED);
  if (has(right, UNKNOWN)) return bothNull ? left : withoutFlags(left, NULL | UNTESTED);
  const kept = (left.flags & PHANTOM) | (bothNull ? NULL : 0);
  if (has(left, UNKNOWN)) return withFlags(withoutFlags(right, NULL | PHANTOM), kept);
  const targets = intersection(left.targets, right.targets);
  const areStrings = has(left, ANY_STRING) && has(right, ANY_STRING);
  const common: Value = {
    flags: kept | (areStrings ? left.flags & ANY_STRING : 0),
    integer: Integer.meet(left.integer, right.integer),
    strings: areStrings ? left.strings : Strings.ANY_TEXT,
    functions: intersection(left.functions, right.functions),
    targets,
    length: Integer.meet(left.length, right.length),
    holes: targets.length > 0 ? left.holes : Holes.NO_HOLES,
    fields: right.fields && left.fields,
  };
  return withStrings(common, Strings.meet(left.strings, right.strings));
}

/** Something can be taken away only if `right` is one single value. */
function unequalPart(left: Value, right: Value, memory: Memory): Value {
  if (isOnlyNull(right)) return withoutFlags(left, NULL | UNTESTED);
  if (isIntegerOr(right, PHANTOM)) {
    if (constantOf(right.integer) === undefined) return left;
    return withInteger(left, Integer.constrain("!=", left.integer, right.integer));
  }
  const text = isAtMost(right, ANY_STRING | PHANTOM)
    ? Strings.constantOf(right.strings)
    : undefined;
  if (text !== undefined) return withStrings(left, Strings.without(left.strings, text));
  const [only, ...others] = [...right.functions, ...right.targets];
  const isReference =
    (right.flags & ~PHANTOM) === 0 && Integer.isEmpty(right.integer) && !right.fields;
  if (!isReference || others.length > 0) return left;
  if (right.functions.length > 0) {
    return withFunctions(
      left,
      left.functions.filter((id) => id !== only),
    );
  }
  if (!isUnique(memory, only)) return left;
  return withTargets(left, (target) => target !== only);
}
