// Rename. Every name keeps what it stands for, or else it refuses and says why.

import { sourceText } from "../analyses/results/source-names";
import type { Compilation } from "../languages/compilation";
import { mapEach, type Work } from "../solvers/work";
import { LEXICONS } from "./names/cursor";
import { belongingWith, distinctNames, namesakesOf, namesMember } from "./names/namesakes";
import { declarationBehind, nameAt, visibleAt, type PlacedName } from "./names/occurrences";
import type { AnalyzedProgram, Importers } from "./names/program";
import { clashOf } from "./rename-clashes";

export interface Refusal {
  readonly refusal: string;
}

/** The name that a rename at this offset would change. */
export function* prepareRename(
  compilation: Compilation,
  offset: number,
): Work<PlacedName | Refusal> {
  const target = nameAt(compilation.root, offset);
  if (!target) return { refusal: "There is no name here." };
  if (target.refersTo.kind === "unresolved") {
    return { refusal: `\`${target.name}\` is not declared.` };
  }
  const declaration = declarationBehind(compilation, target);
  if (declaration && !declaration.source) return { refusal: `\`${target.name}\` is built in.` };
  if (namesMember(compilation, target) && (yield* isCalledUnnamed(target.name, compilation))) {
    return { refusal: `A qualifier's method must be called \`${target.name}\`.` };
  }
  return target;
}

/** The names to replace with `newName`. */
export function* rename(
  program: AnalyzedProgram,
  offset: number,
  newName: string,
  importers: Importers,
): Work<{ readonly names: readonly PlacedName[] } | Refusal> {
  const { compilation } = program;
  const target = yield* prepareRename(compilation, offset);
  if ("refusal" in target) return target;
  if (newName === target.name) return { names: [] };
  const unfit = yield* whyUnfit(newName, target, compilation);
  if (unfit) return { refusal: unfit };

  // A call that can reach two methods ties them together, and with them all their other calls.
  const namesakes = yield* namesakesOf(target, program, importers);
  const names = yield* belongingWith(target, namesakes, true);
  const clash = yield* clashOf(target, names, newName);
  return clash ? { refusal: clash } : { names: distinctNames(names) };
}

/** Whether the language itself calls a method of this name, as it does a qualifier's `check`. */
function* isCalledUnnamed(method: string, compilation: Compilation): Work<boolean> {
  const byProcedure = yield* mapEach(
    compilation.program.procedures.values(),
    ({ id, instructions }) =>
      instructions.some((step, node) => {
        if (step.kind !== "call" || step.callee.kind !== "method" || step.callee.name !== method)
          return false;
        const placed = compilation.sourceOf(id);
        const { callee } = placed.sourceMap.instructions[node];
        return !callee || sourceText(placed, callee) !== method;
      }),
  );
  return byProcedure.includes(true);
}

function* whyUnfit(
  name: string,
  target: PlacedName,
  compilation: Compilation,
): Work<string | undefined> {
  if (!/^[A-Za-z_]\w*$/.test(name)) {
    return "A name is made of ASCII letters, digits and `_`, and does not start with a digit.";
  }
  const { keywords, contextualKeywords } = LEXICONS[compilation.language];
  if (keywords.has(name) || contextualKeywords.has(name)) return `\`${name}\` is a keyword.`;
  const visible = yield* visibleAt(compilation, target.span.start);
  const isBuiltIn = visible.some((one) => one.name === name && !one.source);
  return isBuiltIn && !namesMember(compilation, target) ? `\`${name}\` is built in.` : undefined;
}
