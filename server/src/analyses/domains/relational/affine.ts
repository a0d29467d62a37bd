// Affine equalities, such as `k = i + j` (Karr, 1976). They form a lattice of finite height, since
// each step up loses an equation, and so need no widening.
//
// Only a symbol that stands for exactly one integer may take part.

import { isAmong } from "../../../solvers/names";
import type { Moves } from "./box";
import * as Linear from "./linear";
import type { SymbolId } from "./linear";

/** Equations beyond these are dropped. */
const MAX_EQUATIONS = 32;
const MAX_COEFFICIENT = 1n << 20n;

/** `zero = 0`, solved for `pivot`: the last of its symbols in the alphabet. */
export interface Equation {
  readonly zero: Linear.Linear;
  readonly pivot: SymbolId;
  /** It is `x = y + c`. */
  readonly isDifference: boolean;
}

/** Never changed in place. An operation that finds no run left gives `undefined`. */
export class Affine {
  static readonly TOP = new Affine([]);

  /** The equations that a zone cannot express. */
  readonly beyondZones: Linear.Linear[] = [];
  private mentioned: readonly SymbolId[] | undefined = undefined;

  /** In reduced echelon form: no equation mentions another's pivot. */
  private constructor(readonly equations: readonly Equation[]) {
    for (const { zero, isDifference } of equations) if (!isDifference) this.beyondZones.push(zero);
  }

  /** Those that some equation mentions. */
  get symbols(): readonly SymbolId[] {
    if (this.mentioned) return this.mentioned;
    const symbols: SymbolId[] = [];
    for (const { zero } of this.equations) {
      for (const { symbol } of zero.terms) if (!isAmong(symbols, symbol)) symbols.push(symbol);
    }
    return (this.mentioned = symbols);
  }

  /** Writes an expression without pivots. Equal expressions get one form. */
  reduce(expression: Linear.Linear): Linear.Scaled {
    let reduced = { form: expression, scale: 1n };
    for (const { zero, pivot } of this.equations) {
      if (Linear.mentions(reduced.form, pivot)) reduced = Linear.cancel(reduced, zero, pivot);
    }
    return reduced;
  }

  entails(zero: Linear.Linear): boolean {
    return isZero(this.reduce(zero).form);
  }

  /** Adds `zero = 0`, by one step of Gaussian elimination. */
  assume(zero: Linear.Linear): Affine | undefined {
    const { form } = this.reduce(zero);
    if (form.terms.length === 0) return form.constant === 0n ? this : undefined;
    // No integers solve `2x = 1`.
    if (form.constant % commonFactor(form) !== 0n) return undefined;
    const added = solved(form);
    if (!added || this.equations.length >= MAX_EQUATIONS) return this;
    const equations = without(this.equations, added.pivot, added);
    equations.push(added);
    return new Affine(equations);
  }

  /** For equations that some run is known to satisfy, or whose contradiction does not matter. */
  with(zeros: readonly Linear.Linear[]): Affine {
    return zeros.reduce(assumeIfPossible, this);
  }

  /** Eliminates the symbols that `keep` does not want, and keeps what they implied about the rest. */
  project(keep: (symbol: SymbolId) => boolean): Affine {
    if (this.symbols.every(keep)) return this;
    // A pivot occurs in its own equation alone, and so goes with that.
    let equations = this.equations.filter(({ pivot }) => keep(pivot));
    if (equations.length === 0) return Affine.TOP;
    for (const symbol of this.symbols) {
      if (keep(symbol)) continue;
      // Spending the equation with the first pivot leaves the others in echelon form.
      let spent: Equation | undefined;
      for (const equation of equations) {
        if (!Linear.mentions(equation.zero, symbol)) continue;
        if (!spent || equation.pivot < spent.pivot) spent = equation;
      }
      if (spent) equations = without(equations, symbol, spent);
    }
    return equations.length === 0 ? Affine.TOP : new Affine(equations);
  }

  /** Makes the moves, and forgets the other symbols unless `keep` wants them. */
  assign(
    moves: Moves,
    keep: (symbol: SymbolId) => boolean,
    isOne: (symbol: SymbolId) => boolean,
  ): Affine {
    if (moves.size === 0) return this.project(keep);
    const stays = (symbol: SymbolId): boolean => !moves.has(symbol) && keep(symbol);
    // A source that does not stay lives on under the name of its first copy.
    const renamings: Renaming[] = [];
    const copies: Linear.Linear[] = [];
    moves.forEach((sources, target) => {
      const source = sources[0];
      if (sources.length !== 1 || !isOne(source)) return;
      const original = stays(source) ? source : heirOf(source, renamings);
      if (original === undefined) renamings.push({ source, heir: target });
      else copies.push(Linear.difference(target, original));
    });
    if (renamings.length === 0) return this.project(stays).with(copies);
    return this.project((symbol) => stays(symbol) || heirOf(symbol, renamings) !== undefined)
      .rewrite((zero) => renamed(zero, renamings))
      .with(copies);
  }

