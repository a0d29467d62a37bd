// Go to Definition: where a name is declared. What a call really enters is `implementation.ts`.

import type { FileSpan } from "../languages/span";
import type { Work } from "../solvers/work";
import { isMember, membersOf } from "./names/members";
import { declarationBehind, localBehind, nameAt, namesSpelled } from "./names/occurrences";
import type { PlacedName } from "./names/occurrences";
import type { AnalyzedProgram } from "./names/program";

export function* definitionsAt(program: AnalyzedProgram, offset: number): Work<FileSpan[]> {
  const { compilation } = program;
  const name = nameAt(compilation.root, offset);
  if (!name) return [];

  const declared = localBehind(name)?.span ?? declarationBehind(compilation, name)?.source?.name;
  if (declared) return [declared];
  if (!isMember(name.refersTo)) return [];
  if (compilation.language === "tip") return yield* recordLiteralsWith(name);
  return (yield* membersOf(program)).reachedBy(name).map(({ source }) => source.name);
}

/** TIP never declares a field. The nearest thing is a record literal that gives it a value. */
function* recordLiteralsWith({ file, name }: PlacedName): Work<FileSpan[]> {
  const colon = /\s*:/y;
  const spans = (yield* namesSpelled([file], name)).map(({ span }) => span);
  return spans.filter(({ end }) => {
    colon.lastIndex = end;
    return colon.test(file.text);
  });
}
