// Linear expressions with integer coefficients. They are mathematical integers, and never overflow.

/** Names one quantity. The domains know nothing about it but its name. */
export type SymbolId = string;

/** `constant + Σ coefficient · symbol`. No coefficient is 0. */
export interface Linear {
  readonly terms: ReadonlyMap<SymbolId, bigint>;
  readonly constant: bigint;
}

const NO_TERMS: Linear["terms"] = new Map();

export function constant(value: bigint): Linear {
  return { terms: NO_TERMS, constant: value };
}

export function variable(symbol: SymbolId): Linear {
  return { terms: new Map([[symbol, 1n]]), constant: 0n };
}

/** `a · left + b · right`, where `a` is not 0. */
export function combine(a: bigint, left: Linear, b: bigint, right: Linear): Linear {
  const terms = new Map<SymbolId, bigint>();
  for (const [symbol, factor] of left.terms) terms.set(symbol, a * factor);
  for (const [symbol, factor] of right.terms) {
    const sum = (terms.get(symbol) ?? 0n) + b * factor;
    if (sum === 0n) terms.delete(symbol);
    else terms.set(symbol, sum);
  }
  return { terms, constant: a * left.constant + b * right.constant };
}

export function plus(left: Linear, right: Linear): Linear {
  return combine(1n, left, 1n, right);
}

export function minus(left: Linear, right: Linear): Linear {
  return combine(1n, left, -1n, right);
}

export function times(factor: bigint, expression: Linear): Linear {
  return combine(1n, constant(0n), factor, expression);
}

export function shifted(expression: Linear, offset: bigint): Linear {
  return { terms: expression.terms, constant: expression.constant + offset };
}

export function difference(left: SymbolId, right: SymbolId): Linear {
  return minus(variable(left), variable(right));
}

export function coefficient({ terms }: Linear, symbol: SymbolId): bigint {
  return terms.get(symbol) ?? 0n;
}

/** `[x, y]`, if the expression is `x - y + constant`. */
export function asDifference({ terms }: Linear): [SymbolId, SymbolId] | undefined {
  if (terms.size !== 2) return undefined;
  const [[x, a], [y, b]] = terms;
  if (a === 1n && b === -1n) return [x, y];
  return a === -1n && b === 1n ? [y, x] : undefined;
}

/** Puts numbers in the place of the symbols that `valueOf` knows. */
export function substitute(
  expression: Linear,
  valueOf: (symbol: SymbolId) => bigint | undefined,
): Linear {
  let terms: Map<SymbolId, bigint> | undefined;
  let sum = expression.constant;
  for (const [symbol, factor] of expression.terms) {
    const value = valueOf(symbol);
    if (value === undefined) continue;
    (terms ??= new Map(expression.terms)).delete(symbol);
    sum += factor * value;
  }
  return terms ? { terms, constant: sum } : expression;
}

/** A multiple of an expression: `form = scale · expression`, with `scale > 0`. */
export interface Scaled {
  readonly form: Linear;
  readonly scale: bigint;
}

/** Adds the multiple of `zero` that cancels a symbol, which both must mention. */
export function cancel({ form, scale }: Scaled, zero: Linear, symbol: SymbolId): Scaled {
  const ours = coefficient(form, symbol);
  const theirs = coefficient(zero, symbol);
  const common = gcd(ours, theirs);
  const factor = abs(theirs) / common;
  const sign = theirs < 0n ? 1n : -1n;
  return { form: combine(factor, form, (sign * ours) / common, zero), scale: scale * factor };
}

/** The same for equal expressions. */
export function keyOf({ terms, constant }: Linear): string {
  const parts = Array.from(terms, ([symbol, factor]) => `${symbol}·${factor}`);
  return `${parts.sort().join(" ")} ${constant}`;
}

export function gcd(left: bigint, right: bigint): bigint {
  while (right !== 0n) [left, right] = [right, left % right];
  return abs(left);
}

export function abs(value: bigint): bigint {
  return value < 0n ? -value : value;
}

/** Rounds down. The divisor is positive. */
export function floorDivide(dividend: bigint, divisor: bigint): bigint {
  const quotient = dividend / divisor;
  return dividend % divisor < 0n ? quotient - 1n : quotient;
}
