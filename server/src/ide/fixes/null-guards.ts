// The quick fixes that test for null before a statement. They change only the runs that failed.

import type { Instruction, NodeId } from "../../ir/instructions";
import { targetOf } from "../../ir/operands";
import { ssaOf } from "../../ir/ssa";
import type { Fix } from "../../languages/diagnostic";
import type { InstructionSource, StatementSource } from "../../languages/source-map";
import { contains, type Span } from "../../languages/span";
import { LazyTokens } from "../../languages/syntax/scanner";
import { statementAt } from "../diagnostics/paths";
import { LEXICONS } from "../names/cursor";
import type { ProcedureView, ProgramView } from "../procedure-view";
import { indentationAt, insertion, lineBreakOf, merged, type Edit } from "./edits";
import { freshName, hasEffect, nodesOfStatement, statementsBefore } from "./statements";

/** The expression that may be null, and the instruction that would fail on it. */
interface Use {
  readonly snapshot: ProgramView;
  readonly view: ProcedureView;
  readonly node: NodeId;
  readonly expression: Span;
  readonly statement: StatementSource;
}

export function guardFixes(
  snapshot: ProgramView,
  view: ProcedureView,
  node: NodeId,
  expression: Span,
): Fix[] {
  const statement = statementAt(view, node);
  const isInFunction = view.procedure.kind === "function" || view.procedure.kind === "method";
  if (!statement || statement.kind === "hole" || !isInFunction) return [];
  const use = { snapshot, view, node, expression, statement };
  return [skipFix(use), leaveFix(use)].filter((fix) => fix !== undefined);
}

/** `if p != null { statement }` */
function skipFix(use: Use): Fix | undefined {
  const { snapshot, view, node, expression, statement } = use;
  const nodes = nodesOfStatement(view, node);
  const isSimple = statement.kind === "assignment" || statement.kind === "other";
  if (!isSimple || hasEffectBefore(use) || isElement(use)) return undefined;
  if (!nodes.every((one) => canBeSkipped(view, one, statement))) return undefined;

  const tested = view.text(expression);
  const { language } = snapshot.compilation;
  const lacksInequality = language === "tip" && snapshot.settings.tipDialect === "aarhus";
  const test = lacksInequality ? `(${tested} == null) == 0` : `${tested} != null`;
  const header = language === "tip" ? `if (${test})` : `if ${test}`;
  const { start, end } = statement.whole;
  return {
    title: `Run this only if ${view.quote(expression)} is not null`,
    edits: merged(asOneStatement(use, [insertion(start, `${header} { `), insertion(end, " }")])),
  };
}

/** `if p == null { return null; } statement`. TIP cannot return early, and has `error` instead. */
function leaveFix(use: Use): Fix | undefined {
  const { snapshot, view, expression } = use;
  if (view.procedure.resultType?.nonnull) return undefined;
  const canRepeat = isRegister(use) || !(hasEffectBefore(use) || isElement(use));
  const edits = canRepeat ? testInPlace(use) : testInVariable(use);
  const action = snapshot.compilation.language === "tip" ? "Stop with an error" : "Return";
  return (
    edits && {
      title: `${action} if ${view.quote(expression)} is null`,
      edits: merged(asOneStatement(use, edits)),
    }
  );
}

function testInPlace(use: Use): Edit[] | undefined {
  const { view, expression, statement } = use;
  const test = leaving(use, view.text(expression));
  const first = statementsBefore(view, statement.whole.start, [test]);
  if (statement.kind !== "while" || isLoopInvariant(use)) return [first];
  const again = atEndOfBody(use, test);
  return again && [first, ...again];
}

/** A call must not run twice, so its result gets a name, and so does an element. */
function testInVariable(use: Use): Edit[] | undefined {
  const { snapshot, view, expression, statement } = use;
  if (statement.kind === "while" || !runsFirst(use)) return undefined;
  // In TIP, a variable must not hide a function.
  const name = freshName(view, "result", snapshot.compilation.program.procedures);
  const renamed = { span: expression, text: name };
  const [value, test] = [view.text(expression), leaving(use, name)];
  const { start } = statement.whole;
  if (snapshot.compilation.language === "teal")
    return [statementsBefore(view, start, [`var ${name} := ${value};`, test]), renamed];

  // The course tools want a `var` at the top of a function.
  const top = view.sourceMap.statements[0].whole.start;
  if (view.text({ start: 0, end: top }).split("{").length !== 2) return undefined;
  const assignment = statementsBefore(view, start, [`${name} = ${value};`, test]);
  return [statementsBefore(view, top, [`var ${name};`]), assignment, renamed];
}

function leaving({ snapshot }: Use, tested: string): string {
  return snapshot.compilation.language === "tip"
    ? `if (${tested} == null) { error 1; }`
    : `if ${tested} == null { return null; }`;
}

