// All of a file's diagnostics. Each finding is cached with its procedure and counts from there, so
// an edit elsewhere only has to place it again.

import type { Diagnostic } from "../../languages/diagnostic";
import type { Work } from "../../solvers/work";
import type { Settings } from "../../workspace/settings";
import type { Snapshot } from "../../workspace/snapshot";
import { flowDiagnostics } from "./flow-diagnostics";
import { withoutSilenced } from "./silencing";
import { valueDiagnostics } from "./value-diagnostics";

/** The root file's, in the order of the text. */
export function* diagnosticsOf(snapshot: Snapshot): Work<Diagnostic[]> {
  const { compilation, settings } = snapshot;
  const fromValues = yield* valueDiagnostics(snapshot);
  const fromFlows = yield* flowDiagnostics(snapshot);
  const all = [...compilation.root.diagnostics, ...fromValues, ...fromFlows];
  const shown = withSeverities(withoutSilenced(all, compilation), settings);
  return shown.sort((left, right) => left.span.start - right.span.start);
}

function withSeverities(diagnostics: readonly Diagnostic[], { severity }: Settings): Diagnostic[] {
  const shown: Diagnostic[] = [];
  for (const diagnostic of diagnostics) {
    const chosen = severity[diagnostic.code];
    if (chosen !== "off") shown.push(chosen ? { ...diagnostic, severity: chosen } : diagnostic);
  }
  return shown;
}
