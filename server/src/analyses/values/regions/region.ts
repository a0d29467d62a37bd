// A region is what one tabulation covers: some contexts that share their budgets. What it finds depends
// only on its roots, its bodies and the outputs of the regions that it asks, so it is the unit that
// is redone after an edit.

import type { ProcedureId } from "../../../ir/program";
import { concatMap, mapDefined, sameItems } from "../../../solvers/collections";
import { stronglyConnectedComponents } from "../../../solvers/graph";
import { Modifiable } from "../../../solvers/incremental/modifiable";
import { NEVER_RETURNS, isSameOutput } from "../calls/outputs";
import type { ContextEntry } from "../contexts/context-table";
import type { Tabulation } from "../contexts/tabulation";
import type { Query, SolvedQuery, Trace } from "../contexts/traces";
import type { Activation, Context, Input, Output } from "../results/activation";

/** A context as later phases know it. It lasts for as long as its region has it. */
export class SolvedContext implements Context {
  readonly procedure: ProcedureId;
  readonly input: Input;
  callees: readonly SolvedContext[] = [];
  component: readonly SolvedContext[] = [];
  height = 0;

  constructor(
    readonly key: string,
    public trace: Trace,
  ) {
    this.procedure = trace.query.procedure;
    this.input = trace.query.input;
  }

  get activation(): Activation {
    return this.trace.activation;
  }
}

export class Region {
  /** That of its first root. */
  readonly output = new Modifiable<Output>(NEVER_RETURNS, isSameOutput);
  roots: readonly SolvedContext[] = [];
  /** Those that the roots reach, callees first. A loop's early rounds ask for more, which do not count. */
  contexts: readonly SolvedContext[] = [];
  /** The regions that those call. */
  calls: readonly Region[] = [];
  /** The regions that any round asked. */
  asks: readonly Region[] = [];
  traces: readonly Trace[] = [];
  /** The procedures for which it merged contexts. */
  overBudget: readonly ProcedureId[] = [];
  /** More than that of the regions that it asked, when it last did. */
  height = 0;

  isRoot = false;
  /** Whether calls lead to it from any root, and from the entry. */
  isCalled = false;
  isReached = false;

  constructor(
    readonly key: string,
    public queries: readonly Query[],
  ) {}

  /** Takes over what a tabulation has found. `asked` has the region behind each foreign context, by key. */
  adopt(
    tabulation: Tabulation,
    roots: readonly ContextEntry[],
    asked: ReadonlyMap<string, Region>,
  ): void {
    const components = stronglyConnectedComponents<SolvedQuery>(roots, ({ callees }) => callees);
    const entries = components.flat();
    const contexts = this.contextsFor(entries, asked);
    const contextOf = (entry: SolvedQuery): SolvedContext => contexts.get(entry)!;
    const own = components.filter(([{ trace }]) => trace !== undefined);
    for (const component of own) {
      for (const entry of component) contextOf(entry).callees = entry.callees.map(contextOf);
      formComponent(component.map(contextOf));
    }

    this.roots = roots.map(contextOf);
    this.contexts = own.flat().map(contextOf);
    this.calls = mapDefined(entries, ({ query }) => asked.get(query.key));
    this.asks = [...asked.values()];
    this.overBudget = entries
      .filter((one) => tabulation.isStandIn(one))
      .map(({ query }) => query.procedure);
    this.height = heightAbove(this.asks);
    this.output.write(roots.at(0)?.output ?? NEVER_RETURNS);
  }

  private contextsFor(
    entries: readonly SolvedQuery[],
    asked: ReadonlyMap<string, Region>,
  ): Map<SolvedQuery, SolvedContext> {
    const old = new Map(this.contexts.map((context) => [context.trace.query.key, context]));
    const contextFor = ({ query, trace }: SolvedQuery): SolvedContext => {
      if (!trace) return asked.get(query.key)!.roots[0];
      const key = query.key === this.key ? this.key : `${query.key} in ${this.key}`;
      const context = old.get(query.key) ?? new SolvedContext(key, trace);
      context.trace = trace;
      return context;
    };
    return new Map(entries.map((entry) => [entry, contextFor(entry)]));
  }
}

function formComponent(members: readonly SolvedContext[]): void {
  const old = members[0].component;
  const component = sameItems(old, members) ? old : members;
  for (const member of members) member.height = 0;
  const height = heightAbove(concatMap(members, ({ callees }) => callees));
  for (const member of members) Object.assign(member, { component, height });
}

function heightAbove(others: readonly { readonly height: number }[]): number {
  return others.reduce((highest, { height }) => Math.max(highest, height + 1), 0);
}
