// Puts one version's findings on trial, and remembers the verdicts for the versions that follow.

import { failureSpan, spanOfPoint } from "../../interpreter/report";
import { is } from "../../interpreter/values";
import { structurallyEqual } from "../../ir/equality";
import type { Compilation } from "../../languages/compilation";
import type { Diagnostic } from "../../languages/diagnostic";
import type { Work } from "../../solvers/work";
import { budgetFor } from "../../trials/budget";
import { keyOfGoal } from "../../trials/goals";
import { phraseOf } from "../../trials/inputs";
import { runTrials, type Refutation, type TrialResults } from "../../trials/trials";
import type { Snapshot } from "../../workspace/snapshot";
import type { PlacedFinding, Suspicion } from "../diagnostics/finding";
import { failureVerdict } from "./failure-words";
import { Precedents } from "./precedents";
import type { Targets } from "./targets";
import { caseOf, judged, type Case, type Verdict } from "./verdict";

/** A finding as it was last shown, and why. */
interface Sentence extends Omit<Case, "finding"> {
  readonly isStrict: boolean;
  readonly diagnostic: Diagnostic;
}

export class Judge {
  private readonly sentences = new WeakMap<PlacedFinding, Sentence>();
  private precedents: Precedents | undefined;

  constructor(private readonly budgetOf = budgetFor) {}

  /** At once, with no trial: each finding keeps the verdict that it last had. */
  recall(snapshot: Snapshot, findings: readonly PlacedFinding[]): readonly Diagnostic[] {
    const { compilation, settings } = snapshot;
    if (!settings.trials) return findings;
    const cases = this.precedents?.casesFor(compilation, findings, hasStaticErrors(compilation));
    return this.sentence(snapshot, findings, cases);
  }

  /** Gives nothing if what `recall` gave stands. Text with errors is not run, so there it does. */
  *decide(
    snapshot: Snapshot,
    findings: readonly PlacedFinding[],
    targets: Targets,
  ): Work<Diagnostic[] | undefined> {
    const { compilation, settings } = snapshot;
    if (!settings.trials || hasStaticErrors(compilation)) return undefined;
    const target = yield* targets.of(snapshot, findings);
    const results = target && (yield* runTrials(target, this.budgetOf(target.program)));
    const cases = results
      ? yield* casesOf(snapshot, findings, results)
      : findings.filter(({ suspicion }) => suspicion).map((finding) => caseOf(finding));

    const hadVerdicts = this.precedents?.hasVerdicts;
    this.precedents = cases.length > 0 ? new Precedents(compilation, cases) : undefined;
    const isNews = hadVerdicts || this.precedents?.hasVerdicts;
    return isNews ? this.sentence(snapshot, findings, cases) : undefined;
  }

  /** Every finding stays, and the failures that no finding foresaw are added. */
  private sentence(
    { settings }: Snapshot,
    findings: readonly PlacedFinding[],
    cases: readonly Case[] = [],
  ): Diagnostic[] {
    const unsentenced = new Map(cases.map((one) => [one.finding, one]));
    const all = findings.map((finding) => {
      const one = unsentenced.get(finding) ?? caseOf(finding);
      unsentenced.delete(finding);
      return one;
    });
    return [...all, ...unsentenced.values()].map((one) => this.diagnosticOf(one, settings.strict));
  }

  /** The same object as last time, if the finding is, and its verdict is equal. */
  private diagnosticOf(now: Case, isStrict: boolean): Diagnostic {
    const { finding, isCertain, verdict } = now;
    if (!finding.suspicion && !verdict) return finding;
    const old = this.sentences.get(finding);
    const stands =
      old?.isStrict === isStrict &&
      old.isCertain === isCertain &&
      structurallyEqual(old.verdict, verdict);
    if (stands) return old.diagnostic;
    const diagnostic = judged(now, isStrict);
    this.sentences.set(finding, { isStrict, isCertain, verdict, diagnostic });
    return diagnostic;
  }
}

function hasStaticErrors({ files }: Compilation): boolean {
  return [...files.values()].some(({ diagnostics }) =>
    diagnostics.some(({ severity }) => severity === "error"),
  );
}

function* casesOf(
  snapshot: Snapshot,
  findings: readonly PlacedFinding[],
  results: TrialResults,
): Work<Case[]> {
  const cases: Case[] = [];
  const unforeseen = new Set(results.refutations.values());
  for (const finding of findings) {
    const { suspicion } = finding;
    if (!suspicion) continue;
    const refutations = suspicion.goals.flatMap(
      (goal) => results.refutations.get(keyOfGoal(goal)) ?? [],
    );
    const own = refutations.filter((refutation) => concerns(refutation, suspicion));
    own.forEach((refutation) => unforeseen.delete(refutation));

    if (own.length > 0) cases.push(caseOf(finding, failureVerdict(snapshot, own[0])));
    else if (refutations.length > 0) cases.push(caseOf(finding));
    else cases.push(caseOf(finding, verdictWithoutFailure(snapshot, suspicion, results)));
    yield;
  }
  for (const refutation of unforeseen) {
    const finding = findingFor(snapshot.compilation, refutation);
    cases.push(caseOf(finding, failureVerdict(snapshot, refutation)));
    yield;
  }
  return cases;
}

/** One dereference may be where the addresses of several locals end up. */
function concerns({ trial }: Refutation, { local }: Suspicion): boolean {
  const pointer = trial.failing?.operands[0] ?? null;
  if (!local || !is("pointer", pointer) || pointer.cell.kind !== "stack") return !local;
  const { frame, variable } = pointer.cell;
  return frame.procedure.id === local.procedure && variable === local.variable;
}

function verdictWithoutFailure(
  { compilation }: Snapshot,
  { goals, declaration }: Suspicion,
  results: TrialResults,
): Verdict | undefined {
  const [sighting] = goals.flatMap((goal) => results.sightings.get(keyOfGoal(goal)) ?? []);
  if (sighting) {
    const phrase = phraseOf(compilation.program, sighting.input);
    return { kind: "seen", message: `${declaration}, but ${phrase} it gets ${sighting.value}` };
  }
  const runs = Math.max(0, ...goals.map((goal) => results.runsThrough(goal)));
  return runs > 0 ? { kind: "held", runs } : undefined;
}

function findingFor(compilation: Compilation, { goal, trial }: Refutation): PlacedFinding {
  const failure = trial.outcome.failure!;
  const span = goal.inImport ? spanOfPoint(compilation, goal) : failureSpan(compilation, failure);
  return { code: goal.code, severity: "warning", span, message: failure.message };
}
