// Unification by union-find (Huet's algorithm), for type inference and for Steensgaard's analysis.
// Two classes are joined before their subterms are compared, and there is no occurs check, so terms
// may be cyclic (regular trees) and unification still ends.

/** A node of the term graph. Terms that were unified form a class. */
export type Term = number;

/** What the solver need not know: which constructors there are, and when two of them agree. */
export interface Theory<Structure> {
  /**
   * The structure of a class that must have both, or `undefined` if they clash. It changes neither,
   * and calls `equate` for each pair of subterms that must then be equal too.
   */
  merge(left: Structure, right: Structure, equate: Equate): Structure | undefined;
  /** Equal constants stay in separate classes, so each keeps what it carries, such as its origin. */
  isConstant?(structure: Structure): boolean;
}

export type Equate = (left: Term, right: Term) => void;

/** The two structures that cannot be equal. `left` lies in the left term, at any depth. */
export interface Clash<Structure> {
  readonly left: Structure;
  readonly right: Structure;
}

/** A state to go back to. */
export interface Checkpoint {
  readonly terms: number;
  readonly unions: number;
}

export class Unifier<Structure> {
  private readonly parents: Term[] = [];
  private readonly sizes: number[] = [];
  /** Up to date for representatives only. A class without a structure is a variable. */
  private readonly structures: (Structure | undefined)[] = [];
  /** For each union: the term that stopped being a representative, and what its parent held. */
  private readonly trail: { readonly child: Term; readonly before: Structure | undefined }[] = [];

  constructor(private readonly theory: Theory<Structure>) {}

  /** Terms are numbered consecutively, so this is also the next one to be made. */
  get size(): number {
    return this.parents.length;
  }

  /** A new term: a constructor applied to subterms, or a variable if there is no structure. */
  fresh(structure?: Structure): Term {
    const term = this.size;
    this.parents.push(term);
    this.sizes.push(1);
    this.structures.push(structure);
    return term;
  }

  /** The representative. Union by size keeps paths logarithmic; compressing them would bar undoing. */
  find(term: Term): Term {
    while (this.parents[term] !== term) term = this.parents[term];
    return term;
  }

  structureOf(term: Term): Structure | undefined {
    return this.structures[this.find(term)];
  }

  /** Makes two terms equal. If they cannot be, it changes nothing and says why. */
  unify(left: Term, right: Term): Clash<Structure> | undefined {
    const start = this.checkpoint();
    const pending: [Term, Term][] = [[left, right]];
    const equate: Equate = (one, other) => pending.push([one, other]);
    for (const [one, other] of pending) {
      const clash = this.join(this.find(one), this.find(other), equate);
      if (clash) {
        this.rollBack(start);
        return clash;
      }
    }
    return undefined;
  }

  checkpoint(): Checkpoint {
    return { terms: this.size, unions: this.trail.length };
  }

  /** Forgets every term and every equation since the checkpoint. */
  rollBack({ terms, unions }: Checkpoint): void {
    for (const { child, before } of this.trail.splice(unions).reverse()) {
      const parent = this.parents[child];
      this.parents[child] = child;
      this.sizes[parent] -= this.sizes[child];
      this.structures[parent] = before;
    }
    this.parents.length = this.sizes.length = this.structures.length = terms;
  }

  private join(one: Term, other: Term, equate: Equate): Clash<Structure> | undefined {
    if (one === other) return undefined;
    const left = this.structures[one];
    const right = this.structures[other];
    if (left === undefined || right === undefined) {
      this.union(one, other, left ?? right);
      return undefined;
    }
    const merged = this.theory.merge(left, right, equate);
    if (merged === undefined) return { left, right };
    const bothConstant = this.theory.isConstant?.(left) && this.theory.isConstant(right);
    if (!bothConstant) this.union(one, other, merged);
    return undefined;
  }

  private union(one: Term, other: Term, structure: Structure | undefined): void {
    const parent = this.sizes[one] >= this.sizes[other] ? one : other;
    const child = parent === one ? other : one;
    this.trail.push({ child, before: this.structures[parent] });
    this.parents[child] = parent;
    this.sizes[parent] += this.sizes[child];
    this.structures[parent] = structure;
  }
}
