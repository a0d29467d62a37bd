// A finding as the protocol spells it.

import {
  DiagnosticSeverity,
  DiagnosticTag,
  type Diagnostic as ProtocolDiagnostic,
} from "vscode-languageserver";
import type { Diagnostic, DiagnosticCode, Severity } from "../languages/diagnostic";
import type { Positions } from "./positions";

const SEVERITIES: Record<Severity, DiagnosticSeverity> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

/** Editors grey these out. */
const UNNECESSARY: ReadonlySet<DiagnosticCode> = new Set([
  "dead-store",
  "unused-variable",
  "unused-function",
  "unreachable-code",
]);

export function toProtocolDiagnostic(
  { code, severity, span, message, related, witness }: Diagnostic,
  positions: Positions,
  diagnosticsPage?: string,
): ProtocolDiagnostic {
  const result: ProtocolDiagnostic = {
    range: positions.range(span),
    severity: SEVERITIES[severity],
    code,
    source: "tealtip",
    message,
  };
  if (UNNECESSARY.has(code)) result.tags = [DiagnosticTag.Unnecessary];
  if (diagnosticsPage) result.codeDescription = { href: `${diagnosticsPage}#${code}` };
  if (witness) result.data = { witness: { arguments: witness.arguments, input: witness.input } };
  if (related?.length) {
    result.relatedInformation = related.map((step) => ({
      location: positions.location(step.span),
      message: step.message,
    }));
  }
  return result;
}
