// How an instruction may fail in a state, other than on null or an uninitialised read: those are
// for the IFDS analyses, which can also say where the value came from.

import { BUILTINS } from "../../../ir/builtins";
import type {
  Assert,
  Binary,
  Call,
  Instruction,
  NewObject,
  Operand,
  Place,
} from "../../../ir/instructions";
import { append } from "../../../solvers/collections";
import * as Integer from "../../domains/integer";
import type { Hazard } from "../results/activation";
import { contradictions } from "./annotations";
import { classOf, isOpen, kindOf } from "../state/cells";
import { assume, mayHave } from "../transfer/conditions";
import { arityMessage, dispatch } from "../calls/dispatch";
import type { Linkage } from "../linkage/linkage";
import { testsOf, type Test } from "../plan/tests";
import { excessOf, wasChecked } from "../transfer/indexing";
import { LENGTH } from "../state/symbols";
import { baseOf, partOfKind, type Kind } from "../transfer/requirements";
import type { State } from "../state/state";
import {
  NULL,
  OPAQUE,
  PHANTOM,
  UNINITIALIZED,
  UNKNOWN,
  UNTESTED,
  WORD,
  has,
  integersOf,
  isAtMost,
  isIntegerOr,
  withoutFlags,
} from "../state/value";
import { leq } from "../state/value-lattice";

type Certainty = Hazard["certainty"];

/**
 * A bound that misses by this little is a reason to warn. One that misses by more is as a rule just
 * what is left of a check of the input, such as `n > 10000`, and says nothing about this operation.
 */
const NEAR = 2n;
const SMALL = 16n;

export const NO_HAZARDS: readonly Hazard[] = [];

export function hazardsOf(state: State, step: Instruction, linkage: Linkage): readonly Hazard[] {
  const failures = failuresOf(state, step, linkage);
  const mismatches = contradictions(state, step, linkage);
  return mismatches.length === 0 ? failures : [...failures, ...mismatches];
}

function failuresOf(state: State, step: Instruction, linkage: Linkage): readonly Hazard[] {
  switch (step.kind) {
    case "binary":
      return ofOperator(state, step);
    case "builtin": {
      const { parameters } = BUILTINS[step.name];
      return step.arguments.flatMap((argument, index) =>
        wrongKind(state, argument, index, parameters[index]),
      );
    }
    case "load":
    case "store":
      return ofPlace(state, step.place, linkage);
    case "loop-length":
      return wrongKind(state, step.array, 0, "array");
    case "new-array":
      return [
        ...wrongKind(state, step.length, 0, "integer"),
        ...negativeLength(state, step.length),
      ];
    case "new-object":
      return ofConstruction(step, linkage);
    case "call":
      return ofCall(state, step, linkage);
    case "bad-call":
      return [{ kind: "bad-call", operand: 0, certainty: "certain", message: step.message }];
    case "assert":
      return [...wrongKind(state, step.condition, 0, "integer"), ...assertion(state, step)];
    default:
      return NO_HAZARDS;
  }
}

function ofOperator(state: State, { operator, left, right }: Binary): readonly Hazard[] {
  if (operator === "==" || operator === "!=") return NO_HAZARDS;
  const areIntegers =
    isIntegerOr(state.valueOf(left), PHANTOM) && isIntegerOr(state.valueOf(right), PHANTOM);
  const kinds = areIntegers
    ? NO_HAZARDS
    : [...wrongKind(state, left, 0, "integer"), ...wrongKind(state, right, 1, "integer")];
  if (operator !== "/" && operator !== "%") return kinds;

  const divisor = integersOf(state.valueOf(right));
  const allowed = operator === "/" ? Integer.NONZERO : Integer.POSITIVE;
  if (Integer.leq(divisor, allowed)) return kinds;
  const hasReason =
    divisor.low === 0n || divisor.high === 0n || (divisor.low >= -SMALL && divisor.high <= SMALL);
  const certainty = judge(Integer.isEmpty(Integer.meet(divisor, allowed)), hasReason);
  return [...kinds, { kind: "division", operand: 1, certainty }];
}

function ofPlace(state: State, place: Place, linkage: Linkage): readonly Hazard[] {
  const base = baseOf(place);
  if (!base) return NO_HAZARDS;
  const hazards = [...wrongKind(state, base.operand, 0, base.kind)];
  const reference = partOfKind(state.valueOf(base.operand), base.kind);
  const failsFor = (count: number): Certainty =>
    judge(count === reference.targets.length && !has(reference, UNKNOWN), true);

  if (place.kind === "pointee") {
    const dead = reference.targets.filter((target) => kindOf(target) === "dead");
    if (dead.length > 0)
      hazards.push({ kind: "dangling", operand: 0, certainty: failsFor(dead.length) });
  }
  if (place.kind === "field") {
    const lacking = reference.targets.filter((cell) => {
      const hasField = state.memory.get(cell)?.content.fields?.has(place.field) ?? true;
      return !hasField && !isOpen(cell) && !linkage.classOf(classOf(cell) ?? "")?.broken;
    });
    if (lacking.length > 0) {
      const certainty = failsFor(lacking.length);
      hazards.push({ kind: "missing-field", operand: 0, certainty, field: place.field });
    }
  }
  if (place.kind === "element") {
    hazards.push(
      ...wrongKind(state, place.index, 1, "integer"),
      ...bounds(state, place.array, place.index),
    );
  }
  return hazards;
}

