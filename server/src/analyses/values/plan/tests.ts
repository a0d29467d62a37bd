// The plain comparisons that an instruction's behaviour depends on.

import type { Comparison, Instruction, Operand, Place } from "../../../ir/instructions";
import { operandsOf } from "../../../ir/operands";
import { isComparison } from "../../domains/comparisons";
import { isArithmetic, type Definitions } from "./definitions";

/** A condition is taken apart into no more pieces than this. */
const MAX_PIECES = 32;
const MAX_STATUSES = 5;

export interface Test {
  readonly operator: Comparison;
  readonly left: Subject;
  readonly right: Subject;
}

/** Before the load that a test reads, the test is about what lies in memory. */
export type Subject = Operand | { readonly kind: "place"; readonly place: Place };

const ZERO: Operand = { kind: "integer", value: 0n };

/** A division tests its divisor: a path on which that is 0 should not be lost in a join. */
export function testsOf(step: Instruction, definitions: Definitions): Test[] {
  if (step.kind === "branch" || step.kind === "assert")
    return atomsOf(isNonzero(step.condition), definitions);
  if (step.kind === "return") return statusTests(step.value, definitions);
  const divides = step.kind === "binary" && (step.operator === "/" || step.operator === "%");
  if (!divides || !varies(step.right)) return [];
  // A sum of counts differs from 0 if one of them does.
  const sum = definitions.instructionOf(definitions.nameOf(step.right));
  const summands = sum?.kind === "binary" && sum.operator === "+" ? [sum.left, sum.right] : [];
  const tested = summands.every(varies) ? [step.right, ...summands] : [step.right];
  return tested.flatMap((operand) => atomsOf(isNonzero(operand), definitions));
}

/** Takes a test apart into the comparisons of plain values that decide it. */
export function atomsOf(test: Test, definitions: Definitions): Test[] {
  const atoms: Test[] = [];
  const pieces = [test];
  for (let next = 0; next < pieces.length && next < MAX_PIECES; next++) {
    const { left, right } = pieces[next];
    const conditions = [left, right]
      .map((subject) =>
        subject.kind === "variable" ? definitions.conditionOf(subject) : undefined,
      )
      .filter((step) => step !== undefined);
    // A flag may be known although the comparison that it was computed from is not.
    const isAtom =
      conditions.length === 0 || (left.kind === "variable" && definitions.isNamed(left));
    if (isAtom && (varies(left) || varies(right))) atoms.push(pieces[next]);
    for (const step of conditions) {
      if (step.kind === "binary" && isComparison(step.operator)) {
        pieces.push({ operator: step.operator, left: step.left, right: step.right });
      } else {
        pieces.push(...operandsOf(step).map(isNonzero));
      }
    }
  }
  return atoms;
}

/**
 * The caller will test a result such as `found`, which some paths set to a constant. A function with
 * one `return` must keep those paths apart until then, or what else they did is lost. A count is
 * likely to be 0 for an empty list.
 */
function statusTests(result: Operand, definitions: Definitions): Test[] {
  if (definitions.conditionOf(result)) return atomsOf(isNonzero(result), definitions);
  if (isComputed(result, definitions)) return definitions.nullTestedParameters().map(isNotNull);
  const constants = new Map<unknown, Operand>();
  for (const step of definitions.assignmentsJoinedIn(result)) {
    const source = step.kind === "copy" ? step.source : undefined;
    if (source?.kind === "integer" || source?.kind === "string")
      constants.set(source.value, source);
    if (source?.kind === "null") constants.set(null, source);
  }
  const tested = [...constants.values()].slice(0, MAX_STATUSES);
  return tested.map((constant) => ({ operator: "!=", left: result, right: constant }));
}

/** A sum or a count is no status, though it may be a constant. */
export function isComputed(result: Operand, definitions: Definitions): boolean {
  const own = definitions.instructionOf(definitions.nameOf(result));
  return (own ? [own] : definitions.assignmentsJoinedIn(result)).some(
    (step) => step.kind === "binary" && isArithmetic(step) && operandsOf(step).some(varies),
  );
}

export function varies(subject: Subject): boolean {
  return subject.kind === "variable" || subject.kind === "place";
}

function isNotNull(operand: Operand): Test {
  return { operator: "!=", left: operand, right: { kind: "null", reason: "literal" } };
}

function isNonzero(operand: Operand): Test {
  return { operator: "!=", left: operand, right: ZERO };
}
