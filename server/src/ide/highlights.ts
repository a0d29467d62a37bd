// The other places in this file where the name under the cursor is read or written.

import type { Span } from "../languages/span";
import { finish } from "../solvers/work";
import type { AnalyzedProgram } from "./names/program";
import { referencesAt } from "./references";

export interface Highlight {
  readonly span: Span;
  readonly kind: "read" | "write" | "mention";
}

const KINDS = { read: "read", write: "write", declaration: "mention", import: "mention" } as const;

export function highlightsAt(program: AnalyzedProgram, offset: number): Highlight[] {
  return finish(referencesAt(program, offset, () => []))
    .filter(({ file }) => file === program.compilation.root)
    .map(({ span, role }) => ({ span, kind: KINDS[role] }));
}
