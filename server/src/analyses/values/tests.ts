// The plain comparisons that an instruction's behaviour depends on.

import type { Comparison, Instruction, Operand, Place } from "../../ir/instructions";
import { operandsOf } from "../../ir/operands";
import { isComparison } from "../domains/comparisons";
import type { Definitions } from "./definitions";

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

export function varies(subject: Subject): boolean {
  return subject.kind === "variable" || subject.kind === "place";
}

function isNonzero(operand: Operand): Test {
  return { operator: "!=", left: operand, right: ZERO };
}
