// The editor's analysis of values, pointers and calls, over successive versions of one program.

import { replacedProcedures } from "../../ir/changes";
import type { Procedure, ProcedureId, Program } from "../../ir/program";
import { append } from "../../solvers/collections";
import type { Work } from "../../solvers/work";
import type { WorkLog } from "../../solvers/work-log";
import type { Context } from "./results/activation";
import { ContextSelector } from "./contexts/context-selection";
import { ContextTable, type ContextEntry, type Trace } from "./contexts/context-table";
import { Linker } from "./linkage/linkage";
import { START, type CallSite, type ProgramValues } from "./results/program-values";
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
    let callers: Map<Context, CallSite[]> | undefined;
    this.values = {
      roots,
      components,
      overBudget,
      version: ++this.version,
      changed: table.changed,
      isReached: (context) => (context as ContextEntry).reachedFrom === "entry",
      contextsOf,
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
  for (const caller of components.flat()) {
    caller.callees.forEach((callee, call) => append(callers, callee, { caller, call }));
  }
  return callers;
}
