// The forms of expression that a course tool lacks, or gives another meaning.

import type { Fix } from "../../diagnostic";
import type { Span } from "../../span";
import type { Binary, Call, Expression, Unary } from "../ast";
import { hasEffect, unparenthesized } from "../expressions";
import { bindingOf, type Resolved } from "../names/resolved";
import { insert, parenthesize, warning, type Dialect, type Warning } from "./warning";

/** About this expression itself, not its parts. */
export function expressionWarnings(
  dialect: Dialect,
  resolved: Resolved,
  expression: Expression,
): Warning[] {
  const { span } = expression;
  const warn = (problem: string, fix?: Fix): Warning[] => [warning(dialect, span, problem, fix)];
  switch (expression.kind) {
    case "integer":
      return BigInt.asIntN(32, expression.value) === expression.value
        ? []
        : warn("takes only literals that fit into 32 bits");
    case "name":
      return bindingOf(resolved, expression).kind === "malloc"
        ? warn("has no `malloc`: write `alloc e`, with the cell's first value")
        : [];
    case "alloc":
      return expression.value ? [] : warn("needs the cell's first value after `alloc`");
    case "not":
      return warn("has no `!`: compare with 0", comparisonWithZero(expression));
    case "binary":
      return operatorWarnings(dialect, expression);
    case "dereference":
      return readingWarnings(dialect, resolved, expression);
    case "address": {
      const { kind } = unparenthesized(expression.operand);
      if (kind === "dereference") return warn("cannot take the address of `*p`: write `p`");
      const lacked = dialect === "aarhus" && kind === "field";
      return lacked ? warn("cannot take the address of a field") : [];
    }
    case "call":
      return dialect === "aarhus" ? argumentOrderWarnings(expression) : [];
    default:
      return [];
  }
}

function operatorWarnings(dialect: Dialect, { operator, span, left, right }: Binary): Warning[] {
  const between: Span = { start: left.span.end, end: right.span.start };
  if (operator === "<") {
    return [warning(dialect, span, "has no `<`: swap the operands and write `>`")];
  }
  if (operator !== "!=" || dialect !== "aarhus") return [];
  const edits = [
    insert(span.start, "("),
    { span: between, text: " == " },
    insert(span.end, ") == 0"),
  ];
  return [warning(dialect, span, "has no `!=`", { title: "Write `(a == b) == 0`", edits })];
}

function comparisonWithZero({ span }: Unary): Fix {
  const mark = { start: span.start, end: span.start + 1 };
  return {
    title: "Write `(0 == e)`",
    edits: [{ span: mark, text: "(0 == " }, insert(span.end, ")")],
  };
}

function readingWarnings(dialect: Dialect, resolved: Resolved, dereference: Unary): Warning[] {
  const ambiguity = resolved.ambiguities.get(dereference);
  const starFirst = resolved.reading === "star-first";
  if (!ambiguity || starFirst === (dialect === "aarhus")) return [];
  const [ours, theirs] = starFirst ? ["(*p).f", "*(p.f)"] : ["*(p.f)", "(*p).f"];
  const problem = `reads \`*p.f\` as \`${theirs}\`, but here it means \`${ours}\``;
  const first = starFirst ? ambiguity.starred : ambiguity.chain;
  return [warning(dialect, dereference.span, problem, parenthesize([first.span]))];
}

function argumentOrderWarnings({ span, arguments: actuals }: Call): Warning[] {
  const problem =
    "evaluates arguments from right to left, and several of these call a function or read `input`";
  return actuals.filter(hasEffect).length > 1 ? [warning("aarhus", span, problem)] : [];
}
