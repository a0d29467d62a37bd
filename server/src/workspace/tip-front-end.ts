// Takes successive versions of a TIP file through parsing, names, types and lowering. Each stage
// works on one declaration at a time, and is redone only for those that an edit touched.

import { reuseIfEqual } from "../ir/equality";
import type { Entry, ProcedureId, Program } from "../ir/program";
import type { Compilation, Unit } from "../languages/compilation";
import type { Declaration } from "../languages/tip/ast";
import { lower } from "../languages/tip/lowering/lower";
import { FunctionTable, type Signature } from "../languages/tip/names/function-table";
import { resolve } from "../languages/tip/names/resolve";
import { nameOf, type Resolved } from "../languages/tip/names/resolved";
import { Placement } from "../languages/tip/placement";
import { tipSyntax } from "../languages/tip/syntax";
import type { Work } from "../solvers/work";
import type { WorkLog } from "../solvers/work-log";
import type { Environment, FrontEnd, SourceFile } from "./front-end";
import { Memo } from "./memo";
import { ParsedFile } from "./parsed-file";
import { TipCompilation } from "./tip-compilation";
import { TipDiagnostics } from "./tip-diagnostics";
import { TipTypes } from "./tip-types";

/** A result for each function, which may depend on the signatures of the others. */
type ByFunction<Result> = Memo<ProcedureId, string, Signature | undefined, Result>;

const DECLARATIONS_PER_PAUSE = 50;

export class TipFrontEnd implements FrontEnd {
  private readonly parsed = new ParsedFile(tipSyntax);
  private table = new FunctionTable([]);
  /** Resolving asks only whether a name is a function's. */
  private readonly resolved: ByFunction<Resolved> = new Memo((a, b) => !a === !b);
  private readonly types = new TipTypes();
  /** Lowering asks only how many arguments to give a function that a hole names. */
  private readonly units: ByFunction<Unit> = new Memo((a, b) => a?.arity === b?.arity);
  private readonly diagnostics = new TipDiagnostics();
  private program: Program | undefined;

  *compile({ uri, text }: SourceFile, environment: Environment, log: WorkLog): Work<Compilation> {
    const parse = yield* this.parsed.update(text, log);
    const declarations = parse.declarations.map(({ declaration }) => declaration);
    if (!this.table.fits(declarations)) this.table = new FunctionTable(declarations);
    const { table } = this;

    const typing = yield* this.types.infer(yield* this.resolveAll(declarations), log);
    // Types come before lowering, because they decide what `*p.f` means.
    const units = yield* this.lowerAll(typing.functions, log);
    const program = this.link(units, entryOf(table));

    const placement = new Placement(uri, text, table, parse.declarations);
    const checked = { parse, table, typing, placement };
    const diagnostics = yield* this.diagnostics.collect(checked, environment.tipDialect);
    const placed = parse.declarations.map(({ start, end }, index) => ({
      start,
      end,
      unit: units[index],
    }));
    return new TipCompilation({ uri, text, units: placed, diagnostics }, program, checked);
  }

  private *resolveAll(declarations: readonly Declaration[]): Work<Resolved[]> {
    const { table } = this;
    const functions: Resolved[] = [];
    for (const declaration of declarations) {
      const id = table.ids[functions.length];
      functions.push(
        this.resolved.get(id, declaration, table, (scope) => resolve(id, declaration, scope)),
      );
      if (functions.length % DECLARATIONS_PER_PAUSE === 0) yield;
    }
    this.resolved.sweep();
    return functions;
  }

  private *lowerAll(functions: readonly Resolved[], log: WorkLog): Work<Unit[]> {
    const units: Unit[] = [];
    for (const resolved of functions) {
      const unit = this.units.get(resolved.id, resolved, this.table, (scope, previous) => {
        log.record("lower", nameOf(resolved.declaration));
        const { procedure, sourceMap } = lower(resolved, scope);
        const stable = reuseIfEqual(previous?.procedures[0].procedure, procedure);
        const { occurrences, locals } = resolved;
        return { procedures: [{ procedure: stable, sourceMap }], occurrences, locals };
      });
      if (units.push(unit) % DECLARATIONS_PER_PAUSE === 0) yield;
    }
    this.units.sweep();
    return units;
  }

  /** The last program itself, if no procedure changed. */
  private link(units: readonly Unit[], entry: Entry | undefined): Program {
    const procedures = units.map((unit) => unit.procedures[0].procedure);
    const previous = this.program;
    if (previous && sameObjects([...previous.procedures.values()], procedures)) return previous;
    this.program = {
      procedures: new Map(procedures.map((procedure) => [procedure.id, procedure])),
      classes: previous?.classes ?? new Map(),
      globals: previous?.globals ?? new Map(),
      entry: reuseIfEqual(previous?.entry, entry),
      integerConditions: true,
    };
    return this.program;
  }
}

function entryOf(table: FunctionTable): Entry | undefined {
  if (table.indexOf("main") !== undefined) {
    return { procedure: "main", initializers: [], arguments: "integers" };
  }
  const last = table.ids.at(-1);
  if (last === undefined) return undefined;
  return { procedure: last, initializers: [], arguments: "unknown" };
}

function sameObjects(a: readonly unknown[], b: readonly unknown[]): boolean {
  return a.length === b.length && a.every((item, index) => item === b[index]);
}
