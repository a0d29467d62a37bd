// Relations as people write them: `i < n`, `k = i + j`. The symbols must be readable already.

import * as Interval from "../interval";
import type { Box } from "./box";
import * as Linear from "./linear";
import type { SymbolId } from "./linear";
import type { Relations } from "./relations";
import type { Difference } from "./zone";

export interface Phrase {
  readonly text: string;
  /** What it says: `expression = 0`, or `expression ≤ 0`. */
  readonly expression: Linear.Linear;
  readonly isEquation: boolean;
}

/** The zone's constraints, without those that follow from two others, unless they are `wanted`. */
export function differencePhrases(
  { zone }: Relations,
  box: Box,
  wanted: (difference: Difference) => boolean = () => false,
): Phrase[] {
  const areTied = (x: SymbolId, y: SymbolId): boolean =>
    zone.boundOn(x, y, box) + zone.boundOn(y, x, box) === 0;
  const isDetour = ({ x, y, bound }: Difference, via: SymbolId): boolean =>
    box.isOne(via) &&
    !areTied(x, via) &&
    !areTied(via, y) &&
    zone.boundOn(x, via, box) + zone.boundOn(via, y, box) <= bound;

  return zone.differences().flatMap((difference) => {
    const { x, y, bound } = difference;
    // The intervals say more, or that there is nothing to speak of.
    if (zone.boundOn(x, y, box) < bound) return [];
    const expression = Linear.shifted(Linear.difference(x, y), BigInt(-bound));
    if (x === y) return [];
    if (areTied(x, y)) return x < y ? equation(expression) : [];
    return !wanted(difference) && zone.symbols.some((via) => isDetour(difference, via))
      ? []
      : inequality(x, y, expression);
  });
}

export function equationPhrases({ affine }: Relations): Phrase[] {
  return affine.equations.map(({ zero }) => equation(zero));
}

/** A symbol's own bounds, if it has any. */
export function boundsPhrase(symbol: SymbolId, range: Interval.Interval): string | undefined {
  const { low, high } = range;
  if (low === high) return `${symbol} = ${low}`;
  if (Interval.isEmpty(range) || (low === -Infinity && high === Infinity)) return undefined;
  return [low, symbol, high].filter((part) => typeof part !== "number").join(" ≤ ");
}

function inequality(x: SymbolId, y: SymbolId, expression: Linear.Linear): Phrase {
  const { constant } = expression;
  const text =
    constant === 1n ? `${x} < ${y}` : `${x} ≤ ${sum(Linear.variable(y).terms, -constant)}`;
  return { text, expression, isEquation: false };
}

/** Each symbol goes on the side where it is added, and the shorter side first. */
function equation(zero: Linear.Linear): Phrase {
  const terms = zero.terms.toSorted((left, right) => (left.symbol < right.symbol ? -1 : 1));
  const added = terms.filter(({ factor }) => factor > 0n);
  const taken = terms.filter(({ factor }) => factor < 0n);
  const isAddedFirst = (): boolean => {
    if (added.length === 0 || taken.length === 0) return added.length > 0;
    if (added.length !== taken.length) return added.length < taken.length;
    const [a, b] = [added[0].factor, -taken[0].factor];
    if (a !== b) return a < b;
    return zero.constant === 0n
      ? added[0].symbol.length <= taken[0].symbol.length
      : zero.constant < 0n;
  };
  const text = isAddedFirst()
    ? `${sum(added, 0n)} = ${sum(taken, -zero.constant)}`
    : `${sum(taken, 0n)} = ${sum(added, zero.constant)}`;
  return { text, expression: zero, isEquation: true };
}

function sum(terms: readonly Linear.Term[], constant: bigint): string {
  const text = terms
    .map(({ symbol, factor }) =>
      Linear.abs(factor) === 1n ? symbol : `${Linear.abs(factor)} * ${symbol}`,
    )
    .join(" + ");
  if (text === "") return `${constant}`;
  return constant === 0n ? text : `${text} ${constant < 0n ? "-" : "+"} ${Linear.abs(constant)}`;
}
