// Zones: conjunctions of `x - y ≤ c`, as a difference-bound matrix (Miné, 2001).
//
// It is in split form (Gange et al., 2016): what the intervals imply is left to the box, and a
// symbol that is related to no other has no row. So a zone stays small however many symbols there are.

import { extended, indexIn } from "../../../solvers/names";
import * as Interval from "../interval";
import type { Box, Confluence, Count, Extent, Moves } from "./box";
import type { SymbolId } from "./linear";

/** Closing a zone is cubic in this. Beyond it, the oldest symbols are forgotten. */
export const MAX_SYMBOLS = 32;

/** Larger bounds are rounded up, so that sums of them are exact as doubles. */
const MAX_BOUND = 2 ** 40;

/** What `rounded` takes for near. */
const NEARBY = 3;

/** `x - y ≤ bound` */
export interface Difference {
  readonly x: SymbolId;
  readonly y: SymbolId;
  readonly bound: number;
}

/** Whether a counter is likely to stop at a limit. */
export type IsLimit = (counter: SymbolId, limit: SymbolId) => boolean;

const MIXED: SymbolId = "";

/** New matrices are cut from this one, since to copy an array is much quicker than to fill one. */
const BLANK: number[] = [Infinity];

/** Never changed in place. An operation that finds no run left gives `undefined`. */
export class Zone {
  static readonly TOP = new Zone([], unbounded(0));

  private constructor(
    readonly symbols: readonly SymbolId[],
    /** Row `x`, column `y` bounds `x - y`. The diagonal bounds how far apart a summary's integers lie. */
    private readonly matrix: readonly number[],
  ) {}

  /** The least known `c` with `x - y ≤ c`; -∞ if either stands for no integer. */
  boundOn(x: SymbolId, y: SymbolId, box: Box): number {
    const implied = impliedBound(box.extentOf(x), box.extentOf(y), x === y);
    return Math.min(implied, this.at(this.rowOf(x), this.rowOf(y)));
  }

  /** It is its column too; -1 if it has none. */
  rowOf(symbol: SymbolId): number {
    return indexIn(this.symbols, symbol);
  }

  /** What the matrix alone says. */
  at(row: number, column: number): number {
    return row < 0 || column < 0 ? Infinity : this.matrix[row * this.symbols.length + column];
  }

  differences(): Difference[] {
    const { symbols } = this;
    const found: Difference[] = [];
    for (let row = 0; row < symbols.length; row++) {
      for (let column = 0; column < symbols.length; column++) {
        const bound = this.at(row, column);
        if (bound < Infinity) found.push({ x: symbols[row], y: symbols[column], bound });
      }
    }
    return found;
  }

  /** Adds a constraint on two different symbols, and all that follow from it: the paths `a → x → y → b`. */
  constrain({ x, y, bound }: Difference, box: Box): Zone | undefined {
    const added = roundedUp(bound);
    if (added >= this.boundOn(x, y, box)) return this;
    if (box.isOne(x) && box.isOne(y) && added + this.boundOn(y, x, box) < 0) return undefined;

    const isNew = this.rowOf(x) < 0 || this.rowOf(y) < 0;
    const symbols = isNew ? withNewest(this.symbols, x, y) : this.symbols;
    const matrix = this.matrixOver(symbols);
    const size = symbols.length;
    const from = indexIn(symbols, x);
    const to = indexIn(symbols, y);
    matrix[from * size + to] = added;
    if (box.isOne(x)) pivot(matrix, size, from);
    if (box.isOne(y)) pivot(matrix, size, to);
    return new Zone(symbols, matrix);
  }

  /** Adds a new symbol that is `source + offset`: a shifted copy of the source's row and column. */
  define(target: SymbolId, source: SymbolId, offset: number): Zone {
    if (Math.abs(offset) > MAX_BOUND) return this;
    const others = this.rowOf(source) >= 0 ? this.symbols : [...this.symbols, source];
    const kept =
      others.length < MAX_SYMBOLS
        ? others
        : others.filter((one, index) => index > 1 || one === source);
    const matrix = this.matrixOver([...kept, source]);
    const size = kept.length + 1;
    const origin = indexIn(kept, source);
    const last = size - 1;
    for (let other = 0; other < last; other++) {
      const isSource = other === origin;
      matrix[last * size + other] = roundedUp(
        (isSource ? 0 : matrix[last * size + other]) + offset,
      );
      matrix[other * size + last] = roundedUp(
        (isSource ? 0 : matrix[other * size + last]) - offset,
      );
    }
    return new Zone([...kept, target], matrix);
  }

