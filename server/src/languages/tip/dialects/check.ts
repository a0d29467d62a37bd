// We accept the union of TIP's dialects. This finds what one course tool would reject in a
// declaration, or would read differently.

import type { Span } from "../../span";
import type { Assignment, Expression, Statement } from "../ast";
import { subexpressionsOf, unparenthesized } from "../expressions";
import type { Functions } from "../names/functions";
import type { Resolved } from "../names/resolved";
import { expressionsOf, statementsIn } from "../statements";
import { parserLimits } from "./aarhus-parser";
import { expressionWarnings } from "./expressions";
import { regroupings } from "./grouping";
import { sharedRecordWarnings } from "./records";
import { insert, warning, type Dialect, type Warning } from "./warning";

export function checkDialect(
  dialect: Dialect,
  resolved: Resolved,
  functions: Functions,
  text: string,
): Warning[] {
  const statements = statementsIn(resolved.declaration.body);
  const expressions = statements.flatMap(expressionsOf).flatMap(subexpressionsOf);
  return [
    ...headerWarnings(dialect, resolved),
    ...reservedNames(dialect, resolved),
    ...lateVariables(dialect, resolved, statements),
    ...statements.flatMap((statement) => statementWarnings(dialect, statement)),
    ...expressions.flatMap((expression) => expressionWarnings(dialect, resolved, expression)),
    ...(dialect === "aarhus" ? regroupings(expressions) : []),
    ...(dialect === "aarhus" ? parserLimits(resolved, statements, text) : []),
    ...(dialect === "tipc" ? polyValues(resolved, expressions, functions) : []),
    ...(dialect === "tipc" ? sharedRecordWarnings(resolved, statements, expressions) : []),
  ];
}

/** For the last function of a file with no `main`. */
export function missingMain(dialect: Dialect, name: Span): Warning {
  return warning(dialect, name, "starts at `main` only, and this file has none");
}

function headerWarnings(dialect: Dialect, { declaration }: Resolved): Warning[] {
  if (declaration.kind === "fragment") {
    const first = declaration.body.statements.at(0) ?? declaration;
    const problem = "needs functions: put these statements into `main() { … return 0; }`";
    return [warning(dialect, first.span, problem)];
  }
  if (dialect !== "aarhus" || !declaration.poly) return [];
  const fix = { title: "Remove `poly`", edits: [{ span: declaration.poly, text: "" }] };
  return [warning(dialect, declaration.poly, "has no `poly`: a function has one type there", fix)];
}

const RESERVED: Readonly<Record<Dialect, readonly string[]>> = {
  aarhus: ["error"],
  tipc: ["error", "poly"],
};

/** Once for each word, since renaming mends the other places too. */
function reservedNames(dialect: Dialect, { occurrences }: Resolved): Warning[] {
  return RESERVED[dialect].flatMap((word) => {
    const first = occurrences.find(({ name }) => name === word);
    return first ? [warning(dialect, first.span, `reserves \`${word}\`: choose another name`)] : [];
  });
}

function lateVariables(
  dialect: Dialect,
  { declaration }: Resolved,
  statements: readonly Statement[],
): Warning[] {
  const top = declaration.body.statements;
  const firstOther = top.find(({ kind }) => kind !== "var" && kind !== "hole");
  if (!firstOther) return [];
  return statements
    .filter(({ kind, span }) => kind === "var" && span.start > firstOther.span.start)
    .map(({ span }) => warning(dialect, span, "allows `var` only at the top of a function"));
}

function statementWarnings(dialect: Dialect, statement: Statement): Warning[] {
  switch (statement.kind) {
    case "assert": {
      const { span, value } = statement;
      const keyword = { start: span.start, end: span.start + "assert".length };
      // The braces keep a following `else` from taking the new `if` for its own.
      const edits = [
        { span: { start: span.start, end: value.span.start }, text: "{ if ((" },
        insert(value.span.end, ") == 0) error 1"),
        insert(span.end, " }"),
      ];
      return [warning(dialect, keyword, "has no `assert`", { title: "Use `error`", edits })];
    }
    case "call-statement":
      return [warning(dialect, statement.span, "has no call statements: assign the result")];
    case "assignment":
      return isNestedField(statement)
        ? [warning(dialect, statement.target.span, "cannot assign to a field of a field")]
        : [];
    default:
      return [];
  }
}

function isNestedField({ target }: Assignment): boolean {
  const place = unparenthesized(target);
  return place.kind === "field" && unparenthesized(place.record).kind === "field";
}

function polyValues(
  { mentions }: Resolved,
  expressions: readonly Expression[],
  functions: Functions,
): Warning[] {
  const callees = new Set(
    expressions.flatMap((one) => (one.kind === "call" ? [unparenthesized(one.callee)] : [])),
  );
  const problem = "gives a `poly` function a new type only where it is called, not here";
  return mentions
    .filter((name) => !callees.has(name) && functions.lookUp(name.text)?.poly)
    .map((name) => warning("tipc", name.span, problem));
}
