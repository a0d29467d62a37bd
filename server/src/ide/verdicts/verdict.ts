// What trials have shown about a finding, and how that decides its severity and its words.

import type { Diagnostic } from "../../languages/diagnostic";
import type { PlacedFinding } from "../diagnostics/finding";

/** An operation that no trial reached has none. */
export type Verdict =
  | ({ readonly kind: "seen" } & Pick<Diagnostic, "message" | "related" | "witness">)
  | { readonly kind: "held"; readonly runs: number };

export interface Case {
  /** One that only a trial found has no suspicion. */
  readonly finding: PlacedFinding;
  /** The analysis says that it fails whenever it is reached. */
  readonly isCertain: boolean;
  readonly verdict?: Verdict;
}

export function caseOf(finding: PlacedFinding, verdict?: Verdict): Case {
  return { finding, isCertain: finding.suspicion?.isCertain ?? false, verdict };
}

/** This is the table under "Severities" in docs/diagnostics.md. */
export function judged(
  { finding: found, isCertain, verdict }: Case,
  isStrict: boolean,
): Diagnostic {
  const { suspicion, ...finding } = found;
  const advised = (text: string): string =>
    suspicion?.advice ? `${text}; ${suspicion.advice}` : text;

  if (verdict?.kind === "seen") {
    const { message, related, witness } = verdict;
    const severity = isCertain ? "error" : "warning";
    return { ...finding, severity, message: advised(message), related, witness };
  }
  if (isCertain) return { ...finding, severity: "error" };
  if (!suspicion || !verdict) return finding;

  const effort = `it held in ${verdict.runs} ${verdict.runs === 1 ? "trial" : "trials"}`;
  return {
    ...finding,
    severity: isStrict ? "warning" : "info",
    message: advised(`could not prove that ${suspicion.claim}; ${effort}`),
    // The rest of the analysis's path may be one that no run takes.
    related: finding.related?.slice(0, 1).map(({ span, message }) => ({
      span,
      message: `the doubt starts here: ${message}`,
    })),
  };
}
