// A template is a piece of the term graph, cut out so that copies can be made of it. It serves as a
// function's summary, and as the type scheme of a `poly` function.

import type { Term } from "../../../solvers/unification";
import { mapSubterms, subtermsOf, type Type, type Types } from "./terms";

/** Its roots and its nodes' subterms are indices into `nodes`. */
export interface Template {
  readonly roots: readonly number[];
  /** A constructor, a variable (`undefined`), or a term that all copies share. */
  readonly nodes: readonly (Type | undefined | Term)[];
}

/** All that the roots reach. The classes in `shared` are referred to instead of being copied. */
export function cutOut(types: Types, roots: readonly Term[], shared?: ReadonlySet<Term>): Template {
  const indices = new Map<Term, number>();
  const indexOf = (term: Term): number => {
    const representative = types.find(term);
    const index = indices.get(representative) ?? indices.size;
    indices.set(representative, index);
    return index;
  };
  const rootIndices = roots.map(indexOf);
  const nodes: Template["nodes"][number][] = [];
  // The loop also visits the classes that `indexOf` discovers on the way.
  for (const term of indices.keys()) {
    const type = types.structureOf(term);
    nodes.push(shared?.has(term) ? term : type && mapSubterms(type, indexOf));
  }
  return { roots: rootIndices, nodes };
}

/** The roots of a new copy. */
export function instantiate(types: Types, { roots, nodes }: Template): Term[] {
  // The graph may have cycles, so the new terms are numbered before they are made.
  let next = types.size;
  const terms = nodes.map((node) => (typeof node === "number" ? node : next++));
  const termOf = (index: number): Term => terms[index];
  for (const node of nodes) {
    if (typeof node !== "number") types.fresh(node && mapSubterms(node, termOf));
  }
  return roots.map(termOf);
}

/** The representatives of all that occurs in these terms. */
export function classesIn(types: Types, roots: readonly Term[]): Set<Term> {
  const classes = new Set(roots.map((root) => types.find(root)));
  for (const term of classes) {
    for (const subterm of subtermsOf(types.structureOf(term))) classes.add(types.find(subterm));
  }
  return classes;
}

export function sharedTermsOf({ nodes }: Template): Term[] {
  return nodes.filter((node) => typeof node === "number");
}
