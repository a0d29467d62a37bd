// What the Aarhus tool's parser cannot read, although the tool has the feature.

import type { Fix } from "../../diagnostic";
import type { Span } from "../../span";
import { scan } from "../../syntax/scanner";
import type { Expression, Name, Statement } from "../ast";
import { childrenOf, unparenthesized } from "../expressions";
import { meaningOf, type Resolved } from "../names/resolved";
import { expressionsOf } from "../statements";
import { tipLexicon } from "../syntax/lexicon";
import { insert, parenthesize, warning, type Warning } from "./warning";

/** `text` is the declaration's. */
export function parserLimits(
  resolved: Resolved,
  statements: readonly Statement[],
  text: string,
): Warning[] {
  // The tool reads `*p.f` as a field, as we do if the file is star-first.
  const asRead = (written: Expression): Expression =>
    written.kind === "parenthesized" ? written : meaningOf(resolved, written);
  const expressions = statements.flatMap(expressionsOf).map(asRead);
  for (const next of expressions) {
    for (const child of childrenOf(next)) expressions.push(asRead(child));
  }
  return [
    ...expressions.flatMap((expression) => missingParentheses(expression, asRead)),
    ...expressions.flatMap((expression) => detachedSign(expression, text)),
    ...statements.flatMap(parenthesizedTarget),
    ...keywordPrefixes(statements, expressions),
  ];
}

/** `isMarked` says that the file is saved with a byte-order mark, which the text may have lost. */
export function fileLimits(text: string, isMarked: boolean): Warning[] {
  const warnings: Warning[] = [];
  const start = { start: 0, end: Math.min(1, text.length) };
  const isInText = text.startsWith("\uFEFF");
  if (isMarked || isInText) {
    const fix = isInText ? { title: "Remove it", edits: [{ span: start, text: "" }] } : undefined;
    warnings.push(aarhus(start, "rejects a byte-order mark: save the file as plain UTF-8", fix));
  }

  const lastLine = text.slice(Math.max(text.lastIndexOf("\n"), text.lastIndexOf("\r")) + 1);
  const last = lastLine.includes("//") ? scan(text, tipLexicon).at(-1) : undefined;
  if (last?.text.startsWith("//")) {
    const fix = { title: "End the line", edits: [insert(last.end, "\n")] };
    const span = { start: last.start, end: last.end };
    warnings.push(aarhus(span, "needs a line end after a `//` comment", fix));
  }
  return warnings;
}

/** A call or a field is taken only of a name, a dereference or a parenthesis, and ends a term. */
function missingParentheses(
  expression: Expression,
  asRead: (written: Expression) => Expression,
): Warning[] {
  const around = (part: Expression, problem: string): Warning[] => [
    aarhus(expression.span, `${problem} without parentheses around it`, parenthesize([part.span])),
  ];
  switch (expression.kind) {
    case "call": {
      const { callee } = expression;
      if (callee.kind === "call") return around(callee, "cannot call the result of a call");
      return callee.kind === "field" ? around(callee, "cannot call a field") : [];
    }
    case "field": {
      const { record } = expression;
      if (record.kind === "call") return around(record, "cannot take a field of a call");
      return record.kind === "record" ? around(record, "cannot take a field of a literal") : [];
    }
    case "binary": {
      const { operator, left } = expression;
      const factor = asRead(left.kind === "binary" ? left.right : left);
      if ((operator !== "*" && operator !== "/") || factor.kind !== "field") return [];
      const problem = `needs parentheses around a field before \`${operator}\``;
      return [aarhus(factor.span, problem, parenthesize([factor.span]))];
    }
    default:
      return [];
  }
}

function detachedSign({ kind, span }: Expression, text: string): Warning[] {
  if (kind !== "integer" || !/^-\D/.test(text.slice(span.start, span.end))) return [];
  const [digits] = /(?<!\d)\d+$/.exec(text.slice(span.start, span.end)) ?? [""];
  const fix = { title: "Join them", edits: [{ span, text: `-${digits}` }] };
  return [aarhus(span, "needs a sign to touch its digits", fix)];
}

function parenthesizedTarget(statement: Statement): Warning[] {
  if (statement.kind !== "assignment" || statement.target.kind !== "parenthesized") return [];
  const { span } = statement.target;
  const place = unparenthesized(statement.target);
  if (place.kind !== "name") return [];
  const fix = { title: "Remove the parentheses", edits: [{ span, text: place.text }] };
  return [aarhus(span, "cannot assign to a name in parentheses", fix)];
}

/** Once for each name. Where only a name can stand, the tool does not look for a keyword. */
function keywordPrefixes(
  statements: readonly Statement[],
  expressions: readonly Expression[],
): Warning[] {
  const bare = new Set<Expression>();
  for (const one of [...statements, ...expressions]) {
    if (one.kind === "assignment") bare.add(one.target);
    if (one.kind === "call") bare.add(one.callee);
    if (one.kind === "field") bare.add(one.record);
    if (one.kind === "address") bare.add(one.operand);
  }
  const values = expressions
    .filter((one): one is Name => one.kind === "name" && !bare.has(one))
    .sort((left, right) => left.span.start - right.span.start);
  const reported = new Set<string>();
  return values.flatMap(({ text, span }) => {
    const [keyword] = /^(?:input|null)/.exec(text) ?? [];
    if (!keyword || reported.has(text)) return [];
    reported.add(text);
    return [aarhus(span, `reads the start of \`${text}\` as \`${keyword}\`: choose another name`)];
  });
}

function aarhus(span: Span, problem: string, fix?: Fix): Warning {
  return warning("aarhus", span, problem, fix);
}
