// One array of findings, for scripts.

import type { Finding, Place } from "./finding";

export function jsonReport(findings: readonly Finding[]): string {
  const items = findings.map(({ place, severity, code, message, related, witness }) => ({
    ...fieldsOf(place),
    severity,
    code,
    message,
    related: related.map((step) => ({ ...fieldsOf(step.place), message: step.message })),
    witness,
  }));
  return `${JSON.stringify(items, undefined, 2)}\n`;
}

function fieldsOf({ file, line, column, endLine, endColumn }: Place): Omit<Place, "source"> {
  return { file, line, column, endLine, endColumn };
}