  /** Both zones' constraints, with their shortest paths (Floyd and Warshall). */
  meet(other: Zone, box: Box): Zone | undefined {
    const symbols = extended(this.symbols, other.symbols).slice(-2 * MAX_SYMBOLS);
    const size = symbols.length;
    const matrix = this.matrixOver(symbols);
    if (other !== Zone.TOP) lower(matrix, other.matrixOver(symbols));
    for (let index = 0; index < size; index++) {
      if (!box.isOne(symbols[index])) continue;
      if (matrix[index * size + index] < 0) return undefined;
      pivot(matrix, size, index);
    }
    return new Zone(symbols, matrix);
  }

  /** Passes each interval on to the symbols that it bounds. False if no run is left. */
  tighten(box: Box): boolean {
    const size = this.symbols.length;
    const { lows, highs, counts } = intervalsOf(this.symbols, box);
    for (let x = 0; x < size; x++) {
      let low = -Infinity;
      let high = Infinity;
      for (let y = 0; y < size; y++) {
        if (counts[y] !== "one" || lows[y] > highs[y] || x === y) continue;
        high = Math.min(high, highs[y] + this.matrix[x * size + y]);
        low = Math.max(low, lows[y] - this.matrix[y * size + x]);
      }
      const isCycle = this.matrix[x * size + x] < 0;
      if (!isCycle && low <= lows[x] && high >= highs[x]) continue;
      const allowed = isCycle ? Interval.EMPTY : { low: toBound(low), high: toBound(high) };
      if (!box.narrow(this.symbols[x], allowed)) return false;
    }
    return true;
  }

  /** Makes the moves, and forgets the other symbols unless `keep` wants them. */
  assign(moves: Moves, keep: (symbol: SymbolId) => boolean, box: Box): Zone {
    if (moves.size === 0) {
      const kept = this.symbols.filter(keep);
      return kept.length === this.symbols.length ? this : Zone.sparse(kept, this.matrixOver(kept));
    }
    let involved = this.symbols;
    for (const sources of moves.values()) involved = extended(involved, sources);
    const symbols = involved.filter((symbol) => !moves.has(symbol) && keep(symbol));
    const firstTarget = symbols.length;
    // By row: its one source, or else `MIXED`, which has the empty row of a symbol that no zone has.
    const origins = symbols.slice();
    moves.forEach((sources, target) => {
      symbols.push(target);
      origins.push(sources.length === 1 ? sources[0] : MIXED);
    });
    const sourcesOf = (row: number): readonly SymbolId[] =>
      moves.get(symbols[row]) ?? [symbols[row]];

    const matrix = this.matrixOver(origins);
    const size = symbols.length;
    // So far each target has the row of its origin. That needs mending for two kinds of pair.
    for (let x = firstTarget; x < size; x++) {
      for (let y = 0; y <= x; y++) {
        if (origins[x] === MIXED || origins[y] === MIXED) {
          matrix[x * size + y] = this.boundOnAll(sourcesOf(x), sourcesOf(y), box);
          matrix[y * size + x] = this.boundOnAll(sourcesOf(y), sourcesOf(x), box);
        } else if (origins[x] === origins[y] && box.extentOf(origins[x]).count !== "many") {
          matrix[x * size + y] = matrix[y * size + x] = x === y ? Infinity : 0;
        }
      }
    }
    return Zone.sparse(symbols, matrix);
  }

  leq(other: Zone, box: Box): boolean {
    if (this === other || other.symbols.length === 0) return true;
    const ours = this.boundsOver(other.symbols, box);
    for (let cell = 0; cell < ours.length; cell++)
      if (ours[cell] > other.matrix[cell]) return false;
    return true;
  }

  /** The weaker of each two bounds, be they the matrix's or the intervals'. */
  join(other: Zone, confluence: Confluence): Zone {
    return this.merge(other, confluence, weaker);
  }

