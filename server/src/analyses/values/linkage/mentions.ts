// A call graph by names alone: what each procedure's text mentions.

import { operandsOf } from "../../../ir/operands";
import type { GlobalId, Procedure, ProcedureId, Program } from "../../../ir/program";
import { append, sameItems } from "../../../solvers/collections";
import { Table, type ReadonlyTable } from "../../../solvers/incremental/table";
import { Tally } from "../../../solvers/incremental/tally";

/** A procedure; `.m` for all methods named `m`; or `*` for all functions that are used as values. */
export type Callable = string;

export interface Mentions {
  /** Sorted. */
  readonly globals: readonly GlobalId[];
  readonly callees: readonly Callable[];
}

const ANY_FUNCTION: Callable = "*";

export class MentionIndex {
  private readonly table = new Table<Callable, Mentions>(
    (old, now) => sameItems(old.globals, now.globals) && sameItems(old.callees, now.callees),
  );
  private readonly functionValues = new Tally<ProcedureId, ProcedureId>();
  private hasNewFunctionValues = false;
  private classes: Program["classes"] | undefined;
  private methods = new Map<Callable, ProcedureId[]>();

  constructor() {
    this.functionValues.items.watch(() => (this.hasNewFunctionValues = true));
  }

  get mentions(): ReadonlyTable<Callable, Mentions> {
    return this.table;
  }

  setProcedure(id: ProcedureId, procedure: Procedure | undefined): void {
    const found = procedure && collectMentions(procedure);
    this.table.set(id, found?.mentions);
    this.functionValues.set(id, found?.functionValues ?? []);
  }

  /** Call it after the last `setProcedure` of an edit. */
  updateGroups(classes: Program["classes"]): void {
    if (this.hasNewFunctionValues)
      this.setGroup(ANY_FUNCTION, [...this.functionValues.items.keys()]);
    this.hasNewFunctionValues = false;
    if (classes === this.classes) return;

    const methods = methodsByName(classes);
    for (const name of [...this.methods.keys(), ...methods.keys()])
      this.setGroup(name, methods.get(name));
    this.classes = classes;
    this.methods = methods;
  }

  private setGroup(name: Callable, callees: readonly ProcedureId[] | undefined): void {
    this.table.set(name, callees && { globals: [], callees });
  }
}

function collectMentions({ instructions }: Procedure): {
  mentions: Mentions;
  functionValues: ProcedureId[];
} {
  const globals = new Set<GlobalId>();
  const callees = new Set<Callable>();
  const functionValues = new Set<ProcedureId>();
  for (const step of instructions) {
    if ("place" in step && step.place.kind === "global") globals.add(step.place.global);
    for (const operand of operandsOf(step))
      if (operand.kind === "function") functionValues.add(operand.procedure);
    if (step.kind !== "call") continue;
    if (step.callee.kind === "direct") callees.add(step.callee.procedure);
    else callees.add(step.callee.kind === "method" ? `.${step.callee.name}` : ANY_FUNCTION);
  }
  const mentions = { globals: [...globals].sort(), callees: [...callees] };
  return { mentions, functionValues: [...functionValues] };
}

function methodsByName(classes: Program["classes"]): Map<Callable, ProcedureId[]> {
  const byName = new Map<Callable, ProcedureId[]>();
  for (const { methods } of classes.values()) {
    for (const [name, method] of methods) append(byName, `.${name}`, method);
  }
  return byName;
}
