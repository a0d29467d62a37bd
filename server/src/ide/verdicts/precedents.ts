// The verdicts of the last version that was tried, found again in a later text. While trials run or
// the text is broken they stand in for new ones, so that no squiggle changes colour under the cursor.

import type { Compilation } from "../../languages/compilation";
import type { FileSpan } from "../../languages/span";
import { append } from "../../solvers/collections";
import type { PlacedFinding } from "../diagnostics/finding";
import { Relocation, textsOf, type Texts } from "./relocation";
import { caseOf, type Case, type Verdict } from "./verdict";

export class Precedents {
  private readonly texts: Texts;

  constructor(
    compilation: Compilation,
    private readonly cases: readonly Case[],
  ) {
    this.texts = textsOf(compilation);
  }

  get hasVerdicts(): boolean {
    return this.cases.some(({ verdict }) => verdict);
  }

  /** Broken code blurs what the analysis is certain of, so there the old certainty stands too. */
  casesFor(now: Compilation, findings: readonly PlacedFinding[], isBroken: boolean): Case[] {
    const relocation = new Relocation(this.texts, now);
    const atStart = new Map<number, PlacedFinding[]>();
    for (const finding of findings) {
      if (finding.suspicion) append(atStart, finding.span.start, finding);
    }

    const cases: Case[] = [];
    for (const { finding, isCertain, verdict: old } of this.cases) {
      const span = relocation.follow(finding.span);
      if (!span) continue;
      const verdict = old && moved(old, relocation);
      const candidates = (atStart.get(span.start) ?? []).filter(
        ({ code }) => code === finding.code,
      );
      const successor = candidates.find((one) => one.span.end === span.end) ?? candidates.at(0);
      if (successor && (successor.span.end === span.end || finding.suspicion)) {
        cases.push(
          isBroken ? { finding: successor, isCertain, verdict } : caseOf(successor, verdict),
        );
      } else if (!finding.suspicion) {
        // The analysis never spoke of it, so its silence now says nothing.
        const hasMoved = span !== finding.span;
        cases.push(
          caseOf(hasMoved ? { ...finding, span: { ...finding.span, ...span } } : finding, verdict),
        );
      }
    }
    return cases;
  }
}

/** Steps of the path that lie in changed text are left out. */
function moved(verdict: Verdict, relocation: Relocation): Verdict {
  if (verdict.kind !== "seen" || !verdict.related) return verdict;
  if (verdict.related.every(({ span }) => relocation.untouched(span) === span)) return verdict;
  const related: { span: FileSpan; message: string }[] = [];
  for (const { span: was, message } of verdict.related) {
    const span = relocation.untouched(was);
    if (span) related.push({ span, message });
  }
  return { ...verdict, related };
}
