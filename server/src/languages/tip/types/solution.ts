// Puts the functions' summaries together, callees first. Where a summary does not fit, that one
// function's equations are solved one by one instead, to find the expression that is at fault.

import type { ProcedureId } from "../../../ir/program";
import { stronglyConnectedComponents } from "../../../solvers/graph";
import type { Term } from "../../../solvers/unification";
import type { Work } from "../../../solvers/work";
import type { Resolved } from "../names/resolved";
import { Conflicts, type Conflict } from "./conflicts";
import { constrain, signatureOf, type Interface } from "./constraints";
import { sameButForPositions, type Summary } from "./summary";
import { classesIn, cutOut, instantiate, sharedTermsOf, type Template } from "./template";
import { newTypes, type Types } from "./terms";

export interface Problems {
  readonly conflicts: readonly Conflict[];
  /** The `poly` functions whose types passed `MAX_SCHEME_SIZE`, so that their uses went unchecked. */
  readonly oversized: readonly Resolved[];
}

/** A `poly` function can double the size of a type, so a few dozen could exhaust any memory. */
export const MAX_SCHEME_SIZE = 10_000;

const ANYTHING: Template = { roots: [0], nodes: [undefined] };

const FUNCTIONS_PER_PAUSE = 200;

/** Adds a function's equations to `types` in its own way, and leaves out those that fail. */
export type BodySolver = (types: Types, resolved: Resolved, ties: Interface) => void;

/** Functions are known by the index of their declaration. */
export class Solution implements Problems {
  readonly types = newTypes();
  readonly oversized: Resolved[] = [];
  private readonly failures = new Conflicts(this.types);
  /** What each name means, unless a syntax or name error leaves that in doubt. */
  private readonly named = new Map<string, number | undefined>();
  private readonly indices = new Map<ProcedureId, number>();
  /** The functions of which more than the summary was used: their bodies, or places in them. */
  private readonly inspected = new Set<ProcedureId>();
  /** By function and mention. */
  private readonly targets: readonly (readonly (number | undefined)[])[];
  private readonly ownTypes: Term[];
  private readonly mentionTypes: (readonly Term[])[];
  private readonly schemes = new Map<number, Template>();
  private readonly polyMentionsOthers: boolean;
  private solved = 0;

  static *of(summaries: readonly Summary[], solveBody?: BodySolver): Work<Solution> {
    const solution = new Solution(summaries, solveBody);
    const successors = (index: number): number[] => solution.mentionedBy(index);
    yield;
    const components = stronglyConnectedComponents(summaries.keys(), successors);
    yield;
    for (const component of components) yield* solution.solveComponent(component);
    for (const { clash } of solution.conflicts) {
      solution.inspected.add(clash.left.origin.procedure).add(clash.right.origin.procedure);
    }
    return solution;
  }

  private constructor(
    private readonly summaries: readonly Summary[],
    private readonly solveBody?: BodySolver,
  ) {
    const { named } = this;
    summaries.forEach(({ resolved, name, brokenHeader }, index) => {
      this.indices.set(resolved.id, index);
      named.set(name, brokenHeader || named.has(name) ? undefined : index);
    });
    this.targets = summaries.map(({ mentions }) => mentions.map((name) => named.get(name)));
    this.polyMentionsOthers = summaries.some((one) => one.markedPoly && one.mentions.length > 0);
    this.ownTypes = new Array<Term>(summaries.length);
    this.mentionTypes = new Array<Term[]>(summaries.length);
  }

  get conflicts(): readonly Conflict[] {
    return this.failures.found;
  }

  interfaceOf(index: number): Interface {
    return { own: this.ownTypes[index], mentions: this.mentionTypes[index] };
  }

  /** Whether it would be the same solution, errors included, if the function had this summary. */
  standsFor(id: ProcedureId, summary: Summary | undefined): boolean {
    const old = this.summaryOf(id);
    if (!old || !summary) return old === summary;
    return !this.inspected.has(id) && sameButForPositions(old, summary);
  }

