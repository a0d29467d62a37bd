// Linear terms over integer unknowns: 2x − y + 10.

/** An integer that a solution chooses. */
export interface Unknown {
  /** Tells unknowns apart in a key, and orders them. */
  readonly id: number;
  /** Its value in the run at hand. A solution stays as close to that as it can. */
  readonly value: bigint;
  /** Makes it stand for `dividend / divisor`, rounded toward zero. The divisor is positive. */
  readonly quotient?: { readonly dividend: Linear; readonly divisor: bigint };
}

export interface Linear {
  /** None is zero. */
  readonly coefficients: ReadonlyMap<Unknown, bigint>;
  readonly constant: bigint;
}

/** An unknown that it leaves out keeps its `value`. */
export type Model = Map<Unknown, bigint>;

const NO_UNKNOWNS: Linear["coefficients"] = new Map();

export function constant(value: bigint): Linear {
  return { coefficients: NO_UNKNOWNS, constant: value };
}

export function termOf(unknown: Unknown): Linear {
  return { coefficients: new Map([[unknown, 1n]]), constant: 0n };
}

export function isConstant(term: Linear): boolean {
  return term.coefficients.size === 0;
}

export function offset(term: Linear, by: bigint): Linear {
  return { coefficients: term.coefficients, constant: term.constant + by };
}

/** `left + factor · right` */
export function plus(left: Linear, right: Linear, factor = 1n): Linear {
  if (isConstant(right)) return offset(left, factor * right.constant);
  const coefficients = new Map(left.coefficients);
  for (const [unknown, coefficient] of right.coefficients) {
    const sum = (coefficients.get(unknown) ?? 0n) + factor * coefficient;
    if (sum === 0n) coefficients.delete(unknown);
    else coefficients.set(unknown, sum);
  }
  return { coefficients, constant: left.constant + factor * right.constant };
}

export function minus(left: Linear, right: Linear): Linear {
  return plus(left, right, -1n);
}

export function times(term: Linear, factor: bigint): Linear {
  return plus(constant(0n), term, factor);
}

export function coefficientOf(term: Linear, unknown: Unknown): bigint {
  return term.coefficients.get(unknown) ?? 0n;
}

export function substitute(term: Linear, unknown: Unknown, replacement: Linear): Linear {
  const coefficient = coefficientOf(term, unknown);
  if (coefficient === 0n) return term;
  return plus(term, minus(replacement, termOf(unknown)), coefficient);
}

export function valueOf(term: Linear, model?: Model): bigint {
  let sum = term.constant;
  for (const [unknown, coefficient] of term.coefficients) {
    sum += coefficient * (model?.get(unknown) ?? unknown.value);
  }
  return sum;
}

/** Equal for terms that differ at most in their constant. */
export function slopeKey({ coefficients }: Linear): string {
  const parts = Array.from(coefficients, ([{ id }, coefficient]) => `${id}:${coefficient}`);
  return parts.sort().join(" ");
}

export function abs(value: bigint): bigint {
  return value < 0n ? -value : value;
}
