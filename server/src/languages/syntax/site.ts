// The place where Ohm got stuck in a phrase, in the terms that the explanations of errors need.

import type { Problem } from "./syntax";
import { listed, type Lexicon, type Token } from "./tokens";

export interface Failure {
  readonly lexicon: Lexicon;
  /** The rule that did not match. */
  readonly rule: string;
  readonly text: string;
  readonly tokens: readonly Token[];
  readonly offset: number;
  /** As Ohm lists it: `";", "(", or a name`. */
  readonly expected: string;
}

export interface Site extends Failure {
  /** The token that does not fit. At the end of the phrase its text is empty. */
  readonly found: Token;
  readonly previous: Token;
  readonly next: Token;
  readonly index: number;
}

/** Recognises one kind of mistake, and gives the error for it. */
export type Habit = (site: Site) => Problem | undefined;

const MAX_QUOTED_LENGTH = 24;

export function siteOf(failure: Failure): Site {
  const stuck = failure.tokens.findIndex((token) => token.end > failure.offset);
  const index = stuck < 0 ? failure.tokens.length : stuck;
  const tokens = listed(failure.tokens);
  return {
    ...failure,
    index,
    found: tokens.at(index),
    previous: tokens.at(index - 1),
    next: tokens.at(index + 1),
  };
}

/** Whether Ohm would have taken this symbol at the site. */
export function expects(site: Site, symbol: string): boolean {
  return site.expected.includes(`"${symbol}"`);
}

export function expectsOperand(site: Site): boolean {
  return site.expected.includes("a number");
}

/** A token as a message shows it. */
export function quoted({ text, kind }: Token): string {
  if (kind === "string") return "a string";
  if (text === "`") return "a backtick";
  return `\`${text.length > MAX_QUOTED_LENGTH ? `${text.slice(0, MAX_QUOTED_LENGTH)}…` : text}\``;
}
