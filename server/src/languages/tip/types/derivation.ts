// Solves a program's type equations one by one, and keeps what each unification did.

import { cached } from "../../../solvers/collections";
import type { Term } from "../../../solvers/unification";
import { mapEach, type Work } from "../../../solvers/work";
import {
  RECORDED_STEPS,
  type Bindings,
  type Constraint,
  type Derivation,
  type DerivationStep,
} from "../../derivation";
import type { Span } from "../../span";
import type { Resolved } from "../names/resolved";
import type { Placement } from "../placement";
import type { Interface } from "./constraints";
import { Equations } from "./equations";
import { TypePrinter } from "./print";
import { Solution } from "./solution";
import { summarize } from "./summary";
import { mapSubterms, type Types } from "./terms";

export function* deriveTypes(
  functions: readonly Resolved[],
  placement: Placement,
): Work<Derivation> {
  const summaries = yield* mapEach(functions, summarize);
  const recorder = new Recorder(functions, placement);
  const { types } = yield* Solution.of(summaries, (...body) => recorder.solveBody(...body));
  const { constraints, steps } = recorder;
  return { constraints, steps, stepCount: constraints.length, solution: recorder.bindings(types) };
}

class Recorder {
  readonly constraints: Constraint[] = [];
  readonly steps: DerivationStep[] = [];
  /** The type variables of the functions and variables that have been met. */
  private readonly identifiers = new Map<string, Term>();
  /** How many functions have something of each name. */
  private readonly owners = new Map<string, number>();

  constructor(
    functions: readonly Resolved[],
    private readonly placement: Placement,
  ) {
    for (const { id, locals } of functions) {
      for (const name of [id, ...new Set(locals.map((local) => local.name))])
        this.owners.set(name, (this.owners.get(name) ?? 0) + 1);
    }
  }

  solveBody(types: Types, resolved: Resolved, ties: Interface): void {
    const equations = new Equations(resolved);
    const terms = new Map([[equations.ties.own, ties.own]]);
    equations.ties.mentions.forEach((mention, index) => terms.set(mention, ties.mentions[index]));
    const solverTerm = (written: Term): Term =>
      cached(terms, equations.find(written), () => {
        const structure = equations.structureOf(written);
        return types.fresh(structure && mapSubterms(structure, solverTerm));
      });

    const locals = this.localNames(resolved);
    const names = new Map([[equations.ties.own, `⟦${resolved.id}⟧`]]);
    this.identifiers.set(`⟦${resolved.id}⟧`, ties.own);
    for (const [term, span] of equations.subjects) {
      const local = locals.get(`${span.start}-${span.end}`);
      if (local) this.identifiers.set(`⟦${local}⟧`, solverTerm(term));
      names.set(term, `⟦${local ?? this.textOf(resolved, span)}⟧`);
    }

    const printer = new TypePrinter(equations, undefined, names);
    const seen = new Set<string>();
    for (const { left, right, span } of equations.stated) {
      const isPresence = equations.structureOf(right)?.kind === "present";
      const text = `${printer.print(left)} ${isPresence ? "≠ ◇" : `= ${printer.print(right)}`}`;
      if (seen.has(`${left} ${span.start} ${text}`)) continue;
      seen.add(`${left} ${span.start} ${text}`);
      const source = this.placement.place(resolved.id, span);
      this.solve(types, solverTerm(left), solverTerm(right), {
        procedure: resolved.id,
        source,
        text,
      });
    }
  }

  bindings(types: Types): Bindings {
    const printer = this.printerFor(types);
    return new Map(
      Array.from(this.identifiers, ([name, term]) => [
        name,
        { kind: "term", term: printer.print(term) },
      ]),
    );
  }

  private solve(types: Types, left: Term, right: Term, constraint: Constraint): void {
    const printer = this.steps.length < RECORDED_STEPS ? this.printerFor(types) : undefined;
    const [one, other] = [left, right].map((term) => printer?.print(term));
    const clashes = types.unify(left, right) !== undefined;
    this.constraints.push(clashes ? { ...constraint, clashes } : constraint);
    if (!printer) return;
    const success =
      one === other ? `Both sides are ${one} already` : `Unifies ${one} with ${other}`;
    this.steps.push({
      constraint: this.constraints.length - 1,
      event: clashes ? `${one} and ${other} cannot be unified, so there is no solution` : success,
      after: this.bindings(types),
    });
  }

  /** A class that is still a variable goes by its first identifier, so its name does not shift. */
  private printerFor(types: Types): TypePrinter {
    const names = new Map<Term, string>();
    for (const [name, term] of this.identifiers) cached(names, types.find(term), () => name);
    return new TypePrinter(types, undefined, names);
  }

  /** By the span of the declaration. The book takes all identifiers to be unique. */
  private localNames({ id, locals }: Resolved): Map<string, string> {
    const counts = new Map<string, number>();
    return new Map(
      locals.map(({ name, span }) => {
        const count = (counts.get(name) ?? 0) + 1;
        counts.set(name, count);
        const qualified = this.owners.get(name) === 1 ? name : `${id}.${name}`;
        return [`${span.start}-${span.end}`, count === 1 ? qualified : `${qualified}#${count}`];
      }),
    );
  }

  private textOf({ id }: Resolved, span: Span): string {
    const { start, end } = this.placement.place(id, span);
    return (
      this.placement.text.slice(start, Math.min(end, start + LONGEST_NAME)).replace(/\s+/g, " ") +
      (end - start > LONGEST_NAME ? "…" : "")
    );
  }
}

/** A long sum has as many subexpressions as terms, each nearly as long as the whole. */
const LONGEST_NAME = 80;
