// Teal's syntax, as the incremental parser needs it.

import { syntaxError } from "../../syntax/problems";
import type { PlacedDeclaration, Problem, Syntax } from "../../syntax/syntax";
import type { Declaration } from "../ast";
import { endOfDeclaration } from "./boundaries";
import { parseDeclaration } from "./declarations";
import { tealLexicon } from "./lexicon";
import { recognizeNamesake } from "./namesakes";

export { tealLexicon };

export const tealSyntax: Syntax<Declaration> = {
  lexicon: tealLexicon,
  endOfDeclaration: (tokens) => endOfDeclaration(tokens, 0),
  parse: parseDeclaration,
  nameOf,
  recognizeForeign: recognizeNamesake,
  checkOrder: lateImports,
};

function nameOf(declaration: Declaration): string {
  if (declaration.kind === "var") return declaration.binding.name.text;
  return "name" in declaration ? declaration.name.text : "(statement)";
}

function lateImports(declarations: readonly PlacedDeclaration<Declaration>[]): Problem[] {
  const firstOther = declarations.findIndex(
    ({ declaration }) => !["import", "hole"].includes(declaration.kind),
  );
  return declarations
    .filter(
      ({ declaration }, index) =>
        declaration.kind === "import" && firstOther >= 0 && index > firstOther,
    )
    .map((late) => syntaxError(late, "an import must come before all declarations"));
}
