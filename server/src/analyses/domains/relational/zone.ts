// Zones: conjunctions of `x - y ≤ c`, as a difference-bound matrix (Miné, 2001).
//
// It is in split form (Gange et al., 2016): what the intervals imply is left to the box, and a
// symbol that is related to no other has no row. So a zone stays small however many symbols there are.

import * as Interval from "../interval";
import type { Box, Confluence, Extent, Moves } from "./box";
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

/** Never changed in place. An operation that finds no run left gives `undefined`. */
export class Zone {
  static readonly TOP = new Zone([], []);

  private constructor(
    readonly symbols: readonly SymbolId[],
    /** Row `x`, column `y` bounds `x - y`. The diagonal bounds how far apart a summary's integers lie. */
    private readonly matrix: readonly number[],
  ) {}

  /** The least known `c` with `x - y ≤ c`; -∞ if either stands for no integer. */
  boundOn(x: SymbolId, y: SymbolId, box: Box): number {
    const implied = impliedBound(box.extentOf(x), box.extentOf(y), x === y);
    return Math.min(implied, this.at(this.symbols.indexOf(x), this.symbols.indexOf(y)));
  }

  differences(): Difference[] {
    const found: Difference[] = [];
    this.symbols.forEach((x, row) =>
      this.symbols.forEach((y, column) => {
        const bound = this.at(row, column);
        if (bound < Infinity) found.push({ x, y, bound });
      }),
    );
    return found;
  }

  /** Adds a constraint on two different symbols, and all that follow from it: the paths `a → x → y → b`. */
  constrain({ x, y, bound }: Difference, box: Box): Zone | undefined {
    const added = roundedUp(bound);
    if (added >= this.boundOn(x, y, box)) return this;
    if (box.isOne(x) && box.isOne(y) && added + this.boundOn(y, x, box) < 0) return undefined;

    const others = this.symbols.filter((symbol) => symbol !== x && symbol !== y);
    const isNew = others.length + 2 > this.symbols.length;
    const symbols = isNew ? [...others, x, y].slice(-MAX_SYMBOLS) : this.symbols;
    const matrix = this.matrixOver(symbols);
    const size = symbols.length;
    const [from, to] = [symbols.indexOf(x), symbols.indexOf(y)];
    matrix[from * size + to] = added;
    if (box.isOne(x)) pivot(matrix, size, from);
    if (box.isOne(y)) pivot(matrix, size, to);
    return new Zone(symbols, matrix);
  }

  /** Adds a new symbol that is `source + offset`: a shifted copy of the source's row and column. */
  define(target: SymbolId, source: SymbolId, offset: number): Zone {
    if (Math.abs(offset) > MAX_BOUND) return this;
    const others = this.symbols.includes(source) ? this.symbols : [...this.symbols, source];
    const kept =
      others.length < MAX_SYMBOLS
        ? others
        : others.filter((one, index) => index > 1 || one === source);
    const matrix = this.matrixOver([...kept, source]);
    const size = kept.length + 1;
    const [origin, last] = [kept.indexOf(source), size - 1];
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
    const symbols = [...new Set([...this.symbols, ...other.symbols])].slice(-2 * MAX_SYMBOLS);
    const size = symbols.length;
    const theirs = other.matrixOver(symbols);
    const matrix = this.matrixOver(symbols).map((bound, cell) => Math.min(bound, theirs[cell]));
    for (const [index, symbol] of symbols.entries()) {
      if (!box.isOne(symbol)) continue;
      if (matrix[index * size + index] < 0) return undefined;
      pivot(matrix, size, index);
    }
    return new Zone(symbols, matrix);
  }

