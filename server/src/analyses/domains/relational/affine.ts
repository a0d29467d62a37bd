// Affine equalities, such as `k = i + j` (Karr, 1976). They form a lattice of finite height, since
// each step up loses an equation, and so need no widening.
//
// Only a symbol that stands for exactly one integer may take part.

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

  /** In reduced echelon form: no equation mentions another's pivot. */
  private constructor(readonly equations: readonly Equation[]) {
    for (const { zero, isDifference } of equations) if (!isDifference) this.beyondZones.push(zero);
  }

  symbols(): Set<SymbolId> {
    const symbols = new Set<SymbolId>();
    for (const { zero } of this.equations)
      for (const symbol of zero.terms.keys()) symbols.add(symbol);
    return symbols;
  }

  /** Writes an expression without pivots. Equal expressions get one form. */
  reduce(expression: Linear.Linear): Linear.Scaled {
    let reduced = { form: expression, scale: 1n };
    for (const { zero, pivot } of this.equations) {
      if (reduced.form.terms.has(pivot)) reduced = Linear.cancel(reduced, zero, pivot);
    }
    return reduced;
  }

  entails(zero: Linear.Linear): boolean {
    const { form } = this.reduce(zero);
    return form.terms.size === 0 && form.constant === 0n;
  }

  /** Adds `zero = 0`, by one step of Gaussian elimination. */
  assume(zero: Linear.Linear): Affine | undefined {
    const { form } = this.reduce(zero);
    if (form.terms.size === 0) return form.constant === 0n ? this : undefined;
    // No integers solve `2x = 1`.
    if (form.constant % commonFactor(form) !== 0n) return undefined;
    const added = solved(form);
    if (!added || this.equations.length >= MAX_EQUATIONS) return this;
    return new Affine([...without(this.equations, added.pivot, added), added]);
  }

  /** For equations that some run is known to satisfy, or whose contradiction does not matter. */
  with(zeros: Iterable<Linear.Linear>): Affine {
    return [...zeros].reduce<Affine>((system, zero) => system.assume(zero) ?? system, this);
  }

  /** Eliminates the symbols that `keep` does not want, and keeps what they implied about the rest. */
  project(keep: (symbol: SymbolId) => boolean): Affine {
    let { equations } = this;
    if (equations.length === 0) return this;
    for (const symbol of this.symbols()) {
      if (keep(symbol)) continue;
      // Spending the equation with the first pivot leaves the others in echelon form.
      let spent: Equation | undefined;
      for (const equation of equations) {
        const isFirst = !spent || equation.pivot < spent.pivot;
        if (isFirst && equation.zero.terms.has(symbol)) spent = equation;
      }
      if (spent) equations = without(equations, symbol, spent);
    }
    if (equations === this.equations) return this;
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
    const heirs = new Map<SymbolId, SymbolId>();
    const copies: Linear.Linear[] = [];
    for (const [target, sources] of moves) {
      const [source] = sources;
      if (sources.length !== 1 || !isOne(source)) continue;
      const original = stays(source) ? source : heirs.get(source);
      if (original === undefined) heirs.set(source, target);
      else copies.push(Linear.difference(target, original));
    }
    return this.project((symbol) => heirs.has(symbol) || stays(symbol))
      .rewrite((zero) => renamed(zero, heirs))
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
    const unshared = this.equations.filter(({ zero }) => !other.entails(zero));
    if (unshared.length === 0) return this;

    // What is left of an equation in the other system has one entry for each direction, and one for the point.
    let rows = unshared.map(({ zero }) => {
      const { form, scale } = other.reduce(zero);
      return { zero: Linear.times(scale, zero), rest: form };
    });
    const kept: Linear.Linear[] = [];
    for (let spent = rows.pop(); spent; spent = rows.pop()) {
      const { zero, rest } = spent;
      const [direction] = rest.terms.keys();
      const along = (form: Linear.Linear): bigint =>
        direction === undefined ? form.constant : Linear.coefficient(form, direction);
      if (along(rest) === 0n) kept.push(zero);
      else
        rows = rows.map((row) => {
          const [a, b] = [along(rest), -along(row.rest)];
          if (b === 0n) return row;
          const common = Linear.gcd(a, b);
          return {
            zero: Linear.combine(a / common, row.zero, b / common, zero),
            rest: Linear.combine(a / common, row.rest, b / common, rest),
          };
        });
    }
    return new Affine(this.equations.filter((one) => !unshared.includes(one))).with(kept);
  }
}

/** The other equations, with a symbol cancelled by one of them. */
function without(equations: readonly Equation[], symbol: SymbolId, by: Equation): Equation[] {
  const rest: Equation[] = [];
  for (const equation of equations) {
    if (equation === by) continue;
    const { zero } = equation;
    const cancelled = zero.terms.has(symbol)
      ? solved(Linear.cancel({ form: zero, scale: 1n }, by.zero, symbol).form)
      : equation;
    if (cancelled) rest.push(cancelled);
  }
  return rest;
}

/** In lowest terms, and with a positive pivot; unless its coefficients are too large to keep. */
function solved(form: Linear.Linear): Equation | undefined {
  let pivot = "";
  for (const symbol of form.terms.keys()) if (symbol > pivot) pivot = symbol;
  const common = Linear.gcd(commonFactor(form), form.constant);
  const divisor = Linear.coefficient(form, pivot) < 0n ? -common : common;
  const terms = new Map<SymbolId, bigint>();
  for (const [symbol, factor] of form.terms) {
    if (Linear.abs(factor) > MAX_COEFFICIENT * common) return undefined;
    terms.set(symbol, factor / divisor);
  }
  const zero = { terms, constant: form.constant / divisor };
  return { zero, pivot, isDifference: Linear.asDifference(zero) !== undefined };
}

function commonFactor({ terms }: Linear.Linear): bigint {
  let common = 0n;
  for (const factor of terms.values()) {
    if (factor === 1n || factor === -1n) return 1n;
    common = Linear.gcd(common, factor);
  }
  return common;
}

function renamed(zero: Linear.Linear, names: ReadonlyMap<SymbolId, SymbolId>): Linear.Linear {
  if (names.size === 0 || ![...zero.terms.keys()].some((symbol) => names.has(symbol))) return zero;
  const terms = new Map<SymbolId, bigint>();
  for (const [symbol, factor] of zero.terms) terms.set(names.get(symbol) ?? symbol, factor);
  return { terms, constant: zero.constant };
}
