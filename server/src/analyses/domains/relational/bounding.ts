// How large a linear expression can be. The exact answer is a linear program; this gives a sound one
// quickly. The equations say in which other ways the expression can be written, and each of those
// is cut into differences, which the zone bounds, and single symbols, which the box bounds.

import type { Bound } from "../interval";
import type { Affine } from "./affine";
import type { Box } from "./box";
import * as Linear from "./linear";
import type { SymbolId } from "./linear";
import type { Zone } from "./zone";

/** No further ways of writing an expression are tried beyond these. */
const MAX_SPELLINGS = 10;

/** The longest expression whose symbols are paired in every way. */
const MAX_PAIRED = 6;

/** The expression first, and then what cancelling a symbol by one equation, or by two, makes of it. */
export function spellingsOf(expression: Linear.Linear, affine: Affine): Linear.Scaled[] {
  const spellings = [{ form: expression, scale: 1n }];
  const zeros = affine.beyondZones;
  if (zeros.length === 0) return spellings;

  // A symbol that merely copies another occurs in no other equation.
  let [start] = spellings;
  for (const { zero, pivot, isDifference } of affine.equations) {
    if (isDifference && start.form.terms.has(pivot)) start = Linear.cancel(start, zero, pivot);
  }
  const rewrite = (spelling: Linear.Scaled, zero: Linear.Linear): Linear.Scaled[] => {
    const shared = [...spelling.form.terms.keys()].filter((symbol) => zero.terms.has(symbol));
    // Symbols with the same ratio of coefficients are cancelled together.
    const results: Linear.Scaled[] = [];
    for (const symbol of shared) {
      const isDone = results.some(({ form }) => !form.terms.has(symbol));
      if (!isDone) results.push(Linear.cancel(spelling, zero, symbol));
    }
    return results.filter(({ form }) => form.terms.size <= MAX_PAIRED);
  };

  const once = zeros.map((zero) => rewrite(start, zero));
  spellings.push(...once.flat());
  for (const [first, rewritten] of once.entries()) {
    for (const [second, zero] of zeros.entries()) {
      if (spellings.length >= MAX_SPELLINGS) return spellings;
      if (second === first || (second < first && once[second].length > 0)) continue;
      for (const spelling of rewritten) spellings.push(...rewrite(spelling, zero));
    }
  }
  return spellings;
}

/** The least bound that some pairing of the symbols gives. Each must stand for some integer. */
export function upperBound({ terms, constant }: Linear.Linear, zone: Zone, box: Box): Bound {
  const raising: Term[] = [];
  const lowering: Term[] = [];
  for (const [symbol, factor] of terms) {
    const { low, high } = box.rangeOf(symbol);
    if (factor > 0n) raising.push({ symbol, weight: factor, most: high });
    else lowering.push({ symbol, weight: -factor, most: -low });
  }
  const partners = terms.size > MAX_PAIRED ? [] : lowering;

  // The weights are what is still unpaired, and are put back on the way out.
  const best = (index: number): Bound => {
    const up = raising.at(index);
    if (!up) return lowering.reduce((total: Bound, down) => sum(total, alone(down)), 0n);
    let least = alone(up) === Infinity ? Infinity : sum(alone(up), best(index + 1));
    for (const down of partners) {
      const weight = up.weight < down.weight ? up.weight : down.weight;
      const gap = weight === 0n ? Infinity : zone.boundOn(up.symbol, down.symbol, box);
      if (!Number.isFinite(gap)) continue;
      up.weight -= weight;
      down.weight -= weight;
      const paired = sum(BigInt(gap) * weight, best(index));
      up.weight += weight;
      down.weight += weight;
      if (paired < least) least = paired;
    }
    return least;
  };
  return sum(constant, best(0));
}

/** Rounds down. */
export function divided(bound: Bound, divisor: bigint): Bound {
  return typeof bound === "bigint" ? Linear.floorDivide(bound, divisor) : bound;
}

interface Term {
  readonly symbol: SymbolId;
  /** The bound of the symbol, with the term's sign. */
  readonly most: Bound;
  weight: bigint;
}

/** A bound that is no integer counts as +∞. */
function alone({ most, weight }: Term): Bound {
  if (weight === 0n) return 0n;
  return typeof most === "bigint" ? most * weight : Infinity;
}

function sum(left: Bound, right: Bound): Bound {
  return typeof left === "bigint" && typeof right === "bigint" ? left + right : Infinity;
}
