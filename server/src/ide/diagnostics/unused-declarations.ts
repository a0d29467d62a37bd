// Keeps the search for unused functions and globals informed of what each edit has changed.

import { Unused } from "../../analyses/flows/unused";
import { reuseIfEqual } from "../../ir/equality";
import type { GlobalId, ProcedureId } from "../../ir/program";
import type { Compilation } from "../../languages/compilation";
import type { Diagnostic } from "../../languages/diagnostic";
import { Table, type Unsubscribe } from "../../solvers/incremental/table";
import type { Work } from "../../solvers/work";
import type { Snapshot } from "../../workspace/snapshot";
import { viewOf } from "../procedure-view";
import type { Sources } from "./sources";
import { unusedFunction, wordsInBrokenCode } from "./unused-function";
import { unusedGlobal } from "./unused-variable";

export class UnusedDeclarations {
  /** Those that are reported. */
  readonly globals = new Table<GlobalId, true>();
  private readonly unused = new Unused();
  private readonly changed = new Set<ProcedureId>();
  /** A constructor's text has methods in it, and so can change while its unit stays the same. */
  private readonly broken = new Set<ProcedureId>();
  private watching: Unsubscribe | undefined;
  private diagnostics = new Map<ProcedureId | GlobalId, Diagnostic>();

  constructor({ units }: Sources) {
    units.watch((id) => this.changed.add(id));
  }

  *update(snapshot: Snapshot): Work<Diagnostic[]> {
    this.watching ??= snapshot.values.unreached.watch((id) => this.changed.add(id));
    for (const id of this.broken) this.changed.add(id);
    for (const id of this.changed) {
      this.read(id, snapshot);
      this.changed.delete(id);
      yield;
    }
    this.unused.setGlobals(snapshot.compilation.program.globals);
    this.unused.settle(snapshot.log);

    // What a file does not use itself, its importers may.
    const isProgram = hasMain(snapshot.compilation) && !snapshot.isImported;
    this.diagnostics = isProgram ? yield* this.describe(snapshot) : new Map();
    const reported = [...this.unused.unreadGlobals].filter((id) => this.diagnostics.has(id));
    this.globals.assign(new Map(reported.map((id) => [id, true])));
    return [...this.diagnostics.values()];
  }

  private read(id: ProcedureId, snapshot: Snapshot): void {
    const { compilation, values, log } = snapshot;
    const procedure = compilation.program.procedures.get(id);
    log.visit();
    if (procedure?.broken) this.broken.add(id);
    else this.broken.delete(id);
    if (!procedure) return this.unused.deleteProcedure(id);
    const words = procedure.broken ? wordsInBrokenCode(viewOf(snapshot, id)) : [];
    this.unused.setProcedure(procedure, !values.unreached.get(id), words);
  }

  private *describe(snapshot: Snapshot): Work<Map<ProcedureId | GlobalId, Diagnostic>> {
    const { unused } = this;
    const { compilation } = snapshot;
    const diagnostics = new Map<ProcedureId | GlobalId, Diagnostic>();
    const add = (id: ProcedureId | GlobalId, diagnostic: Diagnostic | undefined): void => {
      if (diagnostic?.span.uri !== compilation.root.uri) return;
      diagnostics.set(id, reuseIfEqual(this.diagnostics.get(id), diagnostic));
    };
    for (const id of unused.unreadGlobals) add(id, unusedGlobal(compilation, id));

    // A name that is declared twice has its error already.
    const errors = unused.procedures.size > 0 ? compilation.root.diagnostics : [];
    const reported = new Set(errors.map(({ span }) => span.start));
    for (const id of unused.procedures) {
      const diagnostic = unusedFunction(viewOf(snapshot, id), unused.isMentioned(id));
      if (!reported.has(diagnostic.span.start)) add(id, diagnostic);
      yield;
    }
    return diagnostics;
  }
}

/** Without a `main` of its own the file is a library, or not finished, and may be used in any way. */
function hasMain(compilation: Compilation): boolean {
  const { entry } = compilation.program;
  if (!entry || entry.arguments === "unknown") return false;
  return compilation.sourceOf(entry.procedure).file.uri === compilation.root.uri;
}
