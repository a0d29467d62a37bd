// The editor's analysis of values, pointers and calls, over successive versions of one program.

import { replacedProcedures } from "../../ir/changes";
import type { Procedure, ProcedureId, Program } from "../../ir/program";
import { Table } from "../../solvers/incremental/table";
import { append, sameItems } from "../../solvers/collections";
import type { Work } from "../../solvers/work";
import type { WorkLog } from "../../solvers/work-log";
import type { Context } from "./results/activation";
import { ContextSelector } from "./contexts/context-selection";
import { ContextTable, type ContextEntry, type Trace } from "./contexts/context-table";
import { Linker } from "./linkage/linkage";
import {
  START,
  type CallSite,
  type ContextNode,
  type ProgramValues,
} from "./results/program-values";
import { ReachedContexts } from "./contexts/reached-contexts";
import { startInput, startProcedure, unknownInput } from "./contexts/roots";
import { relationsAt } from "./contexts/rerun";
import { Tabulation } from "./contexts/tabulation";

export class ValueAnalysis {
  private readonly table = new ContextTable();
  private readonly linker = new Linker();
  private start: { readonly key: string; readonly procedure: Procedure } | undefined;
  /** The last version that was begun, and its result if it was finished. */
  private program: Program | undefined;
  private values: ProgramValues | undefined;
  private unreached: readonly ProcedureId[] = [];
  private reachedCount = 0;
  private version = 0;
  private readonly graph = new Table<Context, ContextNode>(
    (old, now) =>
      old.activation === now.activation &&
      old.isReached === now.isReached &&
      old.isRoot === now.isRoot &&
      old.component === now.component &&
      sameItems(old.callees, now.callees),
  );
  private readonly shown = new Table<ProcedureId, readonly ContextNode[]>(sameItems);
  private readonly unreachedTable = new Table<ProcedureId, true>();
  private readonly overBudget = new Table<ProcedureId, true>();

  *analyze(program: Program, log: WorkLog): Work<ProgramValues> {
    if (this.values && this.program === program) return this.values;
    const { table } = this;
    const replaced = replacedProcedures(this.program, program);
    const linkage = this.linker.link(program, replaced);
    const start = this.startOf(program);
    const procedureOf = (id: ProcedureId): Procedure | undefined =>
      id === START ? start : program.procedures.get(id);
    table.startRun(procedureOf, replaced && [START, ...replaced.map(({ now }) => now.id)], linkage);
    const followsOn = this.values !== undefined && replaced !== undefined;
    this.program = program;
    this.values = undefined;
    yield;

    const selector = new ContextSelector(table);
    const tabulation = new Tabulation(table, selector, linkage, log);
    const reached = new ReachedContexts(table);
    const roots: ContextEntry[] = [];
    if (start && program.entry) {
      roots.push(
        table.entryFor(START, startInput(program, program.entry, start.parameters.length)),
      );
      yield* tabulation.solve(roots[0]);
      reached.mark(roots, "entry");
    }
    const overBudget = selector.overBudget();

    // These come last, so that they cannot use up the budget of the code that really runs.
    for (const procedure of this.unreachedIn(program, reached, followsOn)) {
      const root = table.entryFor(procedure.id, unknownInput(program, procedure, linkage));
      roots.push(root);
      yield* tabulation.solve(root);
    }
    reached.mark(roots, "elsewhere");
    table.sweep();

    const components = reachedComponents(tabulation);
    const contextsOf = (procedure: ProcedureId): readonly ContextEntry[] => {
      const family = table.familyOf(procedure);
      return family && reached.has(family) ? family.shown : [];
    };
    const tracesOf = (procedure: ProcedureId): Trace[] =>
      contextsOf(procedure).flatMap(({ trace }) => trace ?? []);
    const nodes = new Map<Context, ContextNode>();
    const isRoot = new Set(roots);
    components.forEach((members, height) => {
      const old = this.graph.get(members[0])?.component;
      const component = old && sameItems(old, members) ? old : members;
      for (const context of members) {
        const { activation, callees } = context;
        const isReached = context.reachedFrom === "entry";
        nodes.set(context, {
          activation,
          callees,
          component,
          isReached,
          isRoot: isRoot.has(context),
          height,
        });
      }
    });
    this.graph.assign(nodes);
    this.shown.assign(
      new Map(
        [...program.procedures.keys()].map((id) => [
          id,
          contextsOf(id).map((one) => this.graph.get(one)!),
        ]),
      ),
    );
    this.overBudget.assign(new Map([...overBudget].map((id) => [id, true])));
    this.unreachedTable.assign(
      new Map(
        roots
          .filter(({ procedure }) => procedure !== START)
          .map(({ procedure }) => [procedure, true]),
      ),
    );
    let callers: Map<Context, CallSite[]> | undefined;
    this.values = {
      roots,
      components,
      graph: this.graph,
      unreached: this.unreachedTable,
      overBudget: this.overBudget,
      version: ++this.version,
      changed: table.changed,
      isReached: (context) => (context as ContextEntry).reachedFrom === "entry",
      contextsOf: (procedure, reader) => {
        this.shown.get(procedure, reader);
        return contextsOf(procedure);
      },
      relationsAt: (procedure, moments) => relationsAt(program, tracesOf(procedure), moments),
      costOf: (procedure) => tracesOf(procedure).reduce((sum, { cost }) => sum + cost, 0),
      callersOf: (context) => (callers ??= invertCalls(components)).get(context) ?? [],
    };
    table.changed = new Set();
    return this.values;
  }

  /** The same object while it is equal, like every other procedure. */
  private startOf({ entry, procedures }: Program): Procedure | undefined {
    const arity = entry && procedures.get(entry.procedure)?.parameters.length;
    if (!entry || arity === undefined) return undefined;
    const key = JSON.stringify([entry, arity]);
    if (this.start?.key !== key) this.start = { key, procedure: startProcedure(entry, arity) };
    return this.start.procedure;
  }

  /** If as many are reached as last time and none is new, then they are the same ones. */
  private unreachedIn(
    { procedures }: Program,
    reached: ReachedContexts,
    followsOn: boolean,
  ): Procedure[] {
    if (!followsOn || reached.hasNewcomers || reached.familyCount !== this.reachedCount) {
      this.unreached = [...procedures.keys()].filter((id) => !reached.has(this.table.familyOf(id)));
      this.reachedCount = reached.familyCount;
    }
    return this.unreached
      .flatMap((id) => procedures.get(id) ?? [])
      .filter(({ abstract }) => !abstract);
  }
}

function reachedComponents({ components }: Tabulation): (readonly ContextEntry[])[] {
  const isReached = (context: ContextEntry): boolean => context.reachedFrom !== undefined;
  const reached: (readonly ContextEntry[])[] = [];
  for (const component of components) {
    if (component.every(isReached)) reached.push(component);
    else if (component.some(isReached)) reached.push(component.filter(isReached));
  }
  return reached;
}

function invertCalls(components: readonly (readonly Context[])[]): Map<Context, CallSite[]> {
  const callers = new Map<Context, CallSite[]>();
  for (const caller of components.flat().sort((a, b) => (a.key < b.key ? -1 : 1))) {
    caller.callees.forEach((callee, call) => append(callers, callee, { caller, call }));
  }
  return callers;
}