  /** Replaces some equations by others, and solves those anew. */
  rewrite(change: (zero: Linear.Linear) => Linear.Linear): Affine {
    const kept: Equation[] = [];
    const changed: Linear.Linear[] = [];
    for (const equation of this.equations) {
      const zero = change(equation.zero);
      if (zero === equation.zero) kept.push(equation);
      else changed.push(zero);
    }
    return changed.length === 0 ? this : new Affine(kept).with(changed);
  }

  /**
   * The affine hull. The other system's solutions are a point plus some directions. For each of
   * those that breaks our equations, one equation is spent on mending the rest.
   */
  join(other: Affine): Affine {
    const shared: Equation[] = [];
    // What is left of an equation in the other system has one entry for each direction, and one for the point.
    let rows: { zero: Linear.Linear; rest: Linear.Linear }[] = [];
    for (const equation of this.equations) {
      const { form, scale } = other.reduce(equation.zero);
      if (isZero(form)) shared.push(equation);
      else rows.push({ zero: Linear.times(scale, equation.zero), rest: form });
    }
    if (rows.length === 0) return this;

    const kept: Linear.Linear[] = [];
    for (let spent = rows.pop(); spent; spent = rows.pop()) {
      const { zero, rest } = spent;
      const direction = rest.terms.at(0)?.symbol;
      const along = (form: Linear.Linear): bigint =>
        direction === undefined ? form.constant : Linear.coefficient(form, direction);
      if (along(rest) === 0n) kept.push(zero);
      else
        rows = rows.map((row) => {
          const a = along(rest);
          const b = -along(row.rest);
          if (b === 0n) return row;
          const common = Linear.gcd(a, b);
          return {
            zero: Linear.combine(a / common, row.zero, b / common, zero),
            rest: Linear.combine(a / common, row.rest, b / common, rest),
          };
        });
    }
    return new Affine(shared).with(kept);
  }
}

function assumeIfPossible(system: Affine, zero: Linear.Linear): Affine {
  return system.assume(zero) ?? system;
}

function isZero({ terms, constant }: Linear.Linear): boolean {
  return terms.length === 0 && constant === 0n;
}

/** The other equations, with a symbol cancelled by one of them. */
function without(equations: readonly Equation[], symbol: SymbolId, by: Equation): Equation[] {
  const rest: Equation[] = [];
  for (const equation of equations) {
    if (equation === by) continue;
    const { zero } = equation;
    const cancelled = Linear.mentions(zero, symbol)
      ? solved(Linear.cancel({ form: zero, scale: 1n }, by.zero, symbol).form)
      : equation;
    if (cancelled) rest.push(cancelled);
  }
  return rest;
}

/** In lowest terms, and with a positive pivot; unless its coefficients are too large to keep. */
function solved(form: Linear.Linear): Equation | undefined {
  const common = Linear.gcd(form.constant, commonFactor(form));
  const limit = MAX_COEFFICIENT * common;
  let pivot = form.terms[0];
  for (const term of form.terms) {
    if (Linear.abs(term.factor) > limit) return undefined;
    if (term.symbol > pivot.symbol) pivot = term;
  }
  const zero = dividedBy(form, pivot.factor < 0n ? -common : common);
  return { zero, pivot: pivot.symbol, isDifference: Linear.asDifference(zero) !== undefined };
}

function dividedBy(form: Linear.Linear, divisor: bigint): Linear.Linear {
  if (divisor === 1n) return form;
  const terms: Linear.Term[] = [];
  for (const { symbol, factor } of form.terms) terms.push({ symbol, factor: factor / divisor });
  return { terms, constant: form.constant / divisor };
}

function commonFactor({ terms }: Linear.Linear): bigint {
  let common = 0n;
  for (const { factor } of terms) {
    if (factor === 1n || factor === -1n) return 1n;
    common = Linear.gcd(common, factor);
  }
  return common;
}

interface Renaming {
  readonly source: SymbolId;
  readonly heir: SymbolId;
}

function heirOf(symbol: SymbolId, renamings: readonly Renaming[]): SymbolId | undefined {
  for (const { source, heir } of renamings) if (source === symbol) return heir;
  return undefined;
}

function renamed(zero: Linear.Linear, renamings: readonly Renaming[]): Linear.Linear {
  const terms: Linear.Term[] = [];
  let isSame = true;
  for (const { symbol, factor } of zero.terms) {
    const heir = heirOf(symbol, renamings);
    isSame &&= heir === undefined;
    terms.push({ symbol: heir ?? symbol, factor });
  }
  return isSame ? zero : { terms, constant: zero.constant };
}