/** A loop's condition is evaluated again after each round. */
function atEndOfBody(
  { snapshot, view, expression, statement }: Use,
  test: string,
): Edit[] | undefined {
  const { whole, span: condition } = statement;
  const isHidden = view.sourceMap.variables.some(
    (name) => name && contains(whole, name) && namesIn(view, expression).includes(view.text(name)),
  );
  if (isHidden) return undefined;

  const { text } = view.file;
  const { language } = snapshot.compilation;
  const after = new LazyTokens(text, LEXICONS[language], view.offset + condition.end);
  const body = after.at(language === "tip" ? 1 : 0);
  if (body.text !== "{")
    return [insertion(body.start - view.offset, "{ "), insertion(whole.end, ` ${test} }`)];

  const brace = whole.end - 1;
  const first = after.at(language === "tip" ? 2 : 1);
  const [outer, inner] = [view.offset + brace, first.start].map((at) => indentationAt(text, at));
  if (outer === undefined || inner === undefined) return [insertion(brace, `${test} `)];
  return [insertion(brace, `${inner.slice(outer.length)}${test}${lineBreakOf(text)}${outer}`)];
}

/** A body without braces is one statement, and must not take an `else` that is not its own. */
function asOneStatement({ statement: { whole, inBlock } }: Use, edits: readonly Edit[]): Edit[] {
  return inBlock
    ? [...edits]
    : [insertion(whole.start, "{ "), ...edits, insertion(whole.end, " }")];
}

function hasEffectBefore({ view, node }: Use): boolean {
  const { instructions } = view.procedure;
  return nodesOfStatement(view, node).some((one) => one < node && hasEffect(instructions[one]));
}

/** What a test shows about `a[i]` may be lost by the next `a[i]`, and the finding would stay. */
function isElement({ view, expression }: Use): boolean {
  return view.text(expression).includes("[");
}

/** Whether it is a variable that no call can change. */
function isRegister({ view, node, expression }: Use): boolean {
  const { instructions } = view.sourceMap;
  return nodesOfStatement(view, node).every(
    (one) =>
      one >= node ||
      view.procedure.instructions[one].kind === "copy" ||
      !contains(expression, instructions[one].span),
  );
}

function isLoopInvariant(use: Use): boolean {
  const { view, expression, statement } = use;
  const assignsIt = ({ assigned }: InstructionSource): boolean =>
    !!assigned &&
    contains(statement.whole, assigned) &&
    view.text(assigned) === view.text(expression);
  return isRegister(use) && !view.sourceMap.instructions.some(assignsIt);
}

/** Whether it can be evaluated before the rest of its statement, and nothing would notice. */
function runsFirst({ view, node, expression }: Use): boolean {
  const isOwn = (one: NodeId): boolean =>
    contains(expression, view.sourceMap.instructions[one].span);
  const stepAt = (one: NodeId): Instruction => view.procedure.instructions[one];
  const nodes = nodesOfStatement(view, node);
  const earlier = nodes.slice(0, nodes.findIndex(isOwn)).map(stepAt);
  const mayWrite = nodes.filter(isOwn).map(stepAt).some(hasEffect);
  return !earlier.some((step) => hasEffect(step) || (mayWrite && step.kind === "load"));
}

function namesIn(view: ProcedureView, span: Span): string[] {
  return view.text(span).match(/\w+/g) ?? [];
}

/** Skipping an assignment must neither leave its variable without a value nor stall a loop. */
function canBeSkipped(view: ProcedureView, node: NodeId, statement: StatementSource): boolean {
  const instruction = view.procedure.instructions[node];
  const { assigned } = view.sourceMap.instructions[node];
  if (!assigned) return instruction.kind !== "abort" && instruction.kind !== "assert";
  if (instruction.kind === "store" && instruction.place.kind === "local") return false;

  const drivesLoop = view.sourceMap.statements.some(
    ({ kind, whole, span }) =>
      kind === "while" &&
      contains(whole, statement.whole) &&
      namesIn(view, span).some((name) => namesIn(view, assigned).includes(name)),
  );
  return !drivesLoop && (instruction.kind === "store" || hasEarlierValue(view, node));
}

function hasEarlierValue({ procedure, sourceMap }: ProcedureView, node: NodeId): boolean {
  const variable = targetOf(procedure.instructions[node]);
  if (procedure.parameters.some((parameter) => parameter === variable)) return true;
  const { parent } = ssaOf(procedure).dominators;
  for (let above = parent[node]; above > 0; above = parent[above]) {
    const assigns = targetOf(procedure.instructions[above]) === variable;
    if (assigns) return sourceMap.instructions[above].assigned !== undefined;
  }
  return false;
}
