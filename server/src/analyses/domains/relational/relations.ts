// The numeric domain as an analysis uses it: the reduced product of intervals (box.ts), zones
// (zone.ts) and affine equalities (affine.ts). It knows symbols and linear expressions, and no IR.
//
// The intervals are the caller's: each operation gets them as a box, and may tighten them there.

import type { Comparison } from "../../../ir/instructions";
import { extended, isAmong } from "../../../solvers/names";
import * as Interval from "../interval";
import { Affine } from "./affine";
import { divided, spellingsOf, upperBound } from "./bounding";
import { ARITHMETIC_PACK, type Box, type Confluence, type Moves } from "./box";
import * as Linear from "./linear";
import type { SymbolId } from "./linear";
import { Reduction } from "./reduction";
import { Zone, type IsLimit } from "./zone";

/** `expression ≤ 0`, `= 0` or `≠ 0`. Its symbols stand for one integer each, or else it is a difference. */
export interface Constraint {
  readonly expression: Linear.Linear;
  readonly relation: "<=" | "==" | "!=";
}

/** `left operator right`, given `left - right`. */
export function constraintOf(operator: Comparison, difference: Linear.Linear): Constraint {
  if (operator === "==" || operator === "!=") return { expression: difference, relation: operator };
  const small = operator[0] === "<" ? difference : Linear.times(-1n, difference);
  const isStrict = operator.length === 1;
  return { expression: Linear.shifted(small, isStrict ? 1n : 0n), relation: "<=" };
}

/** Never changed in place. An operation that finds no run left gives `undefined`. */
export class Relations {
  static readonly TOP = new Relations(Zone.TOP, Affine.TOP);

  private mentioned: readonly SymbolId[] | undefined = undefined;

  private constructor(
    readonly zone: Zone,
    readonly affine: Affine,
  ) {}

  get isTop(): boolean {
    return this.zone.symbols.length === 0 && this.affine.equations.length === 0;
  }

  /** Those that some relation mentions. */
  get symbols(): readonly SymbolId[] {
    return (this.mentioned ??= extended(this.zone.symbols, this.affine.symbols));
  }

  mentions(symbol: SymbolId): boolean {
    return isAmong(this.symbols, symbol);
  }

  /** What the expression may be. Its bounds need not fit in 64 bits. */
  rangeOf(expression: Linear.Linear, box: Box): Interval.Interval {
    for (const { symbol } of expression.terms) if (box.isAbsent(symbol)) return Interval.EMPTY;
    let { low, high } = Interval.ALL;
    const known = Linear.substitute(expression, box);
    if (known.terms.length === 0) return { low: known.constant, high: known.constant };
    for (const { form, scale } of spellingsOf(known, this.affine)) {
      const most = divided(upperBound(form, this.zone, box), scale);
      const least = -divided(upperBound(Linear.times(-1n, form), this.zone, box), scale);
      if (most < high) high = most;
      if (least > low) low = least;
    }
    return { low, high };
  }

  assume({ expression, relation }: Constraint, box: Box): Relations | undefined {
    const known = Linear.substitute(expression, box);
    if (relation === "!=") return this.assumeNonzero(known, box);
    const reduction = new Reduction(this.zone, this.affine, box);
    const holds = relation === "<=" ? reduction.atMostZero(known) : reduction.zero(known);
    if (!holds) return undefined;
    const isNews =
      reduction.zone !== this.zone || reduction.affine !== this.affine || box.narrowings > 0;
    return isNews ? this.after(reduction) : this;
  }

  /** `target := expression`, for a symbol that no relation mentions. Its interval is in the box already. */
  define(target: SymbolId, expression: Linear.Linear, box: Box): Relations | undefined {
    const zero = Linear.minus(Linear.variable(target), expression);
    const source = Linear.asDifference(zero)?.y;
    if (!box.areOnes(zero)) return this.assume({ expression: zero, relation: "==" }, box);
    if (source === undefined) {
      const reduction = new Reduction(this.zone, this.affine, box);
      return reduction.define(target, expression)
        ? this.with(reduction.zone, reduction.affine)
        : undefined;
    }
    const zone = this.zone.define(target, source, Number(expression.constant));
    return this.with(zone, this.affine.assume(zero) ?? this.affine);
  }

  /** Draws the consequences of intervals that have shrunk. */
  reduce(box: Box): Relations | undefined {
    return this.after(new Reduction(this.zone, this.affine, box));
  }

  /** With `TOP`, it closes what a widening left open. */
  meet(other: Relations, box: Box): Relations | undefined {
    const zone = this.zone.meet(other.zone, box);
    if (!zone) return undefined;
    const reduction = new Reduction(zone, this.affine, box);
    for (const { zero } of other.affine.equations) if (!reduction.equate(zero)) return undefined;
    return this.after(reduction);
  }

  /**
   * Copies, renames, forgets and projects: makes the moves, and keeps of the other symbols those
   * that `keep` wants. The box is that from before.
   */
  assign(moves: Moves, keep: (symbol: SymbolId) => boolean, box: Box): Relations {
    if (this.isTop && moves.size === 0) return this;
    // Both domains ask about the same symbols.
    const kept = this.symbols.filter(keep);
    if (moves.size === 0 && kept.length === this.symbols.length) return this;
    const stays = (symbol: SymbolId): boolean =>
      isAmong(kept, symbol) || (!this.mentions(symbol) && keep(symbol));
    const affine = this.affine.assign(moves, stays, (symbol) => box.isOne(symbol));
    return this.with(this.zone.assign(moves, stays, box), affine);
  }