  /** Passes each interval on to the symbols that it bounds. False if no run is left. */
  tighten(box: Box): boolean {
    const size = this.symbols.length;
    const extents = this.symbols.map((symbol) => box.extentOf(symbol));
    const isOne = extents.map(({ count, range }) => count === "one" && !Interval.isEmpty(range));
    const lows = extents.map(lowOf);
    const highs = extents.map(highOf);
    for (let x = 0; x < size; x++) {
      let [low, high] = [-Infinity, Infinity];
      for (let y = 0; y < size; y++) {
        if (!isOne[y] || x === y) continue;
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
    const involved = new Set(this.symbols);
    for (const sources of moves.values()) for (const source of sources) involved.add(source);
    const kept = [...involved].filter((symbol) => !moves.has(symbol) && keep(symbol));
    if (moves.size === 0 && kept.length === this.symbols.length) return this;

    const symbols = [...kept, ...moves.keys()];
    const sources = symbols.map((symbol) => moves.get(symbol) ?? [symbol]);
    const matrix = this.matrixOver(sources.map(([first]) => first));
    const size = symbols.length;
    // So far each target has the row of its first source. That needs mending for two kinds of pair.
    for (let x = kept.length; x < size; x++) {
      for (let y = 0; y < size; y++) {
        if (sources[x].length !== 1 || sources[y].length !== 1) {
          matrix[x * size + y] = this.boundOnAll(sources[x], sources[y], box);
          matrix[y * size + x] = this.boundOnAll(sources[y], sources[x], box);
        } else if (
          sources[x][0] === sources[y][0] &&
          box.extentOf(sources[x][0]).count !== "many"
        ) {
          matrix[x * size + y] = matrix[y * size + x] = x === y ? Infinity : 0;
        }
      }
    }
    return Zone.sparse(symbols, matrix);
  }

  leq(other: Zone, box: Box): boolean {
    if (this === other || other.symbols.length === 0) return true;
    const ours = this.boundsOver(other.symbols, box);
    return other.matrix.every((bound, cell) => ours[cell] <= bound);
  }

  /** The weaker of each two bounds, be they the matrix's or the intervals'. */
  join(other: Zone, confluence: Confluence): Zone {
    return this.merge(other, confluence, (ours, theirs) => Math.max(ours, theirs));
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
    const matrix = this.matrix.map((bound, cell, bounds) => {
      const opposite = bounds[(cell % size) * size + Math.floor(cell / size)];
      if (bound + opposite === 0) return bound;
      return bound > NEARBY ? Infinity : Math.max(bound, -NEARBY);
    });
    return new Zone(this.symbols, matrix);
  }

  private merge(
    other: Zone,
    { left, right, merged, candidates }: Confluence,
    choose: (ours: number, theirs: number, x: SymbolId, y: SymbolId) => number,
  ): Zone {
    const all = new Set([...this.symbols, ...other.symbols, ...candidates]);
    const symbols = [...all]
      .filter((symbol) => !merged.isAbsent(symbol) && merged.extentOf(symbol).packs !== 0)
      .slice(0, MAX_SYMBOLS);
    const ours = this.boundsOver(symbols, left);
    const theirs = other.boundsOver(symbols, right);
    const matrix: number[] = [];
    for (const x of symbols) {
      for (const y of symbols)
        matrix.push(choose(ours[matrix.length], theirs[matrix.length], x, y));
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

  private at(row: number, column: number): number {
    return row < 0 || column < 0 ? Infinity : this.matrix[row * this.symbols.length + column];
  }

  private matrixOver(symbols: readonly SymbolId[]): number[] {
    if (symbols === this.symbols) return this.matrix.slice();
    const size = symbols.length;
    const indices = symbols.map((symbol) => this.symbols.indexOf(symbol));
    const matrix = new Array<number>(size * size).fill(Infinity);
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
    const implied = impliedMatrix(symbols, box);
    for (let cell = 0; cell < matrix.length; cell++) {
      if (implied[cell] < matrix[cell]) matrix[cell] = implied[cell];
    }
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
    const isRelated = (_: SymbolId, x: number): boolean => {
      for (let y = 0; y < size; y++) {
        if (matrix[x * size + y] < Infinity || matrix[y * size + x] < Infinity) return true;
      }
      return false;
    };
    const whole = new Zone(symbols, matrix);
    const related = symbols.filter(isRelated).slice(-MAX_SYMBOLS);
    if (related.length === 0) return Zone.TOP;
    return related.length === size ? whole : new Zone(related, whole.matrixOver(related));
  }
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

/** `impliedBound` for all pairs, with each interval converted once. */
function impliedMatrix(symbols: readonly SymbolId[], box: Box): number[] {
  const extents = symbols.map((symbol) => box.extentOf(symbol));
  const lows = extents.map(lowOf);
  const matrix: number[] = [];
  extents.forEach((extent, x) => {
    const high = highOf(extent);
    for (let y = 0; y < lows.length; y++) {
      if (high === -Infinity || lows[y] === Infinity) matrix.push(-Infinity);
      else matrix.push(x === y && extent.count !== "many" ? 0 : high - lows[y]);
    }
  });
  return matrix;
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
