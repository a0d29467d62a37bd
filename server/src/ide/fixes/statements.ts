// Adding and dropping statements. A dropped assignment leaves its side effects behind.

import type { Instruction, NodeId } from "../../ir/instructions";
import { contains, type Span } from "../../languages/span";
import { statementAt } from "../diagnostics/paths";
import type { ProcedureView, ProgramView } from "../procedure-view";
import { indentationAt, insertion, lineBreakOf, removal, type Edit } from "./edits";

/** Each on a line of its own, if what follows has one. */
export function statementsBefore(
  view: ProcedureView,
  offset: number,
  statements: readonly string[],
): Edit {
  const { text } = view.file;
  const indentation = indentationAt(text, view.offset + offset);
  const separator = indentation === undefined ? " " : lineBreakOf(text) + indentation;
  return insertion(offset, statements.map((one) => one + separator).join(""));
}

/** `stem`, with a number if the procedure has that word already or it is `taken` otherwise. */
export function freshName(
  view: ProcedureView,
  stem: string,
  taken?: Pick<ReadonlySet<string>, "has">,
): string {
  const words = new Set(view.text(view.sourceMap.span).match(/\w+/g));
  for (let count = 1; ; count++) {
    const name = count === 1 ? stem : `${stem}${count}`;
    if (!words.has(name) && !taken?.has(name)) return name;
  }
}

/** A statement's own instructions are consecutive. */
export function nodesOfStatement({ sourceMap }: ProcedureView, node: NodeId): NodeId[] {
  const { instructions } = sourceMap;
  const { statement } = instructions[node];
  if (statement === undefined) return [node];
  let first = node;
  while (instructions[first - 1].statement === statement) first--;
  const nodes: NodeId[] = [];
  for (let next = first; instructions[next].statement === statement; next++) nodes.push(next);
  return nodes;
}

export function hasEffect(instruction: Instruction): boolean {
  if (instruction.kind !== "builtin")
    return ["call", "bad-call", "hole"].includes(instruction.kind);
  return ["input", "output", "print", "read"].includes(instruction.name);
}

/** The outermost expressions that have an effect, in the order they run, up to an assignment. */
export function effectsOf(view: ProcedureView, node: NodeId): { node: NodeId; span: Span }[] {
  const outermost: { node: NodeId; span: Span }[] = [];
  for (const one of nodesOfStatement(view, node)) {
    if (one > node || !hasEffect(view.procedure.instructions[one])) continue;
    const { span } = view.sourceMap.instructions[one];
    while (outermost.length > 0 && contains(span, outermost.at(-1)!.span)) outermost.pop();
    outermost.push({ node: one, span });
  }
  return outermost;
}

/** Whether a user's qualifier runs code after the variable has its value. */
export function runsQualifier(view: ProcedureView, node: NodeId): boolean {
  const { instructions } = view.procedure;
  return nodesOfStatement(view, node).some((one) => one > node && hasEffect(instructions[one]));
}

/** The statements that do all that the value of an assignment does, if they can be written. */
export function effectStatements(
  { compilation, settings }: ProgramView,
  view: ProcedureView,
  node: NodeId,
): string[] | undefined {
  const effects = effectsOf(view, node);
  const texts = effects.map(({ span }) => view.text(span));
  if (compilation.language === "teal") return texts.map((text) => `${text};`);

  // The TIP tools reject a call as a statement, and `input` is never one.
  const canStandAlone = (effect: { node: NodeId }): boolean =>
    settings.tipDialect === "any" && view.procedure.instructions[effect.node].kind === "call";
  if (!effects.every(canStandAlone)) return undefined;
  return texts.map((text) => (STARTS_OTHER_STATEMENT.test(text) ? `(${text});` : `${text};`));
}

const STARTS_OTHER_STATEMENT = /^(\{|error\b|assert\b)/;

/** Replaces a node's statement by just its effects. */
export function dropAssignment(
  snapshot: ProgramView,
  view: ProcedureView,
  node: NodeId,
): Edit | undefined {
  const statement = statementAt(view, node);
  const kept = effectStatements(snapshot, view, node);
  if (!statement || !kept || runsQualifier(view, node)) return undefined;
  const { whole: span, inBlock } = statement;
  if (kept.length === 0 && inBlock) return removal(view.file.text, view.offset, span);
  return {
    span,
    text: inBlock || kept.length === 1 ? kept.join(" ") : `{ ${[...kept, "}"].join(" ")}`,
  };
}
