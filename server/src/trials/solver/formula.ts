// What a path condition is made of: linear terms compared with zero, under `and` and `or`.

import type { Comparison } from "../../ir/instructions";
import { minus, offset, times, valueOf, type Linear, type Model } from "./linear";

export type Formula = Atom | Junction;

/** `term ≥ 0`, `term = 0` or `term ≠ 0` */
export interface Atom {
  readonly kind: "≥" | "=" | "≠";
  readonly term: Linear;
}

export interface Junction {
  readonly kind: "and" | "or";
  readonly parts: readonly Formula[];
}

export function compare(left: Linear, operator: Comparison, right: Linear): Atom {
  switch (operator) {
    case "==":
      return { kind: "=", term: minus(left, right) };
    case "!=":
      return { kind: "≠", term: minus(left, right) };
    case ">=":
      return { kind: "≥", term: minus(left, right) };
    case ">":
      return { kind: "≥", term: offset(minus(left, right), -1n) };
    case "<=":
      return compare(right, ">=", left);
    case "<":
      return compare(right, ">", left);
  }
}

export function and(...parts: Formula[]): Formula {
  return { kind: "and", parts };
}

export function or(...parts: Formula[]): Formula {
  return { kind: "or", parts };
}

export function not(formula: Formula): Formula {
  switch (formula.kind) {
    case "=":
      return { kind: "≠", term: formula.term };
    case "≠":
      return { kind: "=", term: formula.term };
    case "≥":
      return { kind: "≥", term: offset(times(formula.term, -1n), -1n) };
    case "and":
      return or(...formula.parts.map(not));
    case "or":
      return and(...formula.parts.map(not));
  }
}

/** Without a model: whether it holds in the run at hand. */
export function holds(formula: Formula, model?: Model): boolean {
  switch (formula.kind) {
    case "=":
      return valueOf(formula.term, model) === 0n;
    case "≠":
      return valueOf(formula.term, model) !== 0n;
    case "≥":
      return valueOf(formula.term, model) >= 0n;
    case "and":
      return formula.parts.every((part) => holds(part, model));
    case "or":
      return formula.parts.some((part) => holds(part, model));
  }
}

export function atomsOf(formula: Formula): Atom[] {
  return "term" in formula ? [formula] : formula.parts.flatMap(atomsOf);
}