function bounds(state: State, array: Operand, position: Operand): readonly Hazard[] {
  const index = integersOf(state.valueOf(position));
  const length = LENGTH.of(state.valueOf(array));
  if (Integer.isEmpty(index) || Integer.isEmpty(length)) return NO_HAZARDS;
  if (index.low >= 0n && index.high < length.low) return NO_HAZARDS;
  const excess = excessOf(state, array, position);
  const staysBelow = excess.high < 0n || wasChecked(state, array, position);
  if (staysBelow && index.low >= 0n) return NO_HAZARDS;

  const isCertain = index.high < 0n || length.high <= 0n || excess.low >= 0n;
  const isFixed = length.low === length.high;
  const byIntervals = Integer.evaluate("-", index, length).high;
  const atLength = !staysBelow && excess.high <= NEAR && excess.high < byIntervals;
  const passesEnd = !staysBelow && isFixed && typeof index.high === "bigint";
  const passesStart = index.low < 0n && (isFixed ? index.low > -Infinity : index.low >= -NEAR);
  const certainty = judge(isCertain, atLength || passesEnd || passesStart);
  return [{ kind: "bounds", operand: 1, certainty, atLength }];
}

function negativeLength(state: State, size: Operand): readonly Hazard[] {
  const length = integersOf(state.valueOf(size));
  if (length.low >= 0n) return NO_HAZARDS;
  const certainty = judge(length.high < 0n, length.low >= -NEAR);
  return [{ kind: "negative-length", operand: 0, certainty }];
}

function assertion(state: State, step: Assert): readonly Hazard[] {
  const { condition } = step;
  const value = state.valueOf(condition);
  if (!Integer.mayBeZero(integersOf(value)) || !mayHave(state, condition, false)) return NO_HAZARDS;
  const isCertain =
    Integer.leq(integersOf(value), Integer.ZERO) || !mayHave(state, condition, true);
  const failing = assume(state.copy(), condition, false);
  const hasReason = testsOf(step, state.definitions).every((test) =>
    isNearMiss(test, state, failing),
  );
  return [{ kind: "assertion", operand: 0, certainty: judge(isCertain, hasReason) }];
}

/** Whether a comparison's sides are bounded, and the failing runs lie at one end of their difference. */
function isNearMiss({ left, right }: Test, state: State, failing: readonly State[]): boolean {
  if (left.kind === "place" || right.kind === "place") return false;
  const differenceIn = (one: State): Integer.Integer =>
    Integer.evaluate("-", integersOf(one.valueOf(left)), integersOf(one.valueOf(right)));
  const { low, high } = differenceIn(state);
  if (typeof low !== "bigint" || typeof high !== "bigint") return false;
  return (
    high - low <= SMALL ||
    failing.map(differenceIn).some((miss) => miss.high <= low + NEAR || miss.low >= high - NEAR)
  );
}

function ofConstruction(step: NewObject, linkage: Linkage): readonly Hazard[] {
  const declared = linkage.classOf(step.class);
  if (!declared || declared.broken || declared.arity === step.arguments.length) return NO_HAZARDS;
  const message = arityMessage(`new ${declared.name}`, declared.arity, step.arguments.length);
  return [{ kind: "bad-call", operand: 0, certainty: "certain", message }];
}

function ofCall(state: State, step: Call, linkage: Linkage): readonly Hazard[] {
  const { targets, opaque, failures } = dispatch(state, step, linkage);
  if (failures.length === 0) return NO_HAZARDS;
  const certainty = judge(targets.length === 0 && !has(opaque, UNKNOWN), true);
  return [{ kind: "bad-call", operand: 0, certainty, message: failures[0] }];
}

function wrongKind(
  state: State,
  operand: Operand,
  index: number,
  expected: Kind,
): readonly Hazard[] {
  const value = state.valueOf(operand);
  if (expected === "any") return NO_HAZARDS;
  const accepted = partOfKind(value, expected);
  if (
    accepted === value ||
    leq(withoutFlags(value, NULL | UNINITIALIZED | UNTESTED | OPAQUE), accepted)
  )
    return NO_HAZARDS;
  // Whether a command-line word is an integer is up to whoever runs the program.
  const certainty = judge(isAtMost(accepted, PHANTOM), !has(value, WORD));
  return [{ kind: "operand-kind", operand: index, certainty, expected }];
}

function judge(isCertain: boolean, hasReason: boolean): Certainty {
  if (isCertain) return "certain";
  return hasReason ? "possible" : "unproven";
}

/** The hazards of an instruction over several paths or contexts, given those of each. */
export function mergeHazards(lists: readonly (readonly Hazard[])[]): readonly Hazard[] {
  if (lists.length === 1) return lists[0];
  if (lists.every((list) => list.length === 0)) return NO_HAZARDS;
  const groups = new Map<string, Hazard[]>();
  for (const hazard of lists.flat()) {
    const key = `${hazard.kind} ${hazard.operand}`;
    append(groups, key, hazard);
  }
  return [...groups.values()].map((group) => {
    const certain = group.filter(({ certainty }) => certainty === "certain");
    if (certain.length === lists.length) return group[0];
    const worst = certain[0] ?? group.find(({ certainty }) => certainty === "possible");
    return worst ? { ...worst, certainty: "possible" } : group[0];
  });
}
