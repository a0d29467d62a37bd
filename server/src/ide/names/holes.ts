// The member names in code that did not parse. The front ends cannot tell what those belong to, but
// a rename must not leave them behind.

import type { CompiledFile, Occurrence, PlacedUnit } from "../../languages/compilation";
import { shifted, type Span } from "../../languages/span";
import { scan } from "../../languages/syntax/scanner";
import { LEXICONS } from "./cursor";

export function occurrencesOf(
  { unit, start }: PlacedUnit,
  file: CompiledFile,
): readonly Occurrence[] {
  const holes = unit.procedures.flatMap(({ procedure, sourceMap }) => {
    if (!procedure.broken) return [];
    const sources = sourceMap.instructions.filter(
      (_, node) => procedure.instructions[node].kind === "hole",
    );
    return sources.map(({ span }) => span);
  });
  if (holes.length === 0) return unit.occurrences;
  const members = holes.flatMap((hole) =>
    membersIn(hole, file.text.slice(start + hole.start, start + hole.end)),
  );
  return [
    ...new Map([...unit.occurrences, ...members].map((one) => [one.span.start, one])).values(),
  ];
}

/** A word after a `.` on the same line. Either language's scanner finds those. */
function membersIn(hole: Span, text: string): Occurrence[] {
  const tokens = scan(text, LEXICONS.teal);
  return tokens.flatMap((token, index): Occurrence[] => {
    const isWord = token.kind === "name" || token.kind === "keyword";
    if (!isWord || token.startsLine || tokens[index - 1]?.text !== ".") return [];
    const kind = tokens[index + 1]?.text === "(" ? "method" : "field";
    return [
      { span: shifted(token, hole.start), name: token.text, role: "read", refersTo: { kind } },
    ];
  });
}
