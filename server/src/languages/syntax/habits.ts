// Habits from other languages that are wrong in both of ours, and tools for stating more of them.

import type { Span } from "../span";
import { expectsOperand, quoted, type Habit, type Site } from "./site";
import { apart, between, removal, replacement, syntaxError } from "./problems";
import type { Problem } from "./syntax";
import { endsOperand, listed, words, type Token } from "./tokens";

/** The message for a spelling, and the text that can replace it as it stands, if there is one. */
export type Advice = readonly [spelling: string, message: string, instead?: string];

/** A habit that shows in a spelling which covers the token that does not fit. */
export function spellings(advice: readonly Advice[]): Habit {
  return (site) => {
    for (const [spelling, message, instead] of advice) {
      const span = spelledAt(site, spelling);
      if (span)
        return syntaxError(
          span,
          message,
          instead === undefined ? undefined : replacement(span, apart(instead, site.text, span)),
        );
    }
    return undefined;
  };
}

/** A habit that shows in the first word of a phrase that does not parse. */
export function firstWords(advice: readonly Advice[]): Habit {
  return ({ tokens }) => {
    const isAssigned = ["=", ":=", "."].includes(listed(tokens).at(1).text);
    const entry = advice.find(([spelling]) => spelling.split(" ").includes(tokens[0].text));
    if (!entry || isAssigned) return undefined;
    const [, message, instead] = entry;
    return syntaxError(
      tokens[0],
      message,
      instead === undefined ? undefined : replacement(tokens[0], instead),
    );
  };
}

/** `assign` is how the language spells assignment. */
export function sharedHabits(assign: string): Habit[] {
  return [
    (site) => updateOperator(site, assign),
    negation,
    emptyStatement,
    bareReturn,
    fraction,
    typedDeclaration,
    spellings([
      ["===", "equality is written `==`", "=="],
      ["!==", "inequality is written `!=`", "!="],
      ["<>", "inequality is written `!=`", "!="],
      ["?", "there is no `? :` operator; use an `if` statement"],
      ["#", "a comment starts with `//`", "//"],
    ]),
    firstWords([
      ["do", "there is no `do` loop; use `while`"],
      ["switch", "there is no `switch`; use `if`"],
    ]),
  ];
}

/** Where the spelling covers the token that does not fit, if it does. */
export function spelledAt({ tokens, index, text }: Site, spelling: string): Span | undefined {
  const last = Math.min(index, tokens.length - 1);
  for (let first = Math.max(0, index - spelling.length + 1); first <= last; first++) {
    const { start } = tokens[first];
    const end = start + spelling.length;
    const endsAtToken = tokens
      .slice(index, index + spelling.length)
      .some((token) => token.end === end);
    if (endsAtToken && text.startsWith(spelling, start)) return { start, end };
  }
  return undefined;
}

/** `x++;`, `--x;` and `x += e;` */
function updateOperator({ text, rule }: Site, assign: string): Problem | undefined {
  const match =
    rule === "Phrase"
      ? /^(?:(\+\+|--)\s*)?([\w.]+)\s*(\+\+|--|[-+*/]=)?(?:\s*([^;]*))/.exec(text)
      : null;
  const operator = match?.[1] ?? match?.[3];
  if (!match || !operator) return undefined;
  const [whole, , target, , rest] = match;
  if (!operator.endsWith("=") && rest !== "") return undefined;
  const amount = /^\w*$/.test(rest) ? rest || "1" : `(${rest})`;
  const instead = `${target} ${assign} ${target} ${operator[0]} ${amount}`;
  const span = { start: 0, end: whole.length };
  return syntaxError(
    span,
    `there is no \`${operator}\`; write \`${instead}\``,
    replacement(span, instead),
  );
}

/** A `-` with no operand before it and no number behind it. */
function negation(site: Site): Problem | undefined {
  const tokens = listed(site.tokens);
  const index = site.found.text === "-" && expectsOperand(site) ? site.index : site.index - 1;
  const minus = tokens.at(index);
  const operand = tokens.at(index + 1);
  if (minus.text !== "-" || endsOperand(tokens.at(index - 1))) return undefined;
  if (operand.kind === "number") {
    if (minus.end === operand.start) return undefined;
    const gap = { start: minus.end, end: operand.start };
    return syntaxError(
      minus,
      "the sign of a number must touch its digits",
      removal(gap, "the space"),
    );
  }
  if (operand.kind !== "name") return syntaxError(minus, "there is no unary minus; write `0 - …`");
  const instead = `0 - ${operand.text}`;
  const isWhole = !["(", "[", "."].includes(tokens.at(index + 2).text);
  const isAlone =
    STARTS_EXPRESSION.has(tokens.at(index - 1).text) &&
    [";", ")", ","].includes(tokens.at(index + 2).text);
  const fix = isWhole
    ? replacement(between(minus, operand), isAlone ? instead : `(${instead})`)
    : undefined;
  return syntaxError(
    minus,
    `there is no unary minus; write \`${isWhole ? instead : "0 - …"}\``,
    fix,
  );
}

const STARTS_EXPRESSION = words("= := ( , return output");

function emptyStatement({ found, index }: Site): Problem | undefined {
  if (index > 0 || found.text !== ";") return undefined;
  return syntaxError(
    found,
    "this `;` ends nothing: there are no empty statements",
    removal(found, "`;`"),
  );
}

function bareReturn({ previous, found }: Site): Problem | undefined {
  if (previous.text !== "return" || found.text !== ";") return undefined;
  return syntaxError(
    previous,
    "`return` needs a value, as in `return 0;`",
    replacement(previous, "return 0"),
  );
}

function fraction({ tokens, index, found, previous }: Site): Problem | undefined {
  const whole: Token = listed(tokens).at(index - 2);
  if (found.kind !== "number" || previous.text !== "." || whole.kind !== "number") return undefined;
  return syntaxError(between(whole, found), "there are only integers, no fractions");
}

const DECLARING_WORDS = words("int long bool string let const val auto local");

function typedDeclaration({ rule, index, previous, found, next }: Site): Problem | undefined {
  const isDeclaration =
    rule === "Phrase" && index === 1 && found.kind === "name" && next.text !== "(";
  if (!isDeclaration || !DECLARING_WORDS.has(previous.text)) return undefined;
  return syntaxError(
    previous,
    `a variable is declared with \`var\`, not ${quoted(previous)}`,
    replacement(previous, "var"),
  );
}

/** Whether a broken phrase seems meant to declare variables. */
export function seemsToDeclare(tokens: readonly Token[]): boolean {
  const first = tokens.at(0)?.text ?? "";
  return first === "var" || (DECLARING_WORDS.has(first) && tokens.at(1)?.kind === "name");
}
