// Turns a failed match into one message for people. Ohm says where it got stuck and what could have
// come next; the first of the explanations below that fits there says it better.

import { didYouMean } from "../suggest";
import { describeCharacter } from "./characters";
import { between, insertion, removal, replacement, syntaxError } from "./problems";
import {
  expects,
  expectsOperand,
  quoted,
  siteOf,
  type Failure,
  type Habit,
  type Site,
} from "./site";
import type { Problem } from "./syntax";
import { CLOSERS, endsOperand, OPENERS } from "./tokens";

const EXPLANATIONS: readonly Habit[] = [
  unreadable,
  reservedWord,
  malformedNumber,
  strayWord,
  unknownHeader,
  trailingComma,
  bracket,
  missingSemicolon,
];

const STATEMENT_NAMES = new Map([
  ["var", "this declaration"],
  ["import", "this import"],
  ["type", "this declaration"],
  ["return", "this `return`"],
]);

/** A language's own `habits` are tried first. */
export function explain(failure: Failure, habits: readonly Habit[]): Problem {
  const site = siteOf(failure);
  for (const habit of [...habits, ...EXPLANATIONS]) {
    const problem = habit(site);
    if (problem) return problem;
  }
  return expectation(site);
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

function malformedNumber({ found, previous, offset }: Site): Problem | undefined {
  if (found.kind === "number" && offset > found.start)
    return syntaxError(found, "numbers are written in decimal");
  if (previous.kind !== "number" || found.kind !== "name" || previous.end < found.start)
    return undefined;
  return syntaxError(
    between(previous, found),
    "this is neither a number nor a name, which cannot start with a digit",
  );
}

/** A name that nothing can follow up, such as a misspelt keyword. */
function strayWord({ rule, index, previous, found, lexicon }: Site): Problem | undefined {
  if (rule !== "Phrase" || index !== 1 || previous.kind !== "name") return undefined;
  if (found.text === "")
    return syntaxError(previous, `${quoted(previous)} alone is not a statement`);
  const keyword = didYouMean(previous.text, lexicon.keywords);
  if (keyword === undefined)
    return syntaxError(found, `unexpected ${quoted(found)} after ${quoted(previous)}`);
  const message = `${quoted(previous)} does not begin a statement; did you mean \`${keyword}\`?`;
  return syntaxError(previous, message, replacement(previous, keyword));
}

/** `whlie (x) {` */
function unknownHeader({
  rule,
  found,
  previous,
  tokens: [first, second],
  lexicon,
}: Site): Problem | undefined {
  const isCall = first.kind === "name" && previous.text === ")" && second.text === "(";
  if (rule !== "Phrase" || found.text !== "{" || !isCall) return undefined;
  const keyword = didYouMean(first.text, lexicon.keywords);
  if (keyword === undefined)
    return syntaxError(found, "a block cannot follow a call, and functions cannot be nested");
  const message = `${quoted(first)} does not begin a statement with a block; did you mean \`${keyword}\`?`;
  return syntaxError(first, message, replacement(first, keyword));
}

function trailingComma({ previous, found }: Site): Problem | undefined {
  if (previous.text !== "," || !(CLOSERS.includes(found.text) || found.text === ";"))
    return undefined;
  return syntaxError(previous, "a list cannot end in a comma", removal(previous, "`,`"));
}

function bracket(site: Site): Problem | undefined {
  const { found, previous } = site;
  const closer = innermostCloser(site);
  const isAtCloser = CLOSERS.includes(found.text);
  if (closer === undefined && isAtCloser && endsOperand(previous) && site.index > 1) {
    return syntaxError(
      found,
      `this ${quoted(found)} has nothing to close`,
      removal(found, quoted(found)),
    );
  }

  const rest = site.tokens.slice(site.index + 1);
  const listGoesOn =
    closer === undefined
      ? [",", ";"].includes(site.next.text)
      : rest.some(({ text }) => text === closer);
  if (listGoesOn && !isAtCloser && expects(site, ",") && endsOperand(found)) {
    return syntaxError(
      found,
      `expected \`,\` before ${quoted(found)}`,
      insertion(previous.end, ","),
    );
  }

  if (closer === undefined || !expects(site, closer) || (listGoesOn && !isAtCloser))
    return undefined;
  const fix = insertion(previous.end, closer);
  if (found.text === "")
    return syntaxError(previous, `expected \`${closer}\` after ${quoted(previous)}`, fix);
  return syntaxError(found, `expected \`${closer}\` before ${quoted(found)}`, fix);
}

function innermostCloser({ tokens, index }: Site): string | undefined {
  const awaited: string[] = [];
  for (const { text } of tokens.slice(0, index)) {
    if (OPENERS.includes(text)) awaited.push(CLOSERS[OPENERS.indexOf(text)]);
    if (CLOSERS.includes(text)) awaited.pop();
  }
  return awaited.at(-1);
}

function missingSemicolon(site: Site): Problem | undefined {
  const { found, previous, tokens } = site;
  if (!expects(site, ";") || (expects(site, "=") && site.rule !== "Phrase")) return undefined;
  if (found.text !== "" && !found.startsLine && found.kind !== "name") {
    return syntaxError(found, `unexpected ${quoted(found)} after ${quoted(previous)}`);
  }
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
  const { expected, previous } = site;
  if (expectsOperand(site)) return "an expression";
  if (previous.text === ":" || previous.text === "<:") return "a type";
  if (expected.includes("a name") && !endsOperand(previous)) return "a name";
  // Only a header can be complete without a last symbol of its own.
  if (expected.includes("end of input")) return "`{`";
  const symbol = [")", "]", "}", "=", "in", ";", "::", ":", "("].find((candidate) =>
    expects(site, candidate),
  );
  return symbol ? `\`${symbol}\`` : "a name";
}
