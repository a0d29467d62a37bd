// What the everyday features ask of their surroundings.

import type { ProgramValues } from "../../analyses/values";
import type { Compilation } from "../../languages/compilation";
import type { Work } from "../../solvers/work";

/** Without values, a member is found by annotations and by its name. */
export interface AnalyzedProgram {
  readonly compilation: Compilation;
  readonly values?: ProgramValues;
}

/** The workspace's other programs that share a file with this one. Each is loaded in its turn. */
export interface Importers {
  /** Those whose own file has this word in it. They may lack their values. */
  naming(word: string): Iterable<Work<AnalyzedProgram | undefined>>;
  analysed(): Iterable<Work<AnalyzedProgram | undefined>>;
}

export const NO_IMPORTERS: Importers = { naming: () => [], analysed: () => [] };

/** Analyses the root file as if it had this text. What `ask` is given is valid only during the call. */
export type WhatIf = <Answer>(
  text: string,
  ask: (variant: AnalyzedProgram) => Answer,
) => Answer | undefined;
