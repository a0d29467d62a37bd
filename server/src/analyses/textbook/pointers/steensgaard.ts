// Steensgaard's points-to analysis (Møller and Schwartzbach, section 9.3). Cells fall into classes,
// and all cells of a class point to the cells of one class. An assignment unifies what its two
// sides point to:
//
//   x = &y    ⟦x⟧ = &⟦y⟧               x = *p    ⟦x⟧ = &α ∧ ⟦p⟧ = &&α
//   x = y     ⟦x⟧ = &α ∧ ⟦y⟧ = &α      *p = y    ⟦p⟧ = &&α ∧ ⟦y⟧ = &α
//
// Like the original, it does not tell the fields of a cell apart.

import type { Program } from "../../../ir/program";
import { cached } from "../../../solvers/collections";
import { Unifier, type Equate, type Term } from "../../../solvers/unification";
import type { Work } from "../../../solvers/work";
import type { Solutions } from "../call-graphs/roots";
import type { Access, Source } from "./assignments";
import type { Location } from "./locations";
import { analyzePointers, type PointerSolution, type PointsToConstraints } from "./whole-program";

export function steensgaard(program: Program): Solutions<PointerSolution<PointsToConstraints>> {
  return analyzePointers(program, () => new SteensgaardConstraints());
}

type Watcher = (member: Location) => void;

/** The term `&pointee`, with the cells that it is the term of. */
interface CellClass {
  readonly pointee: Term;
  readonly members: readonly Location[];
  /** The dynamic calls whose receiver or pointer points here. */
  readonly watchers: readonly Watcher[];
}

/** One side of an equation: what a cell leads to when `depth` pointers are followed. */
export interface Side {
  readonly cell: Location;
  readonly depth: number;
}

export interface UnificationObserver {
  /** `unify` makes the two sides equal. */
  equation(left: Side, right: Side, unify: () => void): void;
  /** Two classes of cells become one. */
  merged(left: readonly Location[], right: readonly Location[]): void;
}

export class SteensgaardConstraints implements PointsToConstraints {
  private readonly unifier = new Unifier<CellClass>({
    merge: (left, right, equate) => this.merge(left, right, equate),
  });
  private readonly terms = new Map<Location, Term>();
  /** Watchers add constraints, so they wait here while a unification is under way. */
  private readonly due: Pick<CellClass, "watchers" | "members">[] = [];

  constructor(private readonly observer?: UnificationObserver) {}

  assign(to: Access, { takes, access }: Source): void {
    const left = { cell: to.base, depth: 1 + Number(to.indirect) };
    const right = {
      cell: access.base,
      depth: Number(takes === "contents") + Number(access.indirect),
    };
    const unify = (): void => void this.unifier.unify(this.termAt(left), this.termAt(right));
    if (this.observer) this.observer.equation(left, right, unify);
    else unify();
  }

  watch(pointer: Location, react: Watcher): void {
    this.unifier.unify(this.pointeeOf(this.termOf(pointer)), this.newClass([], [react]));
  }

  *solve(): Work<void> {
    for (const { watchers, members } of this.due) {
      for (const watcher of watchers) members.forEach(watcher);
      yield;
    }
    this.due.length = 0;
  }

  contentsOf(cell: Location): Map<Location, readonly Location[]> {
    const targets = this.unifier.structureOf(this.pointeeOf(this.termOf(cell)));
    return new Map([[cell, targets?.members ?? []]]);
  }

  /** &α₁ = &α₂ ⇒ α₁ = α₂ */
  private merge(left: CellClass, right: CellClass, equate: Equate): CellClass {
    this.observer?.merged(left.members, right.members);
    equate(left.pointee, right.pointee);
    if (left.watchers.length > 0) this.due.push({ ...left, members: right.members });
    if (right.watchers.length > 0) this.due.push({ ...right, members: left.members });
    return {
      pointee: left.pointee,
      members: left.members.concat(right.members),
      watchers: left.watchers.concat(right.watchers),
    };
  }

  private termAt({ cell, depth }: Side): Term {
    return depth === 0
      ? this.termOf(cell)
      : this.pointeeOf(this.termAt({ cell, depth: depth - 1 }));
  }

  private termOf(cell: Location): Term {
    return cached(this.terms, cell, () => this.newClass([cell], []));
  }

  /** The α in `term = &α`. */
  private pointeeOf(term: Term): Term {
    if (!this.unifier.structureOf(term)) this.unifier.unify(term, this.newClass([], []));
    return this.unifier.structureOf(term)!.pointee;
  }

  private newClass(members: readonly Location[], watchers: readonly Watcher[]): Term {
    return this.unifier.fresh({ pointee: this.unifier.fresh(), members, watchers });
  }
}
