// In tipc a record is shared where we copy it, and `==` asks whether two records are the same one.

import type { Span } from "../../span";
import type { Expression, Statement } from "../ast";
import { childrenOf, subexpressionsOf, unparenthesized } from "../expressions";
import { bindingOf, type Resolved } from "../names/resolved";
import { expressionsOf, statementsIn } from "../statements";
import type { Typing } from "../types/typing";
import { warning, type Warning } from "./warning";

/** Sharing shows when a field is assigned in a variable whose record is also held elsewhere. */
export function sharedRecordWarnings(
  resolved: Resolved,
  statements: readonly Statement[],
  expressions: readonly Expression[],
): Warning[] {
  const localOf = (written: Expression): number | undefined => {
    const name = unparenthesized(written);
    const binding = name.kind === "name" ? bindingOf(resolved, name) : undefined;
    return binding?.kind === "local" ? binding.local : undefined;
  };
  const assignments = statements.filter((statement) => statement.kind === "assignment");
  const copiedFrom = [
    ...assignments.map(({ value }) => value),
    ...expressions.filter(({ kind }) => kind === "alloc" || kind === "record").flatMap(childrenOf),
  ];
  const copiedTo = assignments
    .filter(({ value }) => unparenthesized(value).kind !== "record")
    .map(({ target }) => target);
  const shared = new Set([...copiedFrom, ...copiedTo].map(localOf));

  const problem = "shares records instead of copying them, so this may change another one too";
  return assignments.flatMap(({ target }) => {
    const place = unparenthesized(target);
    const local = place.kind === "field" ? localOf(place.record) : undefined;
    if (local === undefined) return [];
    const isShared = shared.has(local) || resolved.locals[local].kind === "parameter";
    return isShared ? [warning("tipc", place.span, problem)] : [];
  });
}

export interface Comparison {
  readonly span: Span;
  readonly operand: Span;
}

/** Each `==` and `!=` that, for all that its text shows, may compare records. */
export function comparisonsIn({ declaration }: Resolved): Comparison[] {
  const mayBeRecord = (operand: Expression): boolean =>
    ["name", "dereference", "field", "call", "record"].includes(unparenthesized(operand).kind);
  return statementsIn(declaration.body)
    .flatMap(expressionsOf)
    .flatMap(subexpressionsOf)
    .filter((expression) => expression.kind === "binary")
    .filter(({ operator }) => operator === "==" || operator === "!=")
    .filter(({ left, right }) => mayBeRecord(left) && mayBeRecord(right))
    .map(({ span, left }) => ({ span, operand: left.span }));
}

/** It depends on types, and so on the whole program. */
export function recordComparisonWarnings(
  typing: Typing,
  index: number,
  comparisons: readonly Comparison[],
): Warning[] {
  if (comparisons.length === 0) return [];
  const operands = comparisons.map(({ operand }) => operand);
  const records = new Set(typing.recordsAmong(index, operands));
  return comparisons
    .filter(({ operand }) => records.has(operand))
    .map(({ span }) => warning("tipc", span, "compares records by identity, not field by field"));
}
