// What an imported file is told when it is judged by itself, with unknown arguments. Those findings
// are its own, and its importers need not hear them again at each call.

import { FlowAnalysis } from "../../../analyses/flows/flow-analysis";
import type { Flows } from "../../../analyses/flows/flows";
import { readsOf } from "../../../analyses/flows/reads";
import { ValueAnalysis, type ProgramValues } from "../../../analyses/values";
import type { Procedure, ProcedureId, Program } from "../../../ir/program";
import type { Compilation } from "../../../languages/compilation";
import { Modifiable, type Reader } from "../../../solvers/incremental/modifiable";
import type { Work } from "../../../solvers/work";
import type { Snapshot } from "../../../workspace/snapshot";

export interface Verdict {
  readonly values: ProgramValues;
  readonly flows: Flows;
}

/** Follows one library through the versions of an importer. */
export class LibraryAlone {
  private readonly values = new ValueAnalysis();
  private readonly flows = new FlowAnalysis();
  private readonly hasMain = new Modifiable(false);
  private latest: { readonly compilation: Compilation; readonly verdict?: Verdict } | undefined;

  constructor(private readonly uri: string) {}

  /** Nothing for a file with a `main`, since that is judged only by what its `main` does. */
  verdictFor(reader: Reader): Verdict | undefined {
    return this.hasMain.read(reader) ? undefined : this.latest?.verdict;
  }

  *update({ compilation, log }: Snapshot): Work<void> {
    if (this.latest?.compilation === compilation) return;
    this.latest = undefined;
    const { units } = compilation.files.get(this.uri)!;
    const own = units.flatMap(({ unit }) => unit.procedures.map(({ procedure }) => procedure));
    this.hasMain.write(own.some(({ name }) => name === "main"));
    if (this.hasMain.read()) {
      this.latest = { compilation };
      return;
    }
    const procedures = withAllTheyUse(compilation.program, own);
    const program = { ...compilation.program, procedures, entry: undefined };
    const values = yield* this.values.analyze(program, log);
    const flows = yield* this.flows.analyze(program, values, log);
    this.latest = { compilation, verdict: { values, flows } };
  }
}

function withAllTheyUse(program: Program, own: readonly Procedure[]): Map<ProcedureId, Procedure> {
  const found = new Map<ProcedureId, Procedure>();
  const add = (id: ProcedureId): void => {
    const procedure = program.procedures.get(id);
    if (procedure) found.set(id, procedure);
  };
  for (const { id } of own) add(id);
  for (const procedure of found.values()) {
    const { procedures, classes } = readsOf(procedure);
    procedures.forEach(add);
    for (const id of [procedure.owner ?? "", ...classes])
      program.classes.get(id)?.methods.forEach(add);
  }
  return found;
}
