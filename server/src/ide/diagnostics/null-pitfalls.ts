// Two ways of guarding against null that work in other languages, but not in Teal.

import type { NodeId } from "../../ir/instructions";
import type { Fix } from "../../languages/diagnostic";
import { contains, type Span } from "../../languages/span";
import { insertion } from "../fixes/edits";
import { freshName, hasEffect, nodesOfStatement, statementsBefore } from "../fixes/statements";
import type { ProcedureView } from "../procedure-view";
import { statementAt } from "./paths";

export interface Pitfall {
  readonly explanation: string;
  readonly fix: Fix | undefined;
}

/** The guard that was meant to keep null from `expression` at `node`, if there is one. */
export function failedGuard(
  view: ProcedureView,
  node: NodeId,
  expression: Span,
): Pitfall | undefined {
  return noShortCircuit(view, node, expression) ?? nullIsTrue(view, node, expression);
}

/** `a != null and a[0] > 1` */
function noShortCircuit(view: ProcedureView, node: NodeId, expression: Span): Pitfall | undefined {
  const { instructions } = view.procedure;
  const sources = view.sourceMap.instructions;
  const nodes = nodesOfStatement(view, node);
  const tests = nodes.filter((one) => {
    const test = instructions[one];
    const isEquality = test.kind === "binary" && (test.operator === "==" || test.operator === "!=");
    if (!isEquality || (test.left.kind !== "null" && test.right.kind !== "null")) return false;
    return sources[one].operands.some((side) => bare(view, side) === bare(view, expression));
  });

  for (const connective of nodes.filter((one) => one >= node)) {
    const instruction = instructions[connective];
    if (instruction.kind !== "binary" || !["and", "or"].includes(instruction.operator)) continue;
    const [left, right] = sources[connective].operands;
    if (!contains(right, expression) || !tests.some((test) => contains(left, sources[test].span)))
      continue;
    return {
      explanation: `Teal's \`${instruction.operator}\` always evaluates both sides, so the test on its left does not protect this`,
      fix: instruction.operator === "and" ? nestedIfs(view, connective) : undefined,
    };
  }
  return undefined;
}

/**
 * `if a and b {…}` becomes `if a { if b {…} }`, unless an `else` would have to be repeated or a call
 * skipped. A `while` also needs a flag, to end when `b` is false.
 */
function nestedIfs(view: ProcedureView, and: NodeId): Fix | undefined {
  const { instructions } = view.procedure;
  const statement = statementAt(view, and);
  const branch = instructions[and + 1];
  if (!statement || branch.kind !== "branch") return undefined;
  const jump = instructions[branch.whenFalse - 1];
  const hasElse = jump.kind !== "jump" || jump.to !== branch.whenFalse + 1;
  const isLoop = statement.kind === "while";
  if (isLoop ? !statement.inBlock : hasElse) return undefined;

  const [left, right] = view.sourceMap.instructions[and].operands;
  const affected = isLoop ? statement.span : right;
  const changesCalls = nodesOfStatement(view, and).some(
    (one) =>
      hasEffect(instructions[one]) && contains(affected, view.sourceMap.instructions[one].span),
  );
  if (changesCalls) return undefined;
  const gap = /^([\s)]*?)\s*and\s*/.exec(view.text({ start: left.end, end: right.start }));
  if (!gap) return undefined;
  const span = { start: left.end + gap[1].length, end: left.end + gap[0].length };
  const before = view.text({ start: statement.whole.start, end: span.start });
  if (/["/]/.test(before)) return undefined;
  const open = before.split("(").length - before.split(")").length;
  const text = `${")".repeat(open)} { if ${"(".repeat(open)}`;
  const title = "Test for null in an `if` of its own";
  const { start, end } = statement.whole;
  if (!isLoop) return { title, edits: [{ span, text }, insertion(end, " }")] };

  const flag = freshName(view, "more");
  const edits = [
    statementsBefore(view, start, [`var ${flag} := 1;`]),
    insertion(start + "while".length, ` ${flag} and`),
    { span, text },
    insertion(end, ` else { ${flag} := 0; } }`),
  ];
  return { title, edits };
}

/** `if a { … a[0] … }`, or `if not a { return 0; } … a[0]` */
function nullIsTrue(view: ProcedureView, node: NodeId, expression: Span): Pitfall | undefined {
  const { instructions } = view.procedure;
  const sources = view.sourceMap.instructions;
  const tested = bare(view, expression);
  for (let branch = node - 1; branch > 0; branch--) {
    const instruction = instructions[branch];
    if (instruction.kind !== "branch" || sources[branch].synthetic) continue;
    const previous = instructions[branch - 1];
    const isOwn = sources[branch - 1].statement === sources[branch].statement;
    if (isOwn && previous.kind === "binary") continue;
    const [condition] = sources[branch].operands;
    const isNegated = isOwn && previous.kind === "not";
    const isGuard = isNegated
      ? bare(view, condition) === `not${tested}`
      : bare(view, condition) === tested && node < instruction.whenFalse;
    if (!isGuard) continue;
    const text = `${view.text(expression)} ${isNegated ? "==" : "!="} null`;
    return {
      explanation: `in Teal only 0 is false and null is true, so the condition ${view.quote(condition)} is no test for null`,
      fix: { title: `Change the condition to \`${text}\``, edits: [{ span: condition, text }] },
    };
  }
  return undefined;
}

function bare(view: ProcedureView, span: Span): string {
  return view.text(span).replace(/[\s()]/g, "");
}
