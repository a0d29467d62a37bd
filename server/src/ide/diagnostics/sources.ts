// The program's text and settings as tables, so that a finding can depend on just what it quotes.

import type { Class, ClassId, Global, GlobalId, ProcedureId } from "../../ir/program";
import { structurallyEqual } from "../../ir/equality";
import type { Compilation, Unit } from "../../languages/compilation";
import { difference } from "../../solvers/incremental/difference";
import { Mirror } from "../../solvers/incremental/mirror";
import { Modifiable, type Reader } from "../../solvers/incremental/modifiable";
import { Table } from "../../solvers/incremental/table";
import type { Work } from "../../solvers/work";
import type { Snapshot } from "../../workspace/snapshot";
import { lineBreakOf } from "../fixes/edits";
import type { ProgramView } from "../procedure-view";

export class Sources {
  /** A unit is the same object wherever it has moved, so a reader hears nothing of that. */
  readonly units = new Table<ProcedureId, Unit>();
  private readonly globals = new Mirror<GlobalId, Global>();
  private readonly classes = new Mirror<ClassId, Class>();
  private readonly style = new Modifiable<unknown>(undefined, structurallyEqual);
  private files: Compilation["files"] | undefined;

  *update({ compilation, settings }: Snapshot): Work<void> {
    const { program, root } = compilation;
    yield* this.assignUnits(compilation);
    this.globals.follow(program.globals);
    this.classes.follow(program.classes);
    this.style.write([settings.strict, settings.tipDialect, lineBreakOf(root.text)]);
  }

  /** The reader depends on all that it looks up there. */
  seenBy(reader: Reader, { compilation, values, settings }: Snapshot): ProgramView {
    const { procedures } = compilation.program;
    const exists = (id: ProcedureId): boolean => this.units.get(id, reader) !== undefined;
    this.style.read(reader);
    return {
      settings,
      values: { contextsOf: (id) => values.contextsOf(id, reader) },
      compilation: {
        language: compilation.language,
        program: {
          procedures: { has: exists, get: (id) => (exists(id) ? procedures.get(id) : undefined) },
          classes: this.classes.seenBy(reader),
          globals: this.globals.seenBy(reader),
        },
        sourceOf: (id) => {
          this.units.get(id, reader);
          return compilation.sourceOf(id);
        },
      },
    };
  }

  private *assignUnits({ files, program }: Compilation): Work<void> {
    const before = this.files;
    // If this is dropped half way, the table agrees with no version.
    this.files = undefined;
    for (const { uri, units } of files.values()) {
      const old = before?.get(uri)?.units ?? [];
      const { from, to } = difference(old, units, (left, right) => left.unit === right.unit);
      for (const { unit } of units.slice(from, to)) {
        for (const { procedure } of unit.procedures) this.units.set(procedure.id, unit);
        yield;
      }
    }
    this.files = files;
    if (this.units.size === program.procedures.size) return;
    for (const id of this.units.keys()) {
      if (!program.procedures.has(id)) this.units.set(id, undefined);
    }
  }
}

/** An id says which file it is from, so the answer never changes, and nothing needs to depend on it. */
export function isImported(compilation: Compilation, id: ProcedureId): boolean {
  const isWritten = compilation.program.procedures.has(id);
  return isWritten && compilation.sourceOf(id).file.uri !== compilation.root.uri;
}
