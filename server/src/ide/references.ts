// Find All References. A method's are those of all that it overrides or is overridden by.

import { belongingWith, distinctNames, namesakesOf } from "./names/namesakes";
import { nameAt, type PlacedName } from "./names/occurrences";
import type { AnalyzedProgram, Importers } from "./names/program";

/** The declarations are among them. */
export function referencesAt(
  program: AnalyzedProgram,
  offset: number,
  importers: Importers,
): PlacedName[] {
  const target = nameAt(program.compilation.root, offset);
  if (!target) return [];
  return distinctNames(belongingWith(target, namesakesOf(target, program, importers), false));
}
