// Find All References. A method's are those of all that it overrides or is overridden by.

import type { Work } from "../solvers/work";
import { belongingWith, distinctNames, namesakesOf } from "./names/namesakes";
import { nameAt, type PlacedName } from "./names/occurrences";
import type { AnalyzedProgram, Importers } from "./names/program";

/** The declarations are among them. */
export function* referencesAt(
  program: AnalyzedProgram,
  offset: number,
  importers: Importers,
): Work<PlacedName[]> {
  const target = nameAt(program.compilation.root, offset);
  if (!target) return [];
  const namesakes = yield* namesakesOf(target, program, importers);
  return distinctNames(yield* belongingWith(target, namesakes, false));
}
