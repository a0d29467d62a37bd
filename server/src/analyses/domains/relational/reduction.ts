// The reduction of the product (Cousot and Cousot, 1979): how intervals, zone and equations pass
// what they learn to one another. One object serves one operation, and is changed in place.
// Each method gives false if it finds that no run is left.

import type { Affine } from "./affine";
import { divided, spellingsOf, upperBound } from "./bounding";
import type { Box } from "./box";
import * as Linear from "./linear";
import type { SymbolId } from "./linear";
import type { Difference, Zone } from "./zone";

export class Reduction {
  constructor(
    public zone: Zone,
    public affine: Affine,
    private readonly box: Box,
  ) {}

  /** Adds `expression ≤ 0`, as far as intervals and differences can hold it. */
  atMostZero(expression: Linear.Linear): boolean {
    return spellingsOf(expression, this.affine).every(({ form }) => this.bound(form));
  }

  /** Adds `expression = 0`. */
  zero(expression: Linear.Linear): boolean {
    if (!this.atMostZero(expression) || !this.atMostZero(Linear.times(-1n, expression)))
      return false;
    const areOnes = [...expression.terms.keys()].every((symbol) => this.box.isOne(symbol));
    return !areOnes || this.equate(Linear.substitute(expression, this.box.constantOf));
  }

  /** One round of passing news on. More would rarely add anything. */
  propagate(): boolean {
    const { box } = this;
    if (!this.zone.tighten(box)) return false;
    const zeros = this.affine.beyondZones;
    if (zeros.length === 0) return true;

    const before = new Map(box.narrowed);
    for (const zero of zeros) {
      if (!this.boundSymbols(zero) || !this.boundSymbols(Linear.times(-1n, zero))) return false;
    }
    this.affine = this.affine.rewrite((zero) => Linear.substitute(zero, box.constantOf));
    const { zone } = this;
    if (!this.shareEquations()) return false;
    const isNews = [...box.narrowed].some(([symbol, range]) => before.get(symbol) !== range);
    return (!isNews && zone === this.zone) || this.zone.tighten(box);
  }

  private bound(form: Linear.Linear): boolean {
    const pair = Linear.asDifference(form);
    if (!pair) return this.boundSymbols(form) && this.boundDifferences(form);
    const [x, y] = pair;
    return this.constrain({ x, y, bound: Number(-form.constant) });
  }

  /** In `a·x + rest ≤ 0`, the least that `rest` can be bounds `x`. */
  private boundSymbols(form: Linear.Linear): boolean {
    if (form.terms.size === 0) return form.constant <= 0n;
    for (const [symbol, factor] of form.terms) {
      if (!this.areOnesBut(form, symbol, symbol)) continue;
      const negatedRest = Linear.combine(factor, Linear.variable(symbol), -1n, form);
      const most = divided(upperBound(negatedRest, this.zone, this.box), Linear.abs(factor));
      const allowed = factor > 0n ? { low: -Infinity, high: most } : { low: -most, high: Infinity };
      if (!this.box.narrow(symbol, allowed)) return false;
    }
    return true;
  }

  /** Likewise, `a·(x - y) + rest ≤ 0` bounds `x - y`. */
  private boundDifferences(form: Linear.Linear): boolean {
    for (const [x, up] of form.terms) {
      for (const [y, down] of form.terms) {
        if (up < 0n || down > 0n || !this.areOnesBut(form, x, y)) continue;
        for (const factor of up === -down ? [up] : [up, -down]) {
          const negatedRest = Linear.combine(factor, Linear.difference(x, y), -1n, form);
          const most = divided(upperBound(negatedRest, this.zone, this.box), factor);
          if (!this.constrain({ x, y, bound: Number(most) })) return false;
        }
      }
    }
    return true;
  }

  /** A constraint on a symbol that may stand for nothing says nothing about the others. */
  private areOnesBut({ terms }: Linear.Linear, x: SymbolId, y: SymbolId): boolean {
    for (const symbol of terms.keys()) {
      if (symbol !== x && symbol !== y && !this.box.isOne(symbol)) return false;
    }
    return true;
  }

  private constrain(difference: Difference): boolean {
    const { box } = this;
    const zone = this.zone.constrain(difference, box);
    if (!zone) return false;
    if (zone === this.zone) return true;
    this.zone = zone;

    // A cycle of weight 0 makes all its symbols equal, up to constants.
    const { x } = difference;
    const isTied = (y: SymbolId): boolean =>
      y !== x && zone.boundOn(x, y, box) + zone.boundOn(y, x, box) === 0 && box.isOne(y);
    if (!box.isOne(x) || !isTied(difference.y)) return true;
    return zone.symbols.filter(isTied).every((y) => {
      const gap = BigInt(zone.boundOn(x, y, box));
      return this.equate(Linear.shifted(Linear.difference(x, y), -gap));
    });
  }

  private equate(zero: Linear.Linear): boolean {
    const affine = this.affine.assume(zero);
    if (affine) this.affine = affine;
    return affine !== undefined;
  }

  /** Tells the zone and the box of the constants and differences that the equations imply. */
  private shareEquations(): boolean {
    const pivotsByRest = new Map<string, Linear.Linear>();
    for (const { zero, pivot } of this.affine.equations) {
      const rest = Linear.substitute(zero, (symbol) => (symbol === pivot ? 0n : undefined));
      const key = Linear.keyOf({ terms: rest.terms, constant: Linear.coefficient(zero, pivot) });
      const twin = pivotsByRest.get(key);
      if (!twin) pivotsByRest.set(key, zero);
      const implied = twin ? Linear.minus(zero, twin) : zero;
      if (implied.terms.size > 2) continue;
      for (const form of [implied, Linear.times(-1n, implied)]) {
        if (!this.bound(form)) return false;
      }
    }
    return true;
  }
}