  /**
   * A bound that grew is given up. One by a limit, such as a length, first tries `x < limit` and
   * `x ≤ limit`. The result is not closed, since closing could undo the widening for ever.
   */
  widen(next: Zone, confluence: Confluence, isLimit: IsLimit): Zone {
    return this.merge(next, confluence, (before, now, x, y) => {
      if (now <= before) return before;
      if (before === -Infinity) return now;
      return now <= 0 && isLimit(x, y) ? orderOf(now) : Infinity;
    });
  }

  /** Keeps only which symbols are less than, or at most, which others. */
  ordering(confluence: Confluence): Zone {
    return this.merge(this, confluence, orderOf);
  }

  /** Without what the box implies, and in the order of the alphabet. */
  pruned(box: Box): Zone {
    const symbols = this.symbols.toSorted();
    return Zone.beyond(box, symbols, this.matrixOver(symbols));
  }

  /** Two symbols that may lie far apart keep only their order. */
  rounded(): Zone {
    const size = this.symbols.length;
    const matrix = this.matrix.slice();
    for (let x = 0; x < size; x++) {
      for (let y = 0; y < size; y++) {
        const bound = this.at(x, y);
        if (bound + this.at(y, x) === 0) continue;
        matrix[x * size + y] = bound > NEARBY ? Infinity : Math.max(bound, -NEARBY);
      }
    }
    return new Zone(this.symbols, matrix);
  }

  private merge(
    other: Zone,
    { left, right, merged, candidates }: Confluence,
    choose: (ours: number, theirs: number, x: SymbolId, y: SymbolId) => number,
  ): Zone {
    const symbols = extended(extended(this.symbols, other.symbols), candidates)
      .filter((symbol) => !merged.isAbsent(symbol) && merged.extentOf(symbol).packs !== 0)
      .slice(0, MAX_SYMBOLS);
    if (symbols.length === 0) return Zone.TOP;
    const matrix = this.boundsOver(symbols, left);
    const theirs = other.boundsOver(symbols, right);
    for (let x = 0, cell = 0; x < symbols.length; x++) {
      for (let y = 0; y < symbols.length; y++, cell++)
        matrix[cell] = choose(matrix[cell], theirs[cell], symbols[x], symbols[y]);
    }
    return Zone.beyond(merged, symbols, matrix);
  }

  /** The bound that holds of every pair, unless the intervals say as much. */
  private boundOnAll(xs: readonly SymbolId[], ys: readonly SymbolId[], box: Box): number {
    let bound = -Infinity;
    let implied = -Infinity;
    for (const x of xs) {
      for (const y of ys) {
        bound = Math.max(bound, this.boundOn(x, y, box));
        implied = Math.max(implied, impliedBound(box.extentOf(x), box.extentOf(y), false));
      }
    }
    return bound < implied ? roundedUp(bound) : Infinity;
  }

  private matrixOver(symbols: readonly SymbolId[]): number[] {
    if (symbols === this.symbols) return this.matrix.slice();
    const size = symbols.length;
    const indices: number[] = [];
    for (const symbol of symbols) indices.push(this.rowOf(symbol));
    const matrix = unbounded(size);
    for (let x = 0; x < size; x++) {
      const row = indices[x] * this.symbols.length;
      if (indices[x] < 0) continue;
      for (let y = 0; y < size; y++) {
        if (indices[y] >= 0) matrix[x * size + y] = this.matrix[row + indices[y]];
      }
    }
    return matrix;
  }

  /** With what the intervals imply filled in. */
  private boundsOver(symbols: readonly SymbolId[], box: Box): number[] {
    const matrix = this.matrixOver(symbols);
    lower(matrix, impliedMatrix(symbols, box));
    return matrix;
  }

  /** The bounds of a matrix that say more than the box, within packs. It uses the matrix up. */
  private static beyond(box: Box, symbols: readonly SymbolId[], matrix: number[]): Zone {
    const size = symbols.length;
    const implied = impliedMatrix(symbols, box);
    const packs = symbols.map((symbol) => box.extentOf(symbol).packs);
    for (let x = 0, cell = 0; x < size; x++) {
      for (let y = 0; y < size; y++, cell++) {
        const isWanted = x === y ? matrix[cell] <= 0 : (packs[x] & packs[y]) !== 0;
        matrix[cell] =
          isWanted && matrix[cell] < implied[cell] ? roundedUp(matrix[cell]) : Infinity;
      }
    }
    return Zone.sparse(symbols, matrix);
  }

