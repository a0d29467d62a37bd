// Takes successive versions of a TIP file through parsing, names, types and lowering. Each stage
// works on one declaration at a time, and is redone only for those that an edit touched.

import { reuseIfEqual } from "../../ir/equality";
import type { Entry, Procedure, Program } from "../../ir/program";
import type { Compilation, Unit } from "../../languages/compilation";
import type { Declaration } from "../../languages/tip/ast";
import { lower } from "../../languages/tip/lowering/lower";
import { FunctionTable, type Functions } from "../../languages/tip/names/function-table";
import { resolve } from "../../languages/tip/names/resolve";
import { nameOf, type Resolved } from "../../languages/tip/names/resolved";
import { Placement } from "../../languages/tip/placement";
import { tipSyntax } from "../../languages/tip/syntax";
import type { Work } from "../../solvers/work";
import type { WorkLog } from "../../solvers/work-log";
import type { Environment, FrontEnd, SourceFile } from "../front-end";
import { ParsedFile } from "../parsed-file";
import { TipCompilation } from "./compilation";
import { TipDiagnostics } from "./diagnostics";
import { Stage } from "./stage";
import { TipTypes } from "./types";

export class TipFrontEnd implements FrontEnd {
  private readonly parsed = new ParsedFile(tipSyntax);
  private table = new FunctionTable([]);
  /** Resolving asks only whether a name is a function's. */
  private readonly names = new Stage<Declaration, Resolved>((a, b) => !a === !b);
  private readonly types = new TipTypes();
  /** Lowering asks only how many arguments to give a function that a hole names. */
  private readonly lowering = new Stage<Resolved, Unit>((a, b) => a?.arity === b?.arity);
  private readonly diagnostics = new TipDiagnostics();
  private linked: Linked | undefined;

  *compile({ uri, text }: SourceFile, environment: Environment, log: WorkLog): Work<Compilation> {
    const parse = yield* this.parsed.update(text, log);
    const declarations = parse.declarations.map(({ declaration }) => declaration);
    if (!this.table.fits(declarations)) this.table = new FunctionTable(declarations);
    const { table } = this;

    const resolved = yield* this.names.update(table, declarations, (index, functions) =>
      resolve(table.ids[index], declarations[index], functions),
    );
    const typing = yield* this.types.infer(table, resolved, log);
    // Types come before lowering, because they decide what `*p.f` means.
    const units = yield* this.lowering.update(
      table,
      typing.functions,
      (index, functions, previous) => {
        log.record("lower", nameOf(declarations[index]));
        return unitOf(typing.functions[index], functions, previous);
      },
    );
    const program = link(table, units, this.linked);
    this.linked = { table, units, program };

    const placement = new Placement(uri, text, table, parse.declarations);
    const checked = { parse, table, typing, placement };
    const diagnostics = yield* this.diagnostics.collect(checked, environment);
    const placed = parse.declarations.map(({ start, end }, index) => ({
      start,
      end,
      unit: units[index],
    }));
    return new TipCompilation({ uri, text, units: placed, diagnostics }, program, checked);
  }
}

interface Linked {
  readonly table: FunctionTable;
  readonly units: readonly Unit[];
  readonly program: Program;
}

/** If only positions changed, it has the previous unit's procedure. */
function unitOf(resolved: Resolved, functions: Functions, previous: Unit | undefined): Unit {
  const lowered = lower(resolved, functions);
  const procedure = reuseIfEqual(previous && procedureOf(previous), lowered.procedure);
  const { occurrences, locals } = resolved;
  return { procedures: [{ ...lowered, procedure }], occurrences, locals };
}

/** The last program itself, if no procedure changed. */
function link(table: FunctionTable, units: readonly Unit[], last: Linked | undefined): Program {
  if (last?.table !== table) {
    return reuseIfEqual(last?.program, {
      procedures: new Map(units.map((unit, index) => [table.ids[index], procedureOf(unit)])),
      classes: last?.program.classes ?? new Map(),
      globals: last?.program.globals ?? new Map(),
      entry: reuseIfEqual(last?.program.entry, entryOf(table)),
      integerConditions: true,
    });
  }
  const changed = units
    .filter((unit, index) => unit !== last.units[index])
    .map(procedureOf)
    .filter((procedure) => procedure !== last.program.procedures.get(procedure.id));
  if (changed.length === 0) return last.program;
  const procedures = new Map(last.program.procedures);
  for (const procedure of changed) procedures.set(procedure.id, procedure);
  return { ...last.program, procedures };
}

function procedureOf(unit: Unit): Procedure {
  return unit.procedures[0].procedure;
}

function entryOf(table: FunctionTable): Entry | undefined {
  if (table.indexOf("main") !== undefined) {
    return { procedure: "main", initializers: [], arguments: "integers" };
  }
  const last = table.ids.at(-1);
  if (last === undefined) return undefined;
  return { procedure: last, initializers: [], arguments: "unknown" };
}
