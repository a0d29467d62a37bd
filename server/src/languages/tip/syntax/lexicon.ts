import { words, type Lexicon } from "../../syntax/tokens";

export const tipLexicon: Lexicon = {
  keywords: words("alloc else if input null output return var while"),
  contextualKeywords: words("assert error malloc poly"),
  pairs: words("== !="),
  signs: new Map(Object.entries({ "≔": "=", "←": "=", "¬": "!", "∧": "&&", "∨": "||" })),
  hasStrings: false,
};