  /** Leaves out the symbols that nothing bounds. */
  private static sparse(symbols: readonly SymbolId[], matrix: readonly number[]): Zone {
    const size = symbols.length;
    const related: SymbolId[] = [];
    for (let x = 0; x < size; x++) if (isBounded(matrix, size, x)) related.push(symbols[x]);
    if (related.length === 0) return Zone.TOP;
    const whole = new Zone(symbols, matrix);
    if (related.length === size && size <= MAX_SYMBOLS) return whole;
    const newest = related.slice(-MAX_SYMBOLS);
    return new Zone(newest, whole.matrixOver(newest));
  }
}

function unbounded(size: number): number[] {
  while (BLANK.length < size * size) BLANK.push(Infinity);
  return BLANK.slice(0, size * size);
}

/** Puts two symbols last, where they are the last to be forgotten. */
function withNewest(symbols: readonly SymbolId[], x: SymbolId, y: SymbolId): SymbolId[] {
  const others = symbols.filter((symbol) => symbol !== x && symbol !== y);
  others.push(x, y);
  return others.slice(-MAX_SYMBOLS);
}

function isBounded(matrix: readonly number[], size: number, x: number): boolean {
  for (let y = 0; y < size; y++) {
    if (matrix[x * size + y] < Infinity || matrix[y * size + x] < Infinity) return true;
  }
  return false;
}

/** Gives each cell the tighter of the two bounds. */
function lower(matrix: number[], other: readonly number[]): void {
  for (let cell = 0; cell < matrix.length; cell++) {
    if (other[cell] < matrix[cell]) matrix[cell] = other[cell];
  }
}

function weaker(ours: number, theirs: number): number {
  return Math.max(ours, theirs);
}

/** Shortens every path by way of one symbol. */
function pivot(matrix: number[], size: number, via: number): void {
  for (let x = 0; x < size; x++) {
    const toPivot = matrix[x * size + via];
    if (toPivot === Infinity || x === via) continue;
    for (let y = 0; y < size; y++) {
      const bound = toPivot + matrix[via * size + y];
      if (y !== via && bound < matrix[x * size + y]) matrix[x * size + y] = roundedUp(bound);
    }
  }
}

function impliedBound(x: Extent, y: Extent, isSame: boolean): number {
  if (Interval.isEmpty(x.range) || Interval.isEmpty(y.range)) return -Infinity;
  return isSame && x.count !== "many" ? 0 : highOf(x) - lowOf(y);
}

/** `impliedBound` for all pairs. */
function impliedMatrix(symbols: readonly SymbolId[], box: Box): number[] {
  const size = symbols.length;
  const { lows, highs, counts } = intervalsOf(symbols, box);
  const matrix = unbounded(size);
  for (let x = 0, cell = 0; x < size; x++) {
    for (let y = 0; y < size; y++, cell++) {
      if (highs[x] === -Infinity || lows[y] === Infinity) matrix[cell] = -Infinity;
      else matrix[cell] = x === y && counts[x] !== "many" ? 0 : highs[x] - lows[y];
    }
  }
  return matrix;
}

/** By row, with the bounds as doubles. */
function intervalsOf(
  symbols: readonly SymbolId[],
  box: Box,
): { lows: number[]; highs: number[]; counts: Count[] } {
  const lows: number[] = [];
  const highs: number[] = [];
  const counts: Count[] = [];
  for (const symbol of symbols) {
    const extent = box.extentOf(symbol);
    lows.push(lowOf(extent));
    highs.push(highOf(extent));
    counts.push(extent.count);
  }
  return { lows, highs, counts };
}

function highOf({ range: { high } }: Extent): number {
  return typeof high === "number" ? high : roundedUp(Number(high));
}

function lowOf({ range: { low } }: Extent): number {
  return typeof low === "number" ? low : -roundedUp(-Number(low));
}

function roundedUp(bound: number): number {
  return bound > MAX_BOUND ? Infinity : Math.max(bound, -MAX_BOUND);
}

/** `x < y`, `x ≤ y`, or nothing. */
function orderOf(bound: number): number {
  return bound > 0 ? Infinity : Math.max(bound, -1);
}

function toBound(bound: number): Interval.Bound {
  return Number.isFinite(bound) ? BigInt(bound) : bound;
}