  /**
   * Whether the program is sure to stay well typed if these functions get new summaries, come or go.
   * Their equations are tried on top of the old ones: if all can hold together, so can fewer. The
   * answer "no" proves nothing.
   */
  admits(changes: ReadonlyMap<ProcedureId, Summary | undefined>): boolean {
    // A change could decide whether such a `poly` function is recursive.
    if (this.polyMentionsOthers) return false;
    const before = this.types.checkpoint();
    const added = [...changes.keys()].filter((id) => !this.indices.has(id));
    const addedTypes = new Map(added.map((id) => [id, this.types.fresh()]));
    const typeOf = (id: ProcedureId): Term =>
      addedTypes.get(id) ?? this.typeOfMention(this.named.get(id));

    const allFit = [...changes].every(([id, summary]) => {
      const old = this.summaryOf(id);
      // The mentions of a name in doubt gave no equations, and now they might.
      if (old && this.named.get(old.name) === undefined) return false;
      if (!summary) return true;
      const { markedPoly, brokenHeader, mentions, template } = summary;
      if (markedPoly || old?.markedPoly || !template) return false;
      const signature = brokenHeader ? undefined : typeOf(id);
      return this.fit(template, signature, mentions.map(typeOf)) !== undefined;
    });
    this.types.rollBack(before);
    return allFit;
  }

  private summaryOf(id: ProcedureId): Summary | undefined {
    const index = this.indices.get(id);
    return index === undefined ? undefined : this.summaries[index];
  }

  private mentionedBy(index: number): number[] {
    return this.targets[index].filter((target) => target !== undefined);
  }

  /** Functions that mention each other, or a single one. All others that they mention are solved. */
  private *solveComponent(members: number[]): Work<void> {
    const isRecursive = members.length > 1 || this.targets[members[0]].includes(members[0]);
    if (isRecursive) {
      // All signatures come first, so that a wrong call is blamed and not the function that it calls.
      members.sort((a, b) => a - b);
      for (const member of members) {
        this.ownTypes[member] = signatureOf(this.types, this.summaries[member].resolved);
      }
    }
    for (const member of members) {
      this.solveFunction(member, isRecursive ? this.ownTypes[member] : undefined);
      if (!isRecursive && this.summaries[member].markedPoly) this.generalize(member);
      if (this.solveBody || ++this.solved % FUNCTIONS_PER_PAUSE === 0) yield;
    }
  }

  private solveFunction(index: number, signature: Term | undefined): void {
    const { resolved, template } = this.summaries[index];
    const mentions = this.targets[index].map((target) => this.typeOfMention(target));
    const fitted =
      template && !this.solveBody ? this.fit(template, signature, mentions) : undefined;
    this.ownTypes[index] = fitted ?? signature ?? signatureOf(this.types, resolved);
    this.mentionTypes[index] = mentions;
    if (fitted !== undefined) return;
    this.inspected.add(resolved.id);
    if (this.solveBody) return this.solveBody(this.types, resolved, this.interfaceOf(index));
    constrain(this.types, resolved, this.interfaceOf(index), {
      onMismatch: (mismatch) => this.failures.add(resolved, mismatch),
    });
  }

  private typeOfMention(target: number | undefined): Term {
    if (target === undefined) return this.types.fresh();
    const scheme = this.schemes.get(target);
    return scheme ? instantiate(this.types, scheme)[0] : this.ownTypes[target];
  }

  /** Adds a summary's equations and gives the function's type; or changes nothing, if they fail. */
  private fit(
    template: Template,
    signature: Term | undefined,
    mentions: readonly Term[],
  ): Term | undefined {
    const { types } = this;
    const before = types.checkpoint();
    const roots = instantiate(types, template);
    const clashes =
      (signature !== undefined && types.unify(roots[0], signature)) ||
      mentions.some((mention, index) => types.unify(roots[index + 1], mention));
    if (!clashes) return roots[0];
    types.rollBack(before);
    return undefined;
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
      const { resolved } = this.summaries[index];
      this.schemes.set(index, ANYTHING);
      this.oversized.push(resolved);
      this.inspected.add(resolved.id);
    }
  }
}
