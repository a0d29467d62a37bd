// The other places in this file where the name under the cursor is read or written.

import type { Span } from "../languages/span";
import type { Work } from "../solvers/work";
import { NO_IMPORTERS, type AnalyzedProgram } from "./names/program";
import { referencesAt } from "./references";

export interface Highlight {
  readonly span: Span;
  readonly kind: "read" | "write" | "mention";
}

const KINDS = { read: "read", write: "write", declaration: "mention", import: "mention" } as const;

export function* highlightsAt(program: AnalyzedProgram, offset: number): Work<Highlight[]> {
  return (yield* referencesAt(program, offset, NO_IMPORTERS))
    .filter(({ file }) => file === program.compilation.root)
    .map(({ span, role }) => ({ span, kind: KINDS[role] }));
}
