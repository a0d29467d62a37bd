// One version's answers, put together from the solved contexts. Its cost follows the number of
// findings and links, and a context that has neither is passed over at once.

import type { NodeId } from "../../../ir/instructions";
import type { ProcedureId } from "../../../ir/program";
import { append } from "../../../solvers/collections";
import type { Work } from "../../../solvers/work";
import { START, kindOf, type Context, type ProgramValues } from "../../values";
import { fateOf } from "./allocation-fate";
import { Arrivals } from "../solving/arrivals";
import { Faults } from "./faults";
import type {
  Escape,
  ExplodedNode,
  ExplodedProcedure,
  Fate,
  Fault,
  Flows,
  PassedFault,
  PathStep,
  ProblemName,
} from "../flows";
import { readsOf } from "../reads";
import type { Solved, Surroundings } from "../solving/solve-component";
import { Supergraphs } from "./supergraph";
import { Witnesses } from "./witness";

export class ProgramFlows implements Flows {
  private readonly tokens: Arrivals;
  private readonly liveness: Arrivals;
  private readonly witnesses: Witnesses;
  private readonly faults: Faults;
  private readonly supergraphs: Supergraphs;
  private readonly withUses = new Set<ProcedureId>();
  private readonly withLeaks = new Set<ProcedureId>();
  private readonly withLinks = new Set<ProcedureId>();
  private readonly withUnread = new Set<ProcedureId>();
  /**
   * The contexts in or below which something unknown happens: all that they store may be read. It is
   * no part of a summary, or each syntax error would have all callers up to `main` solved again.
   */
  private readonly opaque = new Set<Context>();
  private danglingUses: Map<string, Escape["uses"][number][]> | undefined;

  constructor(
    private readonly values: ProgramValues,
    private readonly surroundings: Surroundings,
    private readonly solvedOf: (context: Context) => Solved,
  ) {
    this.tokens = new Arrivals(values, (context) => solvedOf(context).tokenLinks);
    this.liveness = new Arrivals(values, (context) => solvedOf(context).livenessLinks);
    this.witnesses = new Witnesses(solvedOf);
    this.faults = new Faults(surroundings.program, values, solvedOf, this.tokens, this.witnesses);
    this.supergraphs = new Supergraphs(values, surroundings);
  }

  /** Call it for every component, callees first, and then `connect`. */
  add(members: readonly Context[]): void {
    let isOpaque = false;
    for (const context of members) {
      const solved = this.solvedOf(context);
      if (solved.uses.length > 0) this.withUses.add(context.procedure);
      if (solved.leaks.length > 0) this.withLeaks.add(context.procedure);
      if (solved.tokenLinks.length > 0) this.withLinks.add(context.procedure);
      if (solved.unread.size > 0) this.withUnread.add(context.procedure);
      this.tokens.startFrom(context, solved.tokenLinks);
      this.liveness.startFrom(context, solved.livenessLinks);
      isOpaque ||= solved.doesUnknown || this.callsOpaque(context);
    }
    if (isOpaque) for (const context of members) this.makeOpaque(context);
  }

  *connect(): Work<void> {
    for (const root of this.values.roots) {
      for (const fact of this.solvedOf(root).summaries.tokens.relevant)
        this.tokens.assume(root, fact);
      if (root.procedure !== START) this.assumeRead(root);
      // The entry's result is shown, but its globals end with it.
      else for (const callee of root.callees) this.assumeRead(callee, "but globals");
    }
    yield* this.tokens.propagate();
    yield* this.liveness.propagate();
  }

  faultsIn(procedure: ProcedureId): readonly Fault[] {
    return this.withUses.has(procedure) ? this.faults.in(procedure) : [];
  }

  faultsCausedBy(
    procedure: ProcedureId,
    isElsewhere: (procedure: ProcedureId) => boolean,
  ): readonly PassedFault[] {
    return this.withLinks.has(procedure) ? this.faults.causedBy(procedure, isElsewhere) : [];
  }

  faultsArisingIn(context: Context, isElsewhere: (procedure: ProcedureId) => boolean): Fault[] {
    return this.faults.arisingIn(context, isElsewhere);
  }

