// All of a file's diagnostics. A finding counts from its own unit, so an edit elsewhere at most has to
// place it again. One that has neither changed nor moved is the same object as in the version before.

import type { Diagnostic, Severity } from "../../languages/diagnostic";
import type { Work } from "../../solvers/work";
import type { Snapshot } from "../../workspace/snapshot";
import { Judge } from "../verdicts/judge";
import { Targets } from "../verdicts/targets";
import type { PlacedFinding } from "./finding";
import { Placements } from "./placements";
import { ProcedureFindings } from "./procedure-findings";
import { Silencer } from "./silencing";
import { Sources } from "./sources";
import { UnusedDeclarations } from "./unused-declarations";
import { addsToStaticErrors } from "./value-findings";

/** Follows one program through its versions. */
export class Reporter {
  private readonly sources = new Sources();
  private readonly unused = new UnusedDeclarations(this.sources);
  private readonly findings = new ProcedureFindings(this.sources, this.unused.globals);
  private readonly targets = new Targets(this.sources);
  private readonly silencer = new Silencer();
  private readonly placements = new Placements();
  private readonly regraded = new WeakMap<Diagnostic, Diagnostic>();
  /** The newest version's, as the analyses give them. */
  private found: readonly PlacedFinding[] = [];

  constructor(private readonly judge = new Judge()) {}

  /** The root file's diagnostics, in the order of the text. Each keeps its last verdict for now. */
  *report(snapshot: Snapshot): Work<Diagnostic[]> {
    const { compilation } = snapshot;
    yield* this.sources.update(snapshot);
    const unused = yield* this.unused.update(snapshot);
    yield* this.findings.update(snapshot);
    const placed = yield* this.placements.of(this.findings.byProcedure, compilation);
    const news = placed.filter((finding) => addsToStaticErrors(finding, compilation));
    this.found = [...compilation.root.diagnostics, ...unused, ...news];
    const judged = this.judge.recall(snapshot, this.found);
    yield;
    return this.shown(snapshot, judged);
  }

  /** The diagnostics of the version just reported, after its trials. */
  *settle(snapshot: Snapshot): Work<Diagnostic[] | undefined> {
    const judged = yield* this.judge.decide(snapshot, this.found, this.targets);
    return judged && this.shown(snapshot, judged);
  }

  private shown({ compilation, settings }: Snapshot, all: readonly Diagnostic[]): Diagnostic[] {
    const sorted = all.toSorted((left, right) => left.span.start - right.span.start);
    const shown: Diagnostic[] = [];
    for (const diagnostic of this.silencer.filter(sorted, compilation)) {
      const chosen = settings.severity[diagnostic.code];
      if (chosen !== "off") shown.push(chosen ? this.withSeverity(diagnostic, chosen) : diagnostic);
    }
    return shown;
  }

  private withSeverity(diagnostic: Diagnostic, severity: Severity): Diagnostic {
    const old = this.regraded.get(diagnostic);
    const regraded = old?.severity === severity ? old : { ...diagnostic, severity };
    this.regraded.set(diagnostic, regraded);
    return regraded;
  }
}
