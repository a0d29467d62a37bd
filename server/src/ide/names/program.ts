// What the everyday features ask of their surroundings.

import type { ProgramValues } from "../../analyses/values";
import type { Compilation } from "../../languages/compilation";

/** Without values, a member is found by annotations and by its name. */
export interface AnalyzedProgram {
  readonly compilation: Compilation;
  readonly values?: ProgramValues;
}

/**
 * The workspace's other programs that share a file with this one. With a word, only those whose own file
 * has that word in it. Each may have to be compiled when its turn comes, so pause between them.
 */
export type Importers = (word?: string) => Iterable<AnalyzedProgram>;

/** Analyses the root file as if it had this text. What `ask` is given is valid only during the call. */
export type WhatIf = <Answer>(
  text: string,
  ask: (variant: AnalyzedProgram) => Answer,
) => Answer | undefined;
