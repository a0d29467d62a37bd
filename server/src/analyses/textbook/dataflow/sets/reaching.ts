// Reaching definitions (Møller and Schwartzbach, section 5.6): forward, on some path.

import type { NodeId } from "../../../../ir/instructions";
import type { Span } from "../../../../languages/span";
import { append, cached } from "../../../../solvers/collections";
import { positionText, sourceText } from "../../../results/source-names";
import type { Location } from "../memory/locations";
import type { Scope } from "../scope";
import { add, kill } from "./changes";
import { setAnalysis, type SetProblem } from "./set-analysis";

export const reaching = setAnalysis(
  "reaching",
  "Assignments that may have given a variable its current value",
  "forward",
  reachingDefinitions,
);

/** An instruction that may write a variable. The entry defines whatever comes from outside. */
export interface Definition {
  readonly node: NodeId;
  readonly variable: Location;
}

export function reachingDefinitions(scope: Scope): SetProblem<Definition> {
  const incoming = [...scope.variables.keys()].filter(
    (variable) => variable.kind === "global" || scope.parameters.includes(variable),
  );
  const madeAt = scope.procedure.instructions.map((_, node): Definition[] => {
    const written = node === 0 ? incoming : scope.accessAt(node).mayWrite;
    return written
      .filter((one) => scope.variables.has(one))
      .map((variable) => ({ node, variable }));
  });
  const ofVariable = new Map<Location, Definition[]>();
  for (const definition of madeAt.flat()) append(ofVariable, definition.variable, definition);
  return {
    paths: "some",
    members: named(scope, madeAt.flat()),
    boundary: [],
    // ⟦x = e⟧(S) = (S ↓ x) ∪ {x = e}
    transfer(node) {
      const { mustWrite } = scope.accessAt(node);
      const overwritten = mustWrite.flatMap((variable) => ofVariable.get(variable) ?? []);
      return [kill(scope.namesOf(mustWrite), overwritten), add(madeAt[node])];
    },
  };
}

/** By the text of their statements, with a position where two read alike. Parameters go unnamed. */
function named(scope: Scope, definitions: readonly Definition[]): Map<Definition, string> {
  const spans = new Map<Definition, Span>();
  const spansReading = new Map<string, Set<Span>>();
  for (const definition of definitions) {
    const span = scope.statementAround(definition.node)?.span;
    if (span === undefined) continue;
    spans.set(definition, span);
    const text = sourceText(scope.placed, span);
    cached(spansReading, text, () => new Set()).add(span);
  }
  const nameOf = (span: Span): string => {
    const text = sourceText(scope.placed, span);
    return spansReading.get(text)!.size > 1 ? `${text}@${positionText(scope.placed, span)}` : text;
  };
  return new Map(Array.from(spans, ([definition, span]) => [definition, nameOf(span)]));
}
