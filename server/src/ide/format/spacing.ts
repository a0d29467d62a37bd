// Whether two tokens on one line have a space between them. Binary operators always do, which also
// keeps `a / *p` from becoming a comment.

import type { LanguageId } from "../../languages/compilation";
import { endsOperand, NO_TOKEN, words, type Token } from "../../languages/syntax/tokens";

const TIGHT_BEFORE = words(", ; ) ] } . ::");
const TIGHT_AFTER = words("( [ { . ::");
const PREFIXES = words("* & ! -");

/** Follows the tokens of a file, without its comments. */
export class Spacing {
  private previous = NO_TOKEN;
  private isAfterPrefix = false;

  constructor(private readonly language: LanguageId) {}

  /** `isPlaced` holds for a statement's first token, for `else`, and for the braces of a block. */
  advanceTo(token: Token, isPlaced: boolean, startsOperand: boolean): boolean {
    const startsAnew = isPlaced || startsOperand;
    const followsOperand = !startsAnew && endsOperand(this.previous);
    const hasSpace = startsAnew || this.hasSpaceBefore(token, followsOperand);
    this.isAfterPrefix = PREFIXES.has(token.text) && !followsOperand;
    this.previous = token;
    return hasSpace;
  }

  private hasSpaceBefore({ text }: Token, followsOperand: boolean): boolean {
    if (this.isAfterPrefix || TIGHT_AFTER.has(this.previous.text) || TIGHT_BEFORE.has(text))
      return false;
    if (text === "(" || text === "[") return !followsOperand;
    return !(text === ":" && this.language === "tip");
  }
}
