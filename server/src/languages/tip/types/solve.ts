// Puts the functions' summaries together, callees first. Where a summary does not fit, that one
// function's equations are solved one by one instead, to find the expression that is at fault.

import { stronglyConnectedComponents } from "../../../solvers/graph";
import type { Term } from "../../../solvers/unification";
import type { Work } from "../../../solvers/work";
import type { Resolved } from "../names/resolved";
import { constrain, signatureOf, type Interface } from "./constraints";
import { Conflicts, type Conflict } from "./conflicts";
import type { Summary } from "./summary";
import { classesIn, cutOut, instantiate, sharedTermsOf, type Template } from "./template";
import { newTypes, type Types } from "./terms";

export interface Solution {
  readonly types: Types;
  /** By declaration. */
  readonly interfaces: readonly Interface[];
  readonly conflicts: readonly Conflict[];
  /** The `poly` functions whose types passed `MAX_SCHEME_SIZE`, so that their uses went unchecked. */
  readonly oversized: readonly Resolved[];
}

/** A `poly` function can double the size of a type, so a few dozen could exhaust any memory. */
export const MAX_SCHEME_SIZE = 10_000;

const COMPONENTS_PER_PAUSE = 1000;

export function* solve(summaries: readonly Summary[]): Work<Solution> {
  const solver = new Solver(summaries);
  let solved = 0;
  for (const component of stronglyConnectedComponents(summaries.keys(), solver.mentionedBy)) {
    solver.solveComponent(component);
    if (++solved % COMPONENTS_PER_PAUSE === 0) yield;
  }
  const { types, interfaces, conflicts, oversized } = solver;
  return { types, interfaces, conflicts: conflicts.found, oversized };
}

/** Functions are known by the index of their declaration. */
class Solver {
  readonly types = newTypes();
  readonly interfaces: Interface[];
  readonly conflicts = new Conflicts(this.types);
  readonly oversized: Resolved[] = [];
  /** By function and mention: whom it means, unless a syntax or name error leaves that in doubt. */
  private readonly targets: readonly (readonly (number | undefined)[])[];
  private readonly ownTypes: Term[];
  private readonly schemes = new Map<number, Template>();

  constructor(private readonly summaries: readonly Summary[]) {
    const named = new Map<string, number | undefined>();
    summaries.forEach(({ name, brokenHeader }, index) => {
      named.set(name, brokenHeader || named.has(name) ? undefined : index);
    });
    this.targets = summaries.map(({ mentions }) => mentions.map((name) => named.get(name)));
    this.interfaces = new Array<Interface>(summaries.length);
    this.ownTypes = new Array<Term>(summaries.length);
  }

  readonly mentionedBy = (index: number): number[] =>
    this.targets[index].filter((target) => target !== undefined);

  /** Functions that mention each other, or a single one. All others that they mention are solved. */
  solveComponent(members: number[]): void {
    members.sort((a, b) => a - b);
    for (const member of members) {
      this.ownTypes[member] = signatureOf(this.types, this.summaries[member].resolved);
    }
    for (const member of members) this.solveFunction(member);

    const [first] = members;
    const isRecursive = members.length > 1 || this.targets[first].includes(first);
    if (this.summaries[first].markedPoly && !isRecursive) this.generalize(first);
  }

  private solveFunction(index: number): void {
    const { resolved, template } = this.summaries[index];
    const mentions = this.targets[index].map((target) => this.typeOfMention(target));
    const ties = { own: this.ownTypes[index], mentions };
    this.interfaces[index] = ties;
    if (template && this.tryToFit(template, ties)) return;
    constrain(this.types, resolved, ties, {
      onMismatch: (mismatch) => this.conflicts.add(resolved, mismatch),
    });
  }

  private typeOfMention(target: number | undefined): Term {
    if (target === undefined) return this.types.fresh();
    const scheme = this.schemes.get(target);
    return scheme ? instantiate(this.types, scheme)[0] : this.ownTypes[target];
  }

  private tryToFit(template: Template, { own, mentions }: Interface): boolean {
    const before = this.types.checkpoint();
    const fits = instantiate(this.types, template).every(
      (root, index) => !this.types.unify(root, index === 0 ? own : mentions[index - 1]),
    );
    if (!fits) this.types.rollBack(before);
    return fits;
  }

  /** Variables that also occur in a monomorphic function's type are shared by all copies. */
  private generalize(index: number): void {
    const monomorphic = this.mentionedBy(index).flatMap((target) => {
      const scheme = this.schemes.get(target);
      return scheme ? sharedTermsOf(scheme) : [this.ownTypes[target]];
    });
    const scheme = cutOut(this.types, [this.ownTypes[index]], classesIn(this.types, monomorphic));
    if (scheme.nodes.length <= MAX_SCHEME_SIZE) {
      this.schemes.set(index, scheme);
    } else {
      this.schemes.set(index, ANYTHING);
      this.oversized.push(this.summaries[index].resolved);
    }
  }
}

const ANYTHING: Template = { roots: [0], nodes: [undefined] };
