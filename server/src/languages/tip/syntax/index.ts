// TIP's syntax, as the incremental parser needs it.

import type { Syntax } from "../../syntax/syntax";
import type { Declaration } from "../ast";
import { endOfDeclaration, startsFunction } from "./boundaries";
import { parseDeclaration } from "./declarations";
import { tipLexicon } from "./lexicon";

export { tipLexicon };

export const tipSyntax: Syntax<Declaration> = {
  lexicon: tipLexicon,
  endOfDeclaration,
  dependsOnBeingAlone: (tokens) => !startsFunction(tokens, 0),
  parse: parseDeclaration,
  nameOf: (declaration) => (declaration.kind === "function" ? declaration.name.text : "(fragment)"),
};
