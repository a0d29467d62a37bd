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

class SteensgaardConstraints implements PointsToConstraints {
  private readonly unifier = new Unifier<CellClass>({
    merge: (left, right, equate) => this.merge(left, right, equate),
  });
  private readonly terms = new Map<Location, Term>();
  /** Watchers add constraints, so they wait here while a unification is under way. */
  private readonly due: Pick<CellClass, "watchers" | "members">[] = [];

  assign(to: Access, from: Source): void {
    const source = this.termAt(from.access);
    const target = from.takes === "address" ? source : this.pointeeOf(source);
    this.unifier.unify(this.pointeeOf(this.termAt(to)), target);
  }

  watch(pointer: Location, react: Watcher): void {
    this.unifier.unify(this.pointeeOf(this.termOf(pointer)), this.newClass([], [react]));
  }

  solve(): void {
    for (const { watchers, members } of this.due) {
      for (const watcher of watchers) members.forEach(watcher);
    }
    this.due.length = 0;
  }

  contentsOf(cell: Location): Map<Location, readonly Location[]> {
    const targets = this.unifier.structureOf(this.pointeeOf(this.termOf(cell)));
    return new Map([[cell, targets?.members ?? []]]);
  }

  /** &α₁ = &α₂ ⇒ α₁ = α₂ */
  private merge(left: CellClass, right: CellClass, equate: Equate): CellClass {
    equate(left.pointee, right.pointee);
    if (left.watchers.length > 0) this.due.push({ ...left, members: right.members });
    if (right.watchers.length > 0) this.due.push({ ...right, members: left.members });
    return {
      pointee: left.pointee,
      members: left.members.concat(right.members),
      watchers: left.watchers.concat(right.watchers),
    };
  }

  private termAt({ base, indirect }: Access): Term {
    return indirect ? this.pointeeOf(this.termOf(base)) : this.termOf(base);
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
