// The findings of each procedure of the root file. They are worded again only when something that
// went into them has changed: a result of an analysis, or the text of a procedure along a path.

import { structurallyEqual } from "../../ir/equality";
import type { GlobalId, ProcedureId } from "../../ir/program";
import { append } from "../../solvers/collections";
import { Agenda } from "../../solvers/incremental/agenda";
import type { Reader } from "../../solvers/incremental/modifiable";
import type { ReadonlyTable } from "../../solvers/incremental/table";
import type { Work } from "../../solvers/work";
import type { Snapshot } from "../../workspace/snapshot";
import { viewOf } from "../procedure-view";
import { mergedContexts } from "./analysis-limit";
import type { Finding } from "./finding";
import { factsAbout, flowFindings } from "./flow-findings";
import { ImportFindings } from "./imports/import-findings";
import { isImported, type Sources } from "./sources";
import { valueFindings } from "./value-findings";

export class ProcedureFindings {
  private readonly found = new Map<ProcedureId, readonly Finding[]>();
  private readonly agenda = new Agenda<ProcedureId>();
  private readonly imports: ImportFindings;

  constructor(
    private readonly sources: Sources,
    private readonly unusedGlobals: ReadonlyTable<GlobalId, unknown>,
  ) {
    this.imports = new ImportFindings(sources);
    sources.units.watch((id) => this.agenda.add(id));
  }

  /** Those that have any, in an order that depends on history. */
  get byProcedure(): ReadonlyMap<ProcedureId, readonly Finding[]> {
    return this.found;
  }

  *update(snapshot: Snapshot): Work<void> {
    yield* this.imports.update(snapshot);
    yield* this.agenda.propagate(snapshot.log, (id, reader) => this.redo(id, snapshot, reader));
  }

  private *redo(id: ProcedureId, snapshot: Snapshot, reader: Reader): Work<void> {
    const { compilation, values, flows, log } = snapshot;
    const unit = this.sources.units.get(id);
    if (!unit || isImported(compilation, id)) {
      this.agenda.remove(id);
      this.found.delete(id);
      return;
    }

    const program = this.sources.seenBy(reader, snapshot);
    const view = viewOf(program, id);
    log.record("findings", view.procedure.name);
    const facts = factsAbout(view.procedure, flows, this.unusedGlobals, reader);
    const findings = [
      ...valueFindings(view, program.settings.strict),
      ...(values.overBudget.get(id, reader) ? [mergedContexts(view)] : []),
      ...(yield* flowFindings(program, view, unit, facts)),
      ...(yield* this.imports.atCallsOf(id, snapshot, reader)),
    ];
    if (findings.length > 0) this.found.set(id, reusing(this.found.get(id) ?? [], findings));
    else this.found.delete(id);
  }
}

/** A finding that is equal to an old one is that object, so that later steps can go by identity. */
function reusing(old: readonly Finding[], findings: readonly Finding[]): Finding[] {
  const unused = new Map<number, Finding[]>();
  for (const finding of old) append(unused, finding.span.start, finding);
  return findings.map((finding) => {
    const neighbours = unused.get(finding.span.start) ?? [];
    const index = neighbours.findIndex((one) => structurallyEqual(one, finding));
    return index < 0 ? finding : neighbours.splice(index, 1)[0];
  });
}
