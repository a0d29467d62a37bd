// What the regions have found, as tables by context and by procedure. Later phases read these, and so
// hear of just the contexts that changed.

import type { ProcedureId } from "../../../ir/program";
import { cached, sameItems } from "../../../solvers/collections";
import { Agenda } from "../../../solvers/incremental/agenda";
import type { Reader } from "../../../solvers/incremental/modifiable";
import { Table } from "../../../solvers/incremental/table";
import { Tally } from "../../../solvers/incremental/tally";
import { instantly, type Work } from "../../../solvers/work";
import type { WorkLog } from "../../../solvers/work-log";
import type { Context } from "../results/activation";
import { START, type CallSite, type ContextNode } from "../results/program-values";
import type { Region, SolvedContext } from "./region";

/** A procedure's contexts. A new object stands for a change in them. */
interface Family {
  readonly members: Set<SolvedContext>;
  shown?: readonly SolvedContext[];
}

export class CallGraph {
  readonly nodes = new Table<Context, ContextNode>(isSameNode);
  readonly unreached = new Tally<Region, ProcedureId>();
  readonly overBudget = new Tally<Region, ProcedureId>();
  private readonly families = new Table<ProcedureId, Family>();
  private readonly callers = new Map<Context, Set<Context>>();
  private readonly published = new Map<Region, readonly SolvedContext[]>();
  private readonly agenda = new Agenda<Region>(({ height }) => height);

  regionChanged(region: Region): void {
    this.agenda.add(region);
  }

  update(log: WorkLog): Work<void> {
    return this.agenda.propagate(log, (region) => instantly(this.publish(region)));
  }

  isReached(context: Context): boolean {
    return this.nodes.get(context)?.isReached === true;
  }

  /** A procedure that the entry reaches shows none of the contexts that are reached from elsewhere. */
  contextsOf(procedure: ProcedureId, reader?: Reader): readonly SolvedContext[] {
    const family = this.families.get(procedure, reader);
    if (family && !family.shown) {
      const all = [...family.members].sort(byKey);
      const reached = all.filter((context) => this.isReached(context));
      family.shown = reached.length > 0 ? reached : all;
    }
    return family?.shown ?? [];
  }

  callersOf(context: Context): CallSite[] {
    const callers = [...(this.callers.get(context) ?? [])].sort(byKey);
    return callers.flatMap((caller) =>
      caller.callees.flatMap((callee, call) => (callee === context ? { caller, call } : [])),
    );
  }

  private publish(region: Region): void {
    const { isCalled, isReached } = region;
    const contexts = isCalled ? region.contexts : [];
    const staying = new Set(contexts);
    for (const old of this.published.get(region) ?? []) {
      if (!staying.has(old)) this.setNode(old, undefined);
    }
    const roots = new Set(isCalled && region.isRoot ? region.roots : []);
    for (const context of contexts) {
      const { activation, callees, component, height } = context;
      const isRoot = roots.has(context);
      this.setNode(context, { activation, callees, component, isReached, isRoot, height });
    }

    const rooted = [...roots].map(({ procedure }) => procedure);
    this.unreached.set(
      region,
      rooted.filter((id) => id !== START),
    );
    this.overBudget.set(region, isCalled && isReached ? region.overBudget : []);
    if (isCalled) this.published.set(region, contexts);
    else this.published.delete(region);
    this.agenda.remove(region);
  }

  private setNode(context: SolvedContext, node: ContextNode | undefined): void {
    const old = this.nodes.get(context);
    if (!this.nodes.set(context, node)) return;
    for (const callee of old?.callees ?? []) this.unlink(context, callee);
    for (const callee of node?.callees ?? [])
      cached(this.callers, callee, () => new Set()).add(context);
    if (old?.activation === node?.activation && old?.isReached === node?.isReached) return;

    const members = this.families.get(context.procedure)?.members ?? new Set();
    if (node) members.add(context);
    else members.delete(context);
    this.families.set(context.procedure, members.size > 0 ? { members } : undefined);
  }

  private unlink(caller: Context, callee: Context): void {
    const callers = this.callers.get(callee);
    callers?.delete(caller);
    if (callers?.size === 0) this.callers.delete(callee);
  }
}

function isSameNode(old: ContextNode, now: ContextNode): boolean {
  return (
    old.activation === now.activation &&
    old.component === now.component &&
    old.isReached === now.isReached &&
    old.isRoot === now.isRoot &&
    sameItems(old.callees, now.callees)
  );
}

function byKey(left: Context, right: Context): number {
  return left.key < right.key ? -1 : 1;
}
