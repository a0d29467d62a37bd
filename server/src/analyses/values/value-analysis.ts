// The editor's analysis of values, pointers and calls, over successive versions of one program.

import type { ClassId, Procedure, ProcedureId, Program } from "../../ir/program";
import type { Work } from "../../solvers/work";
import type { WorkLog } from "../../solvers/work-log";
import type { Context, Input } from "./activation";
import { ContextSelector } from "./context-selection";
import { ContextTable, type ContextEntry } from "./context-table";
import { Linker } from "./linkage";
import { START, type CallSite, type ProgramValues } from "./program-values";
import { startInput, startProcedure, unknownInput } from "./roots";
import { Tabulation } from "./tabulation";

export class ValueAnalysis {
  private readonly table = new ContextTable();
  private readonly linker = new Linker();
  private start: { readonly key: string; readonly procedure: Procedure } | undefined;
  private latest: { readonly program: Program; readonly values: ProgramValues } | undefined;

  *analyze(program: Program, log: WorkLog): Work<ProgramValues> {
    if (this.latest?.program === program) return this.latest.values;
    this.latest = undefined;

    const { table } = this;
    const start = this.startOf(program);
    table.startRun((id) => (id === START ? start : program.procedures.get(id)));
    const linkage = this.linker.link(program);
    const selector = new ContextSelector(table);
    const tabulation = new Tabulation(table, selector, linkage, log);

    const roots: ContextEntry[] = [];
    const addRoot = (procedure: ProcedureId, input: Input): ContextEntry => {
      const root = table.entryFor(procedure, input);
      roots.push(root);
      return root;
    };

    if (start && program.entry) {
      const root = addRoot(START, startInput(program, program.entry, start.parameters.length));
      yield* tabulation.solve(root);
      markReached([root], "entry");
    }
    // These come last, so that they cannot use up the budget of the code that really runs.
    const overBudget = new Set(selector.overBudget);
    const inherited = supertypesOf(program);
    for (const procedure of program.procedures.values()) {
      if (procedure.abstract || table.familyOf(procedure.id)?.shown.length) continue;
      const isInherited = procedure.kind === "method" && inherited.has(procedure.owner ?? "");
      yield* tabulation.solve(addRoot(procedure.id, unknownInput(procedure, linkage, isInherited)));
    }
    markReached(roots, "elsewhere");
    table.sweep();

    const values = programValues(table, roots, tabulation.components, overBudget);
    this.latest = { program, values };
    return values;
  }

  /** The same object while it is equal, like every other procedure. */
  private startOf({ entry, procedures }: Program): Procedure | undefined {
    const arity = entry && procedures.get(entry.procedure)?.parameters.length;
    if (!entry || arity === undefined) return undefined;
    const key = JSON.stringify([entry, arity]);
    if (this.start?.key !== key) this.start = { key, procedure: startProcedure(entry, arity) };
    return this.start.procedure;
  }
}

/** Not every context that was solved is reached: a loop's early rounds make calls that its last does not. */
function markReached(roots: readonly ContextEntry[], from: "entry" | "elsewhere"): void {
  const queue: ContextEntry[] = [];
  const reach = (context: ContextEntry): void => {
    if (context.reachedFrom) return;
    context.reachedFrom = from;
    queue.push(context);
    const { shown } = context.family;
    if (shown.length === 0 || shown[0].reachedFrom === from) shown.push(context);
  };
  roots.forEach(reach);
  for (const context of queue) context.callees.forEach(reach);
}

function programValues(
  table: ContextTable,
  roots: readonly ContextEntry[],
  solved: readonly ContextEntry[][],
  overBudget: ReadonlySet<ProcedureId>,
): ProgramValues {
  const isReached = (context: ContextEntry): boolean => context.reachedFrom !== undefined;
  const components = solved
    .map((component) => (component.every(isReached) ? component : component.filter(isReached)))
    .filter((component) => component.length > 0);
  let callers: Map<Context, CallSite[]> | undefined;
  return {
    roots,
    components,
    overBudget,
    isReached: (context) => (context as ContextEntry).reachedFrom === "entry",
    contextsOf: (procedure) => table.familyOf(procedure)?.shown ?? [],
    callersOf: (context) => (callers ??= invertCalls(components)).get(context) ?? [],
  };
}

function invertCalls(components: readonly (readonly Context[])[]): Map<Context, CallSite[]> {
  const callers = new Map<Context, CallSite[]>();
  for (const caller of components.flat()) {
    caller.callees.forEach((callee, call) => {
      const sites = callers.get(callee);
      if (sites) sites.push({ caller, call });
      else callers.set(callee, [{ caller, call }]);
    });
  }
  return callers;
}

function supertypesOf({ classes }: Program): Set<ClassId> {
  const supertypes = new Set<ClassId>();
  for (const declared of classes.values()) for (const id of declared.supertypes) supertypes.add(id);
  return supertypes;
}
