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
  let start = spellings[0];
  for (const { zero, pivot, isDifference } of affine.equations) {
    if (isDifference && Linear.mentions(start.form, pivot))
      start = Linear.cancel(start, zero, pivot);
  }

  const once: Linear.Scaled[][] = [];
  for (const zero of zeros) once.push(rewritings(start, zero));
  for (const rewritten of once) spellings.push(...rewritten);
  for (let first = 0; first < zeros.length; first++) {
    if (once[first].length === 0) continue;
    for (let second = 0; second < zeros.length; second++) {
      if (spellings.length >= MAX_SPELLINGS) return spellings;
      if (second === first || (second < first && once[second].length > 0)) continue;
      for (const spelling of once[first]) spellings.push(...rewritings(spelling, zeros[second]));
    }
  }
  return spellings;
}

/** What cancelling one of its symbols by an equation makes of an expression. */
function rewritings(spelling: Linear.Scaled, zero: Linear.Linear): Linear.Scaled[] {
  const results: Linear.Scaled[] = [];
  for (const { symbol } of spelling.form.terms) {
    // Symbols with the same ratio of coefficients are cancelled together.
    if (Linear.mentions(zero, symbol) && allMention(results, symbol))
      results.push(Linear.cancel(spelling, zero, symbol));
  }
  return results.length === 0 ? results : results.filter(isShort);
}

function allMention(spellings: readonly Linear.Scaled[], symbol: SymbolId): boolean {
  for (const { form } of spellings) if (!Linear.mentions(form, symbol)) return false;
  return true;
}

function isShort({ form }: Linear.Scaled): boolean {
  return form.terms.length <= MAX_PAIRED;
}

/** The least bound that some pairing of the symbols gives. Each must stand for some integer. */
export function upperBound({ terms, constant }: Linear.Linear, zone: Zone, box: Box): Bound {
  const raising: Summand[] = [];
  const lowering: Summand[] = [];
  for (const { symbol, factor } of terms) {
    const { low, high } = box.rangeOf(symbol);
    const most = factor > 0n ? high : -low;
    const row = terms.length > MAX_PAIRED ? -1 : zone.rowOf(symbol);
    // Nothing bounds it, alone or in a pair.
    if (row < 0 && most === Infinity) return Infinity;
    (factor > 0n ? raising : lowering).push({ row, most, weight: Linear.abs(factor) });
  }
  return sum(constant, bestPairing(raising, 0, lowering, zone));
}

/** For the raising summands from an index on. The weights are put back on the way out. */
function bestPairing(raising: Summand[], index: number, lowering: Summand[], zone: Zone): Bound {
  if (index === raising.length) {
    let total: Bound = 0n;
    for (const down of lowering) total = sum(total, alone(down));
    return total;
  }
  const up = raising[index];
  let least = alone(up);
  if (least !== Infinity) least = sum(least, bestPairing(raising, index + 1, lowering, zone));
  if (up.weight === 0n) return least;
  for (const down of lowering) {
    const gap = zone.at(up.row, down.row);
    if (gap === Infinity || down.weight === 0n) continue;
    const weight = up.weight < down.weight ? up.weight : down.weight;
    up.weight -= weight;
    down.weight -= weight;
    const paired = sum(BigInt(gap) * weight, bestPairing(raising, index, lowering, zone));
    up.weight += weight;
    down.weight += weight;
    if (paired < least) least = paired;
  }
  return least;
}

/** Rounds down. */
export function divided(bound: Bound, divisor: bigint): Bound {
  return typeof bound === "bigint" ? Linear.floorDivide(bound, divisor) : bound;
}

interface Summand {
  /** Its symbol's row in the zone, or -1. */
  readonly row: number;
  /** The bound of the symbol, with the term's sign. */
  readonly most: Bound;
  /** How much of its factor is still unpaired. */
  weight: bigint;
}

/** A bound that is no integer counts as +∞. */
function alone({ most, weight }: Summand): Bound {
  if (weight === 0n) return 0n;
  return typeof most === "bigint" ? most * weight : Infinity;
}

function sum(left: Bound, right: Bound): Bound {
  return typeof left === "bigint" && typeof right === "bigint" ? left + right : Infinity;
}
