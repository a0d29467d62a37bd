// The Omega test (Pugh 1991): finds integers that satisfy linear equations and inequalities, by
// eliminating one unknown after another and choosing their values on the way back.

import {
  abs,
  coefficientOf,
  isConstant,
  offset,
  plus,
  slopeKey,
  substitute,
  termOf,
  times,
  valueOf,
  type Linear,
  type Model,
  type Unknown,
} from "./linear";

/** The problem is NP-complete, so the solver gives up, as if there were no solution, at zero. */
export interface Fuel {
  left: number;
}

/** A model in which each equation's term is zero, and no inequality's term is negative. */
export function omega(
  equations: readonly Linear[],
  inequalities: readonly Linear[],
  fuel: Fuel,
): Model | undefined {
  fuel.left -= 1 + equations.length + inequalities.length;
  if (fuel.left <= 0) return undefined;
  if (equations.length > 0) return solveEquation(equations, inequalities, fuel);
  const bounds = tightest(inequalities);
  if (!bounds) return undefined;
  return bounds.length === 0 ? new Map() : project(bounds, fuel);
}

/** Uses the first equation to replace one of its unknowns everywhere. */
function solveEquation(
  [first, ...others]: readonly Linear[],
  inequalities: readonly Linear[],
  fuel: Fuel,
): Model | undefined {
  if (isConstant(first)) {
    return first.constant === 0n ? omega(others, inequalities, fuel) : undefined;
  }
  if (first.constant % divisorOf(first) !== 0n) return undefined;
  const equation = reduced(first);
  const [unknown, coefficient] = [...equation.coefficients].reduce((least, next) =>
    abs(next[1]) < abs(least[1]) ? next : least,
  );

  // With a coefficient of ±1 this solves the equation. Otherwise it is a step of Euclid's algorithm:
  // the other coefficients shrink to remainders, and a new unknown stands for the difference.
  const quotients = dividedBy(equation, coefficient);
  let replacement = plus(termOf(unknown), quotients, -1n);
  if (abs(coefficient) !== 1n) {
    replacement = plus(replacement, termOf({ id: unknown.id, value: valueOf(quotients) }));
  }

  const replace = (term: Linear): Linear => substitute(term, unknown, replacement);
  const model = omega([equation, ...others].map(replace), inequalities.map(replace), fuel);
  return model?.set(unknown, valueOf(replacement, model));
}

/** Fourier–Motzkin elimination of one unknown, made exact for integers. */
function project(inequalities: readonly Linear[], fuel: Fuel): Model | undefined {
  const unknown = cheapestUnknown(inequalities);
  const size = (term: Linear): bigint => abs(coefficientOf(term, unknown));
  const lower = inequalities.filter((term) => coefficientOf(term, unknown) > 0n);
  const upper = inequalities.filter((term) => coefficientOf(term, unknown) < 0n);
  const others = inequalities.filter((term) => size(term) === 0n);
  fuel.left -= lower.length * upper.length;
  if (fuel.left <= 0) return undefined;

  /** Each lower bound lies below each upper bound; in the dark shadow, by room for an integer. */
  const shadow = (isDark: boolean): Model | undefined => {
    const pairs = lower.flatMap((low) =>
      upper.map((high) => {
        const room = isDark ? (size(low) - 1n) * (size(high) - 1n) : 0n;
        return offset(plus(times(low, size(high)), high, size(low)), -room);
      }),
    );
    return omega([], [...others, ...pairs], fuel);
  };

  const real = shadow(false);
  if (!real) return undefined;
  if (extend(real, unknown, lower, upper)) return real;
  const dark = shadow(true);
  if (dark && extend(dark, unknown, lower, upper)) return dark;

  // A solution outside the dark shadow lies close to a lower bound.
  for (const low of lower) {
    for (let distance = 0n; distance < size(low) && fuel.left > 0; distance++) {
      const splinter = omega([offset(low, -distance)], inequalities, fuel);
      if (splinter) return splinter;
    }
  }
  return undefined;
}

/** Gives the unknown the value within its bounds that is nearest to its own, if there is one. */
function extend(
  model: Model,
  unknown: Unknown,
  lower: readonly Linear[],
  upper: readonly Linear[],
): boolean {
  model.set(unknown, unknown.value);
  for (const bound of [...lower, ...upper]) {
    const slack = valueOf(bound, model);
    if (slack >= 0n) continue;
    const coefficient = coefficientOf(bound, unknown);
    const steps = -floorDivide(slack, abs(coefficient));
    model.set(unknown, model.get(unknown)! + (coefficient > 0n ? steps : -steps));
  }
  return lower.every((bound) => valueOf(bound, model) >= 0n);
}

/** The one whose elimination makes the fewest new inequalities. */
function cheapestUnknown(inequalities: readonly Linear[]): Unknown {
  const counts = new Map<Unknown, { lower: number; upper: number }>();
  for (const { coefficients } of inequalities) {
    for (const [unknown, coefficient] of coefficients) {
      const count = counts.get(unknown) ?? { lower: 0, upper: 0 };
      count[coefficient > 0n ? "lower" : "upper"]++;
      counts.set(unknown, count);
    }
  }
  const costs = Array.from(counts, ([unknown, { lower, upper }]) => ({
    unknown,
    cost: lower * upper,
  }));
  return costs.reduce((best, next) => (next.cost < best.cost ? next : best)).unknown;
}

/** Of parallel inequalities, only the strongest. Nothing if one of them is plainly false. */
function tightest(inequalities: readonly Linear[]): Linear[] | undefined {
  const bySlope = new Map<string, Linear>();
  for (const inequality of inequalities) {
    if (isConstant(inequality)) {
      if (inequality.constant < 0n) return undefined;
      continue;
    }
    const term = reduced(inequality);
    const key = slopeKey(term);
    const known = bySlope.get(key);
    if (!known || term.constant < known.constant) bySlope.set(key, term);
  }
  return [...bySlope.values()];
}

/** For integers, 2x − 3 ≥ 0 says no less than x − 2 ≥ 0. */
function reduced(term: Linear): Linear {
  const divisor = divisorOf(term);
  return divisor === 1n ? term : dividedBy(term, divisor);
}

/** Each part is rounded down. */
function dividedBy(term: Linear, divisor: bigint): Linear {
  const coefficients = new Map<Unknown, bigint>();
  for (const [unknown, coefficient] of term.coefficients) {
    const quotient = floorDivide(coefficient, divisor);
    if (quotient !== 0n) coefficients.set(unknown, quotient);
  }
  return { coefficients, constant: floorDivide(term.constant, divisor) };
}

/** The greatest common divisor of the coefficients. */
function divisorOf({ coefficients }: Linear): bigint {
  let divisor = 0n;
  for (let rest of coefficients.values()) {
    while (rest !== 0n) [divisor, rest] = [rest, divisor % rest];
  }
  return abs(divisor);
}

function floorDivide(dividend: bigint, divisor: bigint): bigint {
  const isRoundedUp = dividend % divisor !== 0n && dividend < 0n !== divisor < 0n;
  return dividend / divisor - (isRoundedUp ? 1n : 0n);
}
