// All of a file's diagnostics. A finding counts from its own unit, so an edit elsewhere only has to
// place it again; and only the units that the analyses name as changed are looked at at all.

import type { GlobalId, ProcedureId } from "../../ir/program";
import type { Compilation, PlacedUnit, Unit } from "../../languages/compilation";
import type { Diagnostic } from "../../languages/diagnostic";
import type { Work } from "../../solvers/work";
import type { Settings } from "../../workspace/settings";
import type { Snapshot } from "../../workspace/snapshot";
import { ProcedureView } from "../procedure-view";
import { Judge } from "../verdicts/judge";
import { place, type Finding, type PlacedFinding } from "./finding";
import { flowFindings } from "./flow-findings";
import { ImportFindings } from "./imports/import-findings";
import { withoutSilenced } from "./silencing";
import { unusedFunctions } from "./unused-function";
import { unusedGlobals } from "./unused-variable";
import { addsToStaticErrors, valueFindings } from "./value-findings";

/** The findings of one version, by the index of their unit, and what they depended on. */
interface Report {
  readonly units: readonly Unit[];
  readonly findings: readonly (readonly Finding[])[];
  readonly version: number;
  readonly settings: Settings;
  readonly unusedGlobals: string;
  readonly dependents: readonly ProcedureId[];
}

const NO_FINDINGS: readonly Finding[] = [];

/** Follows one program through its versions. */
export class Reporter {
  private readonly imports = new ImportFindings();
  private last: Report | undefined;
  /** The newest version's, as the analyses give them. */
  private found: readonly PlacedFinding[] = [];

  constructor(private readonly judge = new Judge()) {}

  /** The root file's diagnostics, in the order of the text. Each keeps its last verdict for now. */
  *report(snapshot: Snapshot): Work<Diagnostic[]> {
    const { compilation } = snapshot;
    const { root } = compilation;
    // What a file does not use itself, its importers may.
    const isProgram = hasMain(compilation) && !snapshot.isImported;
    const globals = isProgram ? unusedGlobals(compilation) : new Map<GlobalId, Diagnostic>();
    const { findings } = (this.last = yield* this.update(snapshot, globals));

    const all: PlacedFinding[] = [
      ...root.diagnostics,
      ...globals.values(),
      ...(isProgram ? unusedFunctions(snapshot) : []),
    ];
    findings.forEach((ofUnit, index) => {
      for (const finding of ofUnit) {
        const placed = place(compilation, finding, root.units[index].start);
        if (addsToStaticErrors(placed, compilation)) all.push(placed);
      }
    });
    this.found = all;
    return shown(snapshot, this.judge.recall(snapshot, all));
  }

  /** The diagnostics of the version just reported, after its trials. */
  *settle(snapshot: Snapshot): Work<Diagnostic[] | undefined> {
    const judged = yield* this.judge.decide(snapshot, this.found);
    return judged && shown(snapshot, judged);
  }

  private *update(snapshot: Snapshot, globals: ReadonlyMap<GlobalId, unknown>): Work<Report> {
    const { compilation, values, flows, settings } = snapshot;
    const placed = compilation.root.units;
    const atCalls = yield* this.imports.find(snapshot);
    const inputs = {
      version: values.version,
      settings,
      unusedGlobals: [...globals.keys()].join(" "),
      dependents: [...flows.dependents(), ...values.overBudget.keys(), ...atCalls.keys()],
    };
    const last = this.last && carriesOver(this.last, inputs) ? this.last : undefined;
    const changed = last?.version === values.version ? [] : values.changed;
    const stale = unitStarts(
      compilation,
      last ? [...changed, ...last.dependents, ...inputs.dependents] : [],
    );

    const units = placed.map(({ unit }) => unit);
    const findings: (readonly Finding[])[] = [];
    for (let index = 0; index < units.length; index++) {
      // After an added or removed declaration, the units are where they were counted from the end.
      const old =
        last?.units[index] === units[index]
          ? index
          : index + (last?.units.length ?? 0) - units.length;
      if (last?.units[old] === units[index] && !stale.has(placed[index].start)) {
        findings.push(last.findings[old]);
      } else {
        findings.push(findingsIn(snapshot, placed[index], globals, atCalls));
        yield;
      }
    }
    return { ...inputs, units, findings };
  }
}

function carriesOver(last: Report, now: Omit<Report, "units" | "findings">): boolean {
  const followsOn = now.version === last.version || now.version === last.version + 1;
  return followsOn && now.settings === last.settings && now.unusedGlobals === last.unusedGlobals;
}

function unitStarts(compilation: Compilation, procedures: readonly ProcedureId[]): Set<number> {
  const existing = procedures.filter((id) => compilation.program.procedures.has(id));
  const sources = existing.map((id) => compilation.sourceOf(id));
  return new Set(
    sources.filter(({ file }) => file.uri === compilation.root.uri).map(({ offset }) => offset),
  );
}

function findingsIn(
  snapshot: Snapshot,
  { unit, start }: PlacedUnit,
  globals: ReadonlyMap<GlobalId, unknown>,
  atCalls: ReadonlyMap<ProcedureId, readonly Finding[]>,
): readonly Finding[] {
  const findings = unit.procedures.flatMap((lowered) => {
    const view = new ProcedureView(snapshot, lowered, snapshot.compilation.root, start);
    return [
      ...valueFindings(snapshot, view),
      ...flowFindings(snapshot, view, unit, globals),
      ...(atCalls.get(view.procedure.id) ?? []),
    ];
  });
  return findings.length > 0 ? findings : NO_FINDINGS;
}

/** Without a `main` of its own the file is a library, or not finished, and may be used in any way. */
function hasMain(compilation: Compilation): boolean {
  const { entry } = compilation.program;
  if (!entry || entry.arguments === "unknown") return false;
  return compilation.sourceOf(entry.procedure).file.uri === compilation.root.uri;
}

function shown({ compilation, settings }: Snapshot, all: readonly Diagnostic[]): Diagnostic[] {
  const wanted = withSeverities(withoutSilenced(all, compilation), settings);
  return wanted.sort((left, right) => left.span.start - right.span.start);
}

function withSeverities(diagnostics: readonly Diagnostic[], { severity }: Settings): Diagnostic[] {
  const shown: Diagnostic[] = [];
  for (const diagnostic of diagnostics) {
    const chosen = severity[diagnostic.code];
    if (chosen !== "off") shown.push(chosen ? { ...diagnostic, severity: chosen } : diagnostic);
  }
  return shown;
}
