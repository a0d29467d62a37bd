// The plain comparisons that an instruction's behaviour depends on.

import type { Comparison, Instruction, Operand, Place } from "../../../ir/instructions";
import { operandsOf } from "../../../ir/operands";
import { isComparison } from "../../domains/comparisons";
import { isArithmetic, type Definitions } from "./definitions";

/** A condition is taken apart into no more pieces than this. */
const MAX_PIECES = 32;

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
  return divides && varies(step.right) ? atomsOf(isNonzero(step.right), definitions) : [];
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
    if (conditions.length === 0 && (varies(left) || varies(right))) atoms.push(pieces[next]);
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
 * one `return` must keep those paths apart until then, or what else they did is lost.
 */
function statusTests(result: Operand, definitions: Definitions): Test[] {
  const assignments = definitions.assignmentsJoinedIn(result);
  // A sum or a count is no status, though it starts as a constant.
  const computes = (step: Instruction): boolean =>
    step.kind === "binary" && isArithmetic(step) && operandsOf(step).some(varies);
  if (assignments.some(computes)) return [];

  const constants = assignments.flatMap((step) => (step.kind === "copy" ? step.source : []));
  const tests: Test[] = [];
  const integers = constants.flatMap((one) => (one.kind === "integer" ? one.value : []));
  const nothing = constants.find(({ kind }) => kind === "null");
  if (nothing) tests.push({ operator: "!=", left: result, right: nothing });
  if (integers.includes(0n)) tests.push(isNonzero(result));
  if (integers.some((value) => value < 0n))
    tests.push({ operator: "<", left: result, right: ZERO });
  return tests;
}

export function varies(subject: Subject): boolean {
  return subject.kind === "variable" || subject.kind === "place";
}

function isNonzero(operand: Operand): Test {
  return { operator: "!=", left: operand, right: ZERO };
}
