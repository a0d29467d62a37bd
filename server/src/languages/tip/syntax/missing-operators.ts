// `>=`, `<=`, `%` and `->`, which TIP lacks, in terms that every dialect has. The phrase did not
// parse, so the operands are found by their tokens.

import type { Fix } from "../../diagnostic";
import type { Span } from "../../span";
import { spelledAt } from "../../syntax/habits";
import { between, replacement, syntaxError } from "../../syntax/problems";
import type { Habit, Site } from "../../syntax/site";
import { CLOSERS, endsOperand, OPENERS, words, type Token } from "../../syntax/tokens";

interface Operand extends Span {
  readonly text: string;
  readonly tokens: readonly Token[];
  /** The token on its far side, if any. */
  readonly neighbour: string;
}

interface MissingOperator {
  readonly spelling: string;
  readonly advice: string;
  /** The tokens that end an operand, besides those that end any expression. */
  readonly looser: ReadonlySet<string>;
  /** The whole operation, if it can be written so that it means the same. */
  rewrite(left: Operand, right: Operand): string | undefined;
}

const SEPARATORS = words(", ; : = ? | and or return output error assert");
const COMPARISONS = words("== != < >");
const OPERATORS = words("== != < > + - * / %");

const MISSING: readonly MissingOperator[] = [
  {
    spelling: ">=",
    advice: "write `a >= b` as `(b > a) == 0`",
    looser: COMPARISONS,
    rewrite: atLeast,
  },
  {
    spelling: "<=",
    advice: "write `a <= b` as `(a > b) == 0`",
    looser: COMPARISONS,
    rewrite: (left, right) => atLeast(right, left),
  },
  {
    spelling: "%",
    advice: "write `a % b` as `a - (a / b) * b`",
    looser: OPERATORS,
    rewrite: remainder,
  },
];

export const missingOperator: Habit = (site) => {
  for (const operator of MISSING) {
    const span = spelledAt(site, operator.spelling);
    if (!span) continue;
    const message = `TIP has no \`${operator.spelling}\`; ${operator.advice}`;
    return syntaxError(span, message, fixOf(operator, site, span));
  }
  return undefined;
};

export const arrow: Habit = (site) => {
  const span = spelledAt(site, "->");
  if (!span) return undefined;
  const message = "TIP has no `->`; write `p->f` as `(*p).f`";
  const before = site.tokens.filter(({ end }) => end <= span.start).reverse();
  const left = operandIn(site, before, -1, OPERATORS);
  // It binds tighter than a prefix.
  const first = left?.tokens.find(({ text }) => !["*", "&", "!"].includes(text));
  if (!left || !first) return syntaxError(span, message);
  const pointer = site.text.slice(first.start, left.end);
  // `*p.f` has two readings.
  const operand = pointer.includes(".") ? `(${pointer})` : pointer;
  return syntaxError(span, message, replacement(between(first, span), `(*${operand}).`));
};

function fixOf(operator: MissingOperator, site: Site, span: Span): Fix | undefined {
  const before = site.tokens.filter(({ end }) => end <= span.start);
  const after = site.tokens.filter(({ start }) => start >= span.end);
  const left = operandIn(site, before.reverse(), -1, operator.looser);
  const right = operandIn(site, after, 1, operator.looser);
  const text = left && right && operator.rewrite(left, right);
  if (!text) return undefined;
  const isAlone = !OPERATORS.has(left.neighbour) && !OPERATORS.has(right.neighbour);
  return replacement(between(left, right), isAlone ? text : `(${text})`);
}

/** `tokens` lead away from the operator: to the right if `direction` is 1, else to the left. */
function operandIn(
  { text, tokens: all }: Site,
  tokens: readonly Token[],
  direction: 1 | -1,
  looser: ReadonlySet<string>,
): Operand | undefined {
  const isBinary = (token: Token): boolean => {
    const previous = all[all.indexOf(token) - 1];
    return previous !== undefined && endsOperand(previous) && !SEPARATORS.has(previous.text);
  };
  let depth = 0;
  const end = tokens.findIndex((token) => {
    if (OPENERS.includes(token.text)) depth += direction;
    if (CLOSERS.includes(token.text)) depth -= direction;
    if (depth !== 0) return depth < 0;
    if (token.text === "&") return text[token.start - 1] === "&" || text[token.end] === "&";
    return SEPARATORS.has(token.text) || (looser.has(token.text) && isBinary(token));
  });
  const own = tokens.slice(0, end < 0 ? tokens.length : end);
  if (direction < 0) own.reverse();
  // An `alloc` takes in all that follows it.
  if (own.length === 0 || depth > 0 || own.some((one) => one.text === "alloc")) return undefined;
  const span = between(own[0], own[own.length - 1]);
  const neighbour = tokens[end]?.text ?? "";
  return { ...span, text: text.slice(span.start, span.end), tokens: own, neighbour };
}

/** `large >= small`, whichever of them is written first. */
function atLeast(large: Operand, small: Operand): string | undefined {
  const first = large.start < small.start ? large : small;
  // Such a comparison would be part of the left operand.
  if (first.neighbour === "<" || first.neighbour === ">") return undefined;
  if (isSmallLiteral(small)) return `${large.text} > ${BigInt(small.text) - 1n}`;
  if (isSmallLiteral(large)) return `${BigInt(large.text) + 1n} > ${small.text}`;
  const keepsOrder = first === small || !(hasEffect(large) || hasEffect(small));
  return keepsOrder
    ? `(${small.text} > ${large.text}) == 0`
    : `(${large.text} < ${small.text}) == 0`;
}

function remainder(left: Operand, right: Operand): string | undefined {
  const isPartOfProduct = ["*", "/", "%"].includes(left.neighbour);
  if (isPartOfProduct || hasEffect(left) || hasEffect(right)) return undefined;
  return `${left.text} - (${left.text} / ${right.text}) * ${right.text}`;
}

function isSmallLiteral({ text }: Operand): boolean {
  return /^-?\d{1,9}$/.test(text);
}

function hasEffect({ tokens }: Operand): boolean {
  return tokens.some(
    ({ text }, index) =>
      text === "input" || (text === "(" && index > 0 && endsOperand(tokens[index - 1])),
  );
}
