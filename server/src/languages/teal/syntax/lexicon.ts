import { words, type Lexicon } from "../../syntax/tokens";

export const tealLexicon: Lexicon = {
  keywords: words("and else fun if import new not null or return var while"),
  contextualKeywords: words("assert class for in nonnull qualifier self type"),
  pairs: words(":: := == != <= >= <:"),
  signs: new Map(
    Object.entries({ "≔": ":=", "←": ":=", "¬": "not", "∧": "and", "∨": "or", "∈": "in" }),
  ),
  hasStrings: true,
};
