// The reduction of the product (Cousot and Cousot, 1979): how intervals, zone and equations pass
// what they learn to one another. One object serves one operation, and is changed in place.
// Each method gives false if it finds that no run is left.

import type { Bound } from "../interval";
import type { Affine, Equation } from "./affine";
import { divided, spellingsOf, upperBound } from "./bounding";
import type { Box } from "./box";
import * as Linear from "./linear";
import type { SymbolId } from "./linear";
import type { Difference, Zone } from "./zone";

export class Reduction {
  /** The equations that the zone has heard of. */
  private readonly shared: Affine;

  constructor(
    public zone: Zone,
    public affine: Affine,
    private readonly box: Box,
  ) {
    this.shared = affine;
  }

  /** Adds `expression ≤ 0`, as far as intervals and differences can hold it. */
  atMostZero(expression: Linear.Linear): boolean {
    for (const { form } of spellingsOf(expression, this.affine))
      if (!this.bound(form)) return false;
    return true;
  }

  /** Adds `expression = 0`. */
  zero(expression: Linear.Linear): boolean {
    if (!this.atMostZero(expression) || !this.atMostZero(Linear.times(-1n, expression)))
      return false;
    return !this.box.areOnes(expression) || this.equate(Linear.substitute(expression, this.box));
  }

  /** Likewise for `target = expression`. A new symbol tells nothing about the old ones, which saves work. */
  define(target: SymbolId, expression: Linear.Linear): boolean {
    const { box } = this;
    const bounds: Difference[] = [];
    for (const { form, scale } of spellingsOf(expression, this.affine)) {
      const negated = Linear.times(-1n, form);
      const range = { low: -this.most(negated, scale), high: this.most(form, scale) };
      if (!box.narrow(target, range)) return false;
      for (const { symbol, factor } of form.terms) {
        if (factor < 0n) continue;
        const other = Linear.variable(symbol);
        const above = this.most(Linear.combine(1n, form, -scale, other), scale);
        const below = this.most(Linear.combine(1n, negated, scale, other), scale);
        if (above !== Infinity) bounds.push({ x: target, y: symbol, bound: Number(above) });
        if (below !== Infinity) bounds.push({ x: symbol, y: target, bound: Number(below) });
      }
    }
    for (const difference of bounds) if (!this.constrain(difference)) return false;
    return this.equate(Linear.minus(Linear.variable(target), expression)) && this.shareEquations();
  }

  /** One round of passing news on. More would rarely add anything. */
  propagate(): boolean {
    const { box } = this;
    if (!this.zone.tighten(box)) return false;
    const zeros = this.affine.beyondZones;
    if (zeros.length === 0) return true;

    const { narrowings } = box;
    for (const zero of zeros) {
      if (!this.mayBound(zero)) continue;
      if (!this.boundSymbols(zero) || !this.boundSymbols(Linear.times(-1n, zero))) return false;
    }
    this.affine = this.affine.rewrite((zero) => Linear.substitute(zero, box));
    const { zone } = this;
    if (this.affine !== this.shared && !this.shareEquations()) return false;
    const isNews = box.narrowings > narrowings || zone !== this.zone;
    return !isNews || this.zone.tighten(box);
  }

  /** An upper bound of `form / divisor`. */
  private most(form: Linear.Linear, divisor: bigint): Bound {
    return divided(upperBound(form, this.zone, this.box), divisor);
  }

  /** An equation can bound one symbol only if something bounds each of the others. */
  private mayBound({ terms }: Linear.Linear): boolean {
    let free = 0;
    for (const { symbol } of terms) {
      const { low, high } = this.box.rangeOf(symbol);
      if (low === -Infinity && high === Infinity && this.zone.rowOf(symbol) < 0) free++;
    }
    return free <= 1;
  }

  private bound(form: Linear.Linear): boolean {
    const pair = Linear.asDifference(form);
    if (!pair) return this.boundSymbols(form) && this.boundDifferences(form);
    return this.constrain({ x: pair.x, y: pair.y, bound: Number(-form.constant) });
  }

  /** In `a·x + rest ≤ 0`, the least that `rest` can be bounds `x`. */
  private boundSymbols(form: Linear.Linear): boolean {
    if (form.terms.length === 0) return form.constant <= 0n;
    for (const { symbol, factor } of form.terms) {
      if (!this.areOnesBut(form, symbol, symbol)) continue;
      const negatedRest = Linear.combine(factor, Linear.variable(symbol), -1n, form);
      const most = this.most(negatedRest, Linear.abs(factor));
      if (most === Infinity) continue;
      const allowed = factor > 0n ? { low: -Infinity, high: most } : { low: -most, high: Infinity };
      if (!this.box.narrow(symbol, allowed)) return false;
    }
    return true;
  }

  /** Likewise, `a·(x - y) + rest ≤ 0` bounds `x - y`. */
  private boundDifferences(form: Linear.Linear): boolean {
    for (const { symbol: x, factor: up } of form.terms) {
      if (up < 0n) continue;
      for (const { symbol: y, factor: down } of form.terms) {
        if (down > 0n || !this.areOnesBut(form, x, y)) continue;
        for (const factor of up === -down ? [up] : [up, -down]) {
          const negatedRest = Linear.combine(factor, Linear.difference(x, y), -1n, form);
          const most = this.most(negatedRest, factor);
          if (most !== Infinity && !this.constrain({ x, y, bound: Number(most) })) return false;
        }
      }
    }
    return true;
  }

  /** A constraint on a symbol that may stand for nothing says nothing about the others. */
  private areOnesBut({ terms }: Linear.Linear, x: SymbolId, y: SymbolId): boolean {
    for (const { symbol } of terms) {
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
    if (!box.isOne(x) || !this.areTied(x, difference.y)) return true;
    for (const y of zone.symbols) {
      if (!this.areTied(x, y)) continue;
      const gap = BigInt(zone.boundOn(x, y, box));
      if (!this.equate(Linear.shifted(Linear.difference(x, y), -gap))) return false;
    }
    return true;
  }

  private areTied(x: SymbolId, y: SymbolId): boolean {
    const { zone, box } = this;
    return y !== x && zone.boundOn(x, y, box) + zone.boundOn(y, x, box) === 0 && box.isOne(y);
  }

  /** Adds `zero = 0` to the equations alone. */
  equate(zero: Linear.Linear): boolean {
    const affine = this.affine.assume(zero);
    if (affine) this.affine = affine;
    return affine !== undefined;
  }

  /** Tells the zone and the box of the constants and differences that the equations imply. */
  private shareEquations(): boolean {
    const { equations } = this.affine;
    for (const equation of equations) {
      if (this.shared.equations.includes(equation)) continue;
      const { zero } = equation;
      const twin = equations.find((other) => other !== equation && areTwins(equation, other));
      const implied = twin ? [zero, Linear.minus(zero, twin.zero)] : [zero];
      for (const form of implied) {
        if (form.terms.length > 2) continue;
        if (!this.bound(form) || !this.bound(Linear.times(-1n, form))) return false;
      }
    }
    return true;
  }
}

/** Whether they say the same of their pivots, up to a constant. */
function areTwins(left: Equation, right: Equation): boolean {
  if (left.zero.terms.length !== right.zero.terms.length) return false;
  for (const { symbol, factor } of left.zero.terms) {
    const counterpart = symbol === left.pivot ? right.pivot : symbol;
    if (Linear.coefficient(right.zero, counterpart) !== factor) return false;
  }
  return true;
}