  /** Writes the differences that the equations bound into the zone, where they survive a projection. */
  saturated(isWanted: (symbol: SymbolId) => boolean, box: Box): Relations {
    const zeros = this.affine.beyondZones;
    if (zeros.length === 0) return this;
    const inEquations = zeros.flatMap(({ terms }) => terms.map(({ symbol }) => symbol));
    // The zone passes a bound on from a symbol to its copies.
    const copies = this.affine.equations
      .filter(
        ({ zero, isDifference }) =>
          isDifference && zero.terms.every(({ symbol }) => isWanted(symbol)),
      )
      .map(({ pivot }) => pivot);
    const wanted = this.affine.symbols.filter(
      (symbol) => !isAmong(copies, symbol) && isWanted(symbol),
    );
    let { zone } = this;
    for (const x of wanted) {
      for (const y of wanted) {
        if (x >= y || !(isAmong(inEquations, x) || isAmong(inEquations, y))) continue;
        const { low, high } = this.rangeOf(Linear.difference(x, y), box);
        zone = zone.constrain({ x, y, bound: Number(high) }, box) ?? zone;
        zone = zone.constrain({ x: y, y: x, bound: -Number(low) }, box) ?? zone;
      }
    }
    return this.with(zone, this.affine);
  }

  /** Whether we, with our box, imply the other's relations. */
  leq(other: Relations, box: Box): boolean {
    if (!this.zone.leq(other.zone, box)) return false;
    if (this.affine === other.affine || other.affine.equations.length === 0) return true;
    const affine = withConstants(this.affine, other.affine.symbols, box);
    return other.affine.equations.every(({ zero }) => affine.entails(zero));
  }

  join(other: Relations, confluence: Confluence): Relations {
    return this.with(this.zone.join(other.zone, confluence), this.hull(other, confluence));
  }

  widen(next: Relations, confluence: Confluence, isLimit: IsLimit): Relations {
    return this.with(this.zone.widen(next.zone, confluence, isLimit), this.hull(next, confluence));
  }

  /** Keeps only the order of the symbols, as their intervals go from one box to a wider one. */
  ordering(box: Box, wider: Box, candidates: readonly SymbolId[]): Relations {
    const confluence = { left: box, right: box, merged: wider, candidates };
    return this.with(this.zone.ordering(confluence), Affine.TOP);
  }

  /** Without what the box implies, and in a form that `key` can compare. */
  pruned(box: Box): Relations {
    if (this.isTop) return Relations.TOP;
    const affine = this.affine
      .project((symbol) => box.isOne(symbol))
      .rewrite((zero) => Linear.substitute(zero, box));
    return this.with(this.zone.pruned(box), affine);
  }

  /** Forgets distances that are large and not exact. As a rule they are only echoes of intervals. */
  rounded(): Relations {
    return this.isTop ? this : this.with(this.zone.rounded(), this.affine);
  }

  key(): string {
    if (this.isTop) return "";
    const differences = this.zone.differences().map(({ x, y, bound }) => `${x}-${y}<=${bound}`);
    const equations = this.affine.equations.map(({ zero }) => Linear.keyOf(zero));
    return [...differences.sort(), ...equations.sort()].join(";");
  }

  /** No convex domain can leave a hole, so `≠` only moves a bound that lies on it. */
  private assumeNonzero(expression: Linear.Linear, box: Box): Relations | undefined {
    const { low, high } = this.rangeOf(expression, box);
    if (low !== 0n && high !== 0n) return this;
    const negative = high === 0n ? expression : Linear.times(-1n, expression);
    return this.assume({ expression: Linear.shifted(negative, 1n), relation: "<=" }, box);
  }

  /** Constants are equations too: `i = 0, k = 0` and `i = 1, k = 2` lie on `k = 2i`. */
  private hull(other: Relations, { left, right, candidates }: Confluence): Affine {
    const moved = candidates.filter(
      (symbol) =>
        (left.extentOf(symbol).packs & ARITHMETIC_PACK) !== 0 &&
        left.constantOf(symbol) !== undefined &&
        left.constantOf(symbol) !== right.constantOf(symbol) &&
        right.constantOf(symbol) !== undefined,
    );
    if (this.affine === other.affine && moved.length < 2) return this.affine;
    const isShared = (symbol: SymbolId): boolean => left.isOne(symbol) && right.isOne(symbol);
    const symbols = extended(extended(this.affine.symbols, other.affine.symbols), moved);
    const ours = withConstants(this.affine, symbols, left).project(isShared);
    const theirs = withConstants(other.affine, symbols, right).project(isShared);
    return ours.join(theirs).project((symbol) => {
      const value = left.constantOf(symbol);
      return value === undefined || value !== right.constantOf(symbol);
    });
  }

  private after(reduction: Reduction): Relations | undefined {
    return reduction.propagate() ? this.with(reduction.zone, reduction.affine) : undefined;
  }

  private with(zone: Zone, affine: Affine): Relations {
    if (zone === this.zone && affine === this.affine) return this;
    const relations = new Relations(zone, affine);
    return relations.isTop ? Relations.TOP : relations;
  }
}

function withConstants(affine: Affine, symbols: readonly SymbolId[], box: Box): Affine {
  const zeros: Linear.Linear[] = [];
  for (const symbol of symbols) {
    const value = box.constantOf(symbol);
    if (value !== undefined) zeros.push(Linear.shifted(Linear.variable(symbol), -value));
  }
  return affine.with(zeros);
}
