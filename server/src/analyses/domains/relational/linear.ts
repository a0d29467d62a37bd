// Linear expressions with integer coefficients. They are mathematical integers, and never overflow.

/** Names one quantity. The domains know nothing about it but its name. */
export type SymbolId = string;

/** `factor · symbol`. The factor is not 0. */
export interface Term {
  readonly symbol: SymbolId;
  readonly factor: bigint;
}

/** `constant + Σ terms`. No symbol has two terms. There are few, so a list serves better than a map. */
export interface Linear {
  readonly terms: readonly Term[];
  readonly constant: bigint;
}

export function constant(value: bigint): Linear {
  return { terms: [], constant: value };
}

export function variable(symbol: SymbolId): Linear {
  return { terms: [{ symbol, factor: 1n }], constant: 0n };
}

/** `a · left + b · right`, where neither `a` nor `b` is 0. */
export function combine(a: bigint, left: Linear, b: bigint, right: Linear): Linear {
  const terms: Term[] = [];
  for (const { symbol, factor } of left.terms) {
    const sum = a * factor + b * coefficient(right, symbol);
    if (sum !== 0n) terms.push({ symbol, factor: sum });
  }
  for (const { symbol, factor } of right.terms) {
    if (!mentions(left, symbol)) terms.push({ symbol, factor: b * factor });
  }
  return { terms, constant: a * left.constant + b * right.constant };
}

export function plus(left: Linear, right: Linear): Linear {
  return combine(1n, left, 1n, right);
}

export function minus(left: Linear, right: Linear): Linear {
  return combine(1n, left, -1n, right);
}

export function times(multiple: bigint, expression: Linear): Linear {
  if (multiple === 0n) return constant(0n);
  const terms: Term[] = [];
  for (const { symbol, factor } of expression.terms)
    terms.push({ symbol, factor: multiple * factor });
  return { terms, constant: multiple * expression.constant };
}

export function shifted(expression: Linear, offset: bigint): Linear {
  return { terms: expression.terms, constant: expression.constant + offset };
}

export function difference(left: SymbolId, right: SymbolId): Linear {
  return minus(variable(left), variable(right));
}

export function coefficient({ terms }: Linear, symbol: SymbolId): bigint {
  for (const term of terms) if (term.symbol === symbol) return term.factor;
  return 0n;
}

export function mentions({ terms }: Linear, symbol: SymbolId): boolean {
  for (const term of terms) if (term.symbol === symbol) return true;
  return false;
}

/** If the expression is `x - y + constant`. */
export function asDifference({ terms }: Linear): { x: SymbolId; y: SymbolId } | undefined {
  if (terms.length !== 2) return undefined;
  const first = terms[0];
  const second = terms[1];
  if (first.factor === 1n && second.factor === -1n) return { x: first.symbol, y: second.symbol };
  if (first.factor === -1n && second.factor === 1n) return { x: second.symbol, y: first.symbol };
  return undefined;
}

/** Puts numbers in the place of the symbols that are known to be constants. */
export function substitute(
  expression: Linear,
  known: { constantOf(symbol: SymbolId): bigint | undefined },
): Linear {
  const terms: Term[] = [];
  let sum = expression.constant;
  for (const term of expression.terms) {
    const value = known.constantOf(term.symbol);
    if (value === undefined) terms.push(term);
    else sum += term.factor * value;
  }
  return terms.length < expression.terms.length ? { terms, constant: sum } : expression;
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
  if (theirs === 1n) return { form: combine(1n, form, -ours, zero), scale };
  const common = gcd(ours, theirs);
  const factor = abs(theirs) / common;
  const sign = theirs < 0n ? 1n : -1n;
  return { form: combine(factor, form, (sign * ours) / common, zero), scale: scale * factor };
}

/** The same for equal expressions. */
export function keyOf({ terms, constant }: Linear): string {
  const parts = terms.map(({ symbol, factor }) => `${symbol}·${factor}`);
  return `${parts.sort().join(" ")} ${constant}`;
}

export function gcd(left: bigint, right: bigint): bigint {
  return right === 0n ? abs(left) : gcd(right, left % right);
}

export function abs(value: bigint): bigint {
  return value < 0n ? -value : value;
}

/** Rounds down. The divisor is positive. */
export function floorDivide(dividend: bigint, divisor: bigint): bigint {
  if (divisor === 1n) return dividend;
  const quotient = dividend / divisor;
  return dividend % divisor < 0n ? quotient - 1n : quotient;
}
