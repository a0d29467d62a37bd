// Turns a failed match into one message for people. Ohm says where it got stuck and what could have
// come next; a habit from another language, if one fits there, says it better.

import { describeCharacter } from "./characters";
import { between, insertion, removal, syntaxError } from "./problems";
import type { Problem } from "./syntax";
import { endsOperand, listed, words, type Token } from "./tokens";

export interface Failure {
  /** The rule that did not match. */
  readonly rule: string;
  readonly text: string;
  readonly tokens: readonly Token[];
  readonly offset: number;
  /** As Ohm lists it: `";", "(", or a name`. */
  readonly expected: string;
}

/** The place where a match got stuck. */
export interface Site extends Failure {
  /** The token that does not fit. At the end of the phrase its text is empty. */
  readonly found: Token;
  readonly previous: Token;
  readonly next: Token;
  readonly index: number;
}

export type Habit = (site: Site) => Problem | undefined;

const MAX_QUOTED_LENGTH = 24;
const CLOSER_OF = new Map([
  ["(", ")"],
  ["[", "]"],
  ["{", "}"],
]);
const CLOSERS = words(") ] }");
const STATEMENT_NAMES = new Map([
  ["var", "this declaration"],
  ["import", "this import"],
  ["type", "this declaration"],
  ["return", "this `return`"],
]);

export function explain(failure: Failure, habits: readonly Habit[]): Problem {
  const stuck = failure.tokens.findIndex((token) => token.end > failure.offset);
  const index = stuck < 0 ? failure.tokens.length : stuck;
  const tokens = listed(failure.tokens);
  const site = {
    ...failure,
    index,
    found: tokens.at(index),
    previous: tokens.at(index - 1),
    next: tokens.at(index + 1),
  };
  for (const habit of [
    ...habits,
    unreadable,
    reservedWord,
    trailingComma,
    bracket,
    missingSemicolon,
  ]) {
    const problem = habit(site);
    if (problem) return problem;
  }
  return expectation(site);
}

/** Whether Ohm would have taken this symbol at the site. */
export function expects(site: Site, symbol: string): boolean {
  return site.expected.includes(`"${symbol}"`);
}

export function expectsOperand(site: Site): boolean {
  return site.expected.includes("a number");
}

function unreadable({ found }: Site): Problem | undefined {
  switch (found.kind) {
    case "unclosed-string":
      return syntaxError(found, 'this string is never closed: expected `"`');
    case "unclosed-comment":
      return syntaxError(
        found,
        "this comment is never closed: expected `*/`",
        insertion(found.end, " */"),
      );
    case "foreign":
      return syntaxError(found, `${describeCharacter(found.text)} cannot be used in code`);
    default:
      return undefined;
  }
}

function reservedWord(site: Site): Problem | undefined {
  const { found, next } = site;
  const isAssigned = site.index === 0 && (next.text === "=" || next.text === ":=");
  const wantsName = site.expected.includes("a name") && !expectsOperand(site);
  if (found.kind !== "keyword" || !(wantsName || isAssigned)) return undefined;
  return syntaxError(found, `${quoted(found)} is a reserved word, so it cannot be a name`);
}

function trailingComma({ previous, found }: Site): Problem | undefined {
  if (previous.text !== "," || !(CLOSERS.has(found.text) || found.text === ";")) return undefined;
  return syntaxError(previous, "a list cannot end in a comma", removal(previous, "`,`"));
}

function bracket(site: Site): Problem | undefined {
  const { found, previous } = site;
  const open: string[] = [];
  for (const { text } of site.tokens.slice(0, site.index)) {
    const closer = CLOSER_OF.get(text);
    if (closer) open.push(closer);
    else if (CLOSERS.has(text)) open.pop();
  }
  const closer = open.at(-1);
  if (closer === undefined) {
    if (
      !CLOSERS.has(found.text) ||
      !endsOperand(previous) ||
      (expects(site, "(") && site.index < 3)
    )
      return undefined;
    return syntaxError(
      found,
      `this ${quoted(found)} has nothing to close`,
      removal(found, quoted(found)),
    );
  }
  if (!expects(site, closer)) return undefined;
  const isClosedLater = site.tokens.slice(site.index + 1).some(({ text }) => text === closer);
  if (isClosedLater && !CLOSERS.has(found.text)) {
    if (!expects(site, ",") || !endsOperand(found)) return undefined;
    return syntaxError(
      found,
      `expected \`,\` before ${quoted(found)}`,
      insertion(previous.end, ","),
    );
  }
  const where = found.text ? `before ${quoted(found)}` : `after ${quoted(previous)}`;
  return syntaxError(
    found.text ? found : previous,
    `expected \`${closer}\` ${where}`,
    insertion(previous.end, closer),
  );
}

function missingSemicolon(site: Site): Problem | undefined {
  const { found, previous, tokens } = site;
  if (!expects(site, ";") || (expects(site, "=") && site.rule !== "Phrase")) return undefined;
  if (site.rule === "Phrase" && site.index === 1 && previous.kind === "name") {
    const word = between(previous, previous);
    return syntaxError(
      word,
      `expected a statement, but ${quoted(previous)} does not begin one here`,
    );
  }
  if (found.text !== "" && !found.startsLine && found.kind !== "name") return undefined;
  const isAssignment = tokens
    .slice(0, site.index)
    .some(({ text }) => text === "=" || text === ":=");
  const what =
    STATEMENT_NAMES.get(tokens[0].text) ?? (isAssignment ? "this assignment" : "this statement");
  return syntaxError(previous, `expected \`;\` after ${what}`, insertion(previous.end, ";"));
}

function expectation(site: Site): Problem {
  const { found, previous } = site;
  if (site.index === 0) {
    const what = site.rule === "Phrase" ? "a statement" : "a declaration";
    return syntaxError(found, `expected ${what}, found ${quoted(found)}`);
  }
  const expected = `expected ${wanted(site)} after ${quoted(previous)}`;
  if (found.text === "") return syntaxError(previous, expected);
  return syntaxError(found, `${expected}, found ${quoted(found)}`);
}

/** The one thing, of all that could come next, that the writer most likely left out. */
function wanted(site: Site): string {
  if (expectsOperand(site)) return "an expression";
  const isAfterColon = site.previous.text === ":" || site.previous.text === "<:";
  if (site.expected.includes("a name") && !endsOperand(site.previous))
    return isAfterColon ? "a type" : "a name";
  const isPhrase = site.rule === "Phrase";
  const symbols = [")", "]", "}", isPhrase ? ";" : "=", "in", ";", "::", ":", "("];
  const symbol = symbols.find((candidate) => expects(site, candidate));
  if (site.expected.includes("end of input")) return "`{`";
  return symbol ? `\`${symbol}\`` : "a name";
}

export function quoted({ text, kind }: Token): string {
  if (kind === "string") return "a string";
  if (text === "`") return "a backtick";
  return `\`${text.length > MAX_QUOTED_LENGTH ? `${text.slice(0, MAX_QUOTED_LENGTH)}…` : text}\``;
}
