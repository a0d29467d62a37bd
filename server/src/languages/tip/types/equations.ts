// The equations that the typing rules state for one function, as the book writes them. The rules are
// run as always, but on a unifier that solves nothing: it keeps each ⟦E⟧ a variable, and takes notes.

import { Unifier, type Term } from "../../../solvers/unification";
import type { Span } from "../../span";
import type { Resolved } from "../names/resolved";
import { constrain, signatureOf, type Interface } from "./constraints";
import type { Type } from "./terms";

export interface Equation {
  /** The ⟦E⟧ that it speaks of. */
  readonly left: Term;
  readonly right: Term;
  readonly span: Span;
}

export class Equations extends Unifier<Type> {
  readonly stated: Equation[] = [];
  /** The name or expression that each ⟦E⟧ stands for. */
  readonly subjects = new Map<Term, Span>();
  readonly ties: Interface;
  /** Where each of them last occurred. */
  private readonly latest = new Map<Term, Span>();

  constructor(resolved: Resolved) {
    super({ merge: () => undefined });
    this.ties = {
      own: signatureOf(this, resolved),
      mentions: resolved.mentions.map(() => this.fresh()),
    };
    constrain(this, resolved, this.ties, { onType: (span, term) => this.name(span, term) });
  }

  /** The rules take short cuts where they know a type already. Of an ⟦E⟧ they now know nothing. */
  override structureOf(term: Term): Type | undefined {
    return this.subjects.has(this.find(term)) ? undefined : super.structureOf(term);
  }

  override unify(found: Term, expected: Term): undefined {
    const span = this.latest.get(found)!;
    if (this.subjects.has(expected)) this.stated.push({ left: expected, right: found, span });
    else if (this.structureOf(expected)) this.stated.push({ left: found, right: expected, span });
    // The function's result has no name of its own, and takes that of the returned expression.
    else super.unify(found, expected);
    return undefined;
  }

  /** A rule that builds an expression's type states the equation ⟦E⟧ = that type. */
  private name(span: Span, term: Term): void {
    const [earlier, built] = [this.subjects.get(term), this.structureOf(term)];
    this.latest.set(term, span);
    // In `e.f`, the field's name comes first, and then the whole.
    if (!earlier || earlier.end === span.end) this.subjects.set(term, span);
    if (built) this.stated.push({ left: term, right: this.fresh(built), span });
  }
}
