// Arithmetic on terms. What is not linear is made so with a value of the run at hand: this is the
// "concrete" in "concolic".

import type { Arithmetic } from "../../ir/instructions";
import { cached } from "../../solvers/collections";
import { abs, constant, isConstant, minus, plus, slopeKey } from "../solver/linear";
import { termOf, times, valueOf, type Linear, type Unknown } from "../solver/linear";

const MOST_QUOTIENTS = 200;

export class SymbolicArithmetic {
  /** So that `n / 2` is the same unknown each time. */
  private readonly quotients = new Map<string, Unknown>();

  /** `pin` gives a term's value, and notes that what follows holds only for that value. */
  constructor(private readonly pin: (term: Linear) => bigint) {}

  apply(operator: Arithmetic, left: Linear, right: Linear): Linear {
    switch (operator) {
      case "+":
        return plus(left, right);
      case "-":
        return minus(left, right);
      case "*":
        return isConstant(left) ? times(right, left.constant) : times(left, this.pin(right));
      case "/":
        return this.quotient(left, this.pin(right));
      case "%": {
        const divisor = this.pin(right);
        return plus(left, this.quotient(left, divisor), -divisor);
      }
    }
  }

  private quotient(dividend: Linear, signedDivisor: bigint): Linear {
    if (isConstant(dividend) || this.quotients.size >= MOST_QUOTIENTS) {
      return constant(this.pin(dividend) / signedDivisor);
    }
    const divisor = abs(signedDivisor);
    const sign = signedDivisor / divisor;
    if (divisor === 1n) return times(dividend, sign);

    const key = `${slopeKey(dividend)} ${dividend.constant} ${divisor}`;
    const unknown = cached(this.quotients, key, () => ({
      // The input's own unknowns count upwards from 0.
      id: -1 - this.quotients.size,
      value: valueOf(dividend) / divisor,
      quotient: { dividend, divisor },
    }));
    return times(termOf(unknown), sign);
  }
}
