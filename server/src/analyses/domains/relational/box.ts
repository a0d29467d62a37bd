// An interval for each symbol: the non-relational part of the numeric domain. The intervals are
// stored with the values that they describe, so a box only borrows them, for one operation, and
// notes which of them it has tightened.

import { indexIn, isAmong } from "../../../solvers/names";
import * as Interval from "../interval";
import type { Linear, SymbolId } from "./linear";

/**
 * How many integers a symbol stands for in one run. A variable that may be null is `optional`, and
 * the elements of an array are `many`: any number, none included (the summary dimensions of Gopan
 * et al., 2004). A constraint speaks of each of them, so it says nothing when there are none. Hence
 * `x ≤ s` and `s ≤ y` give `x ≤ y` only if `s` is exactly `one`.
 */
export type Count = "one" | "optional" | "many";

export interface Extent {
  /** Empty if the symbol stands for no integer at all. */
  readonly range: Interval.Interval;
  readonly count: Count;
  /**
   * A bit for each pack that the symbol is in. A relation outlasts a join or a call only if its
   * symbols share a pack (Blanchet et al., 2003), so coincidences cost nothing for long.
   */
  readonly packs: number;
}

/** The one pack in which joins look for affine equalities. */
export const ARITHMETIC_PACK = 1;

export class Box {
  /** The symbols whose intervals have shrunk, and how often that has happened in all. */
  readonly narrowed: SymbolId[] = [];
  narrowings = 0;
  /** Those that have been looked up, side by side. */
  private readonly symbols: SymbolId[] = [];
  private readonly extents: Extent[] = [];

  constructor(private readonly lookUp: (symbol: SymbolId) => Extent) {}

  extentOf(symbol: SymbolId): Extent {
    const index = indexIn(this.symbols, symbol);
    if (index >= 0) return this.extents[index];
    const extent = this.lookUp(symbol);
    this.symbols.push(symbol);
    this.extents.push(extent);
    return extent;
  }

  rangeOf(symbol: SymbolId): Interval.Interval {
    return this.extentOf(symbol).range;
  }

  isOne(symbol: SymbolId): boolean {
    const { range, count } = this.extentOf(symbol);
    return count === "one" && !Interval.isEmpty(range);
  }

  areOnes({ terms }: Linear): boolean {
    for (const { symbol } of terms) if (!this.isOne(symbol)) return false;
    return true;
  }

  isAbsent(symbol: SymbolId): boolean {
    return Interval.isEmpty(this.rangeOf(symbol));
  }

  /** The value of a symbol that is there in every run, and always the same. */
  constantOf(symbol: SymbolId): bigint | undefined {
    const { range, count } = this.extentOf(symbol);
    return count === "one" ? Interval.constantOf(range) : undefined;
  }

  /** False if no run is left. */
  narrow(symbol: SymbolId, allowed: Interval.Interval): boolean {
    const { range, count, packs } = this.extentOf(symbol);
    if (Interval.isEmpty(range) || Interval.leq(range, allowed)) return true;
    const tighter = Interval.meet(range, allowed);
    this.extents[indexIn(this.symbols, symbol)] = { range: tighter, count, packs };
    if (!isAmong(this.narrowed, symbol)) this.narrowed.push(symbol);
    this.narrowings++;
    return count !== "one" || !Interval.isEmpty(tighter);
  }
}

/** The intervals around a join or a widening. */
export interface Confluence {
  readonly left: Box;
  readonly right: Box;
  readonly merged: Box;
  /** Symbols to relate although neither side does: those whose intervals differ, above all. */
  readonly candidates: readonly SymbolId[];
}

/**
 * A parallel assignment. Each target stands afterwards for what its sources stood for before, all
 * together; so `x ← [y]` is a copy, and `s ← [s, y]` a weak update.
 */
export type Moves = ReadonlyMap<SymbolId, readonly SymbolId[]>;