  dependents(): Iterable<ProcedureId> {
    return [...this.withUses, ...this.withLeaks, ...this.withUnread];
  }

  escapesIn(procedure: ProcedureId): readonly Escape[] {
    if (!this.withLeaks.has(procedure)) return [];
    const escapes = new Map<string, Escape>();
    for (const context of this.values.contextsOf(procedure)) {
      for (const { variable, node, trail } of this.solvedOf(context).leaks) {
        const known = escapes.get(`${node} ${variable}`);
        const path = this.witnesses.along(context, trail);
        if (known && known.path.length <= path.length) continue;
        this.danglingUses ??= this.findDanglingUses();
        const uses = this.danglingUses.get(`${variable} ${procedure}`) ?? [];
        escapes.set(`${node} ${variable}`, { variable, node, path, uses });
      }
    }
    return [...escapes.values()].sort((a, b) => a.node - b.node || a.variable - b.variable);
  }

  deadStoresIn(id: ProcedureId): readonly NodeId[] {
    const procedure = this.surroundings.program.procedures.get(id);
    if (!procedure || procedure.broken) return [];
    const { unreadDefinitions } = readsOf(procedure);
    if (unreadDefinitions.length === 0 && !this.withUnread.has(id)) return [];

    const contexts = this.values.contextsOf(id);
    const dead = unreadDefinitions.filter((node) =>
      contexts.some(({ activation }) => activation.steps[node]),
    );
    const tried = new Set<NodeId>();
    for (const context of contexts) {
      for (const node of this.solvedOf(context).unread.keys()) {
        if (!tried.has(node) && !this.isStoreRead(contexts, node)) dead.push(node);
        tried.add(node);
      }
    }
    return dead.sort((left, right) => left - right);
  }

  isRead(procedure: ProcedureId, node: NodeId): boolean {
    return !this.deadStoresIn(procedure).includes(node);
  }

  fateOf(procedure: ProcedureId, node: NodeId): Fate {
    return fateOf(this.values, procedure, node);
  }

  supergraphOf(procedure: ProcedureId, problem: ProblemName): Work<ExplodedProcedure> {
    return this.supergraphs.of(procedure, problem);
  }

  explodedPath(path: readonly PathStep[], problem: ProblemName): Work<readonly ExplodedNode[]> {
    return this.supergraphs.pathThrough(path, problem);
  }

  private callsOpaque({ callees }: Context): boolean {
    return this.opaque.size > 0 && callees.some((callee) => this.opaque.has(callee));
  }

  private makeOpaque(context: Context): void {
    this.opaque.add(context);
    const isReached = this.values.isReached(context);
    for (const callee of context.callees) {
      if (isReached || !this.values.isReached(callee)) this.assumeRead(callee);
    }
  }

  private isStoreRead(contexts: readonly Context[], node: NodeId): boolean {
    return contexts.some((context) => {
      if (!context.activation.steps[node]) return false;
      if (this.opaque.has(context)) return true;
      const readers = this.solvedOf(context).unread.get(node);
      return !readers || readers.some((fact) => this.liveness.at(context, fact).length > 0);
    });
  }

  /** For a context whose caller is not known, or may do anything. */
  private assumeRead(context: Context, except?: "but globals"): void {
    for (const fact of this.solvedOf(context).summaries.liveness.relevant) {
      if (!except || kindOf(fact.cell) !== "global") this.liveness.assume(context, fact);
    }
  }

  /** By the variable and procedure whose address they use. */
  private findDanglingUses(): Map<string, Escape["uses"][number][]> {
    const byOrigin = new Map<string, Escape["uses"][number][]>();
    const seen = new Set<string>();
    for (const procedure of this.withUses) {
      for (const occurrence of this.faults.usesIn(procedure)) {
        if (occurrence.token !== "dangling") continue;
        const [first] = this.faults.pathTo(occurrence);
        if (first.kind !== "origin" || first.origin.kind !== "address") continue;
        const origin = `${first.origin.variable} ${first.procedure}`;
        const { node } = occurrence.item;
        const key = `${origin} ${node} ${procedure}`;
        if (!seen.has(key)) append(byOrigin, origin, { procedure, node });
        seen.add(key);
      }
    }
    return byOrigin;
  }
}
