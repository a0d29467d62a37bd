// A value domain that computes nothing: its values are the terms that say what would be computed.

import type { Comparison, Instruction } from "../../../../ir/instructions";
import { sourceText } from "../../../results/source-names";
import { literalText } from "../../structure/ir";
import type { ValueDomain } from "../domains/value-domain";
import { Scope } from "../scope";

/** A term speaks of the state σ in which the statement starts, which is filled in last. */
export interface Term {
  write(state: string): string;
  /** The source expression that it is the value of in σ, if it is just that. */
  readonly expression?: string;
  readonly isCompound?: boolean;
}

const BOTTOM = constant("⊥");

const COMPARISONS: Record<Comparison, string> = {
  "==": "eq",
  "!=": "ne",
  "<": "lt",
  "<=": "le",
  ">": "gt",
  ">=": "ge",
};

export function termDomain<Value>(
  { placed, procedure, sourceMap }: Scope,
  real: ValueDomain<Value>,
): ValueDomain<Term> {
  const nodes = new Map(procedure.instructions.map((instruction, node) => [instruction, node]));
  const textOf = (instruction: Instruction): string =>
    sourceText(placed, sourceMap.instructions[nodes.get(instruction)!].span);
  const { leq, bottom } = real.lattice;
  return {
    lattice: {
      bottom: BOTTOM,
      join: (left, right) => (left === BOTTOM || left === right ? right : infix(left, "⊔", right)),
      leq: (left, right) => left === right,
    },
    unknown: constant("⊤"),
    uninitialized: constant(leq(real.uninitialized, bottom) ? "⊥" : "⊤"),
    literal: (literal) => valueOf(literalText(literal)),
    compute(instruction, operands) {
      if (operands.every(({ expression }) => expression)) return valueOf(textOf(instruction));
      if (instruction.kind === "binary")
        return infix(operands[0], instruction.operator, operands[1]);
      return application(
        instruction.kind === "builtin" ? instruction.name : instruction.kind,
        operands,
      );
    },
    assume:
      real.assume && ((operator, left, right) => application(COMPARISONS[operator], [left, right])),
    show: () => ({ kind: "set", members: [] }),
  };
}

export function constant(text: string): Term {
  return { write: () => text };
}

export function valueOf(expression: string): Term {
  return { expression, write: (state) => `eval(${state}, ${expression})` };
}

function infix(left: Term, operator: string, right: Term): Term {
  const operand = (term: Term, state: string): string =>
    term.isCompound ? `(${term.write(state)})` : term.write(state);
  return {
    isCompound: true,
    write: (state) => `${operand(left, state)} ${operator} ${operand(right, state)}`,
  };
}

function application(name: string, operands: readonly Term[]): Term {
  return { write: (state) => `${name}(${operands.map((one) => one.write(state)).join(", ")})` };
}
