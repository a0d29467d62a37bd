// The text edits that quick fixes share. Above all: dropping an assignment but not its side effects.

import type { Instruction, NodeId } from "../../ir/instructions";
import type { Fix } from "../../languages/diagnostic";
import type { Span } from "../../languages/span";
import type { Snapshot } from "../../workspace/snapshot";
import type { ProcedureView } from "../procedure-view";
import { statementAt } from "./paths";

export type Edit = Fix["edits"][number];

export function insertion(offset: number, text: string): Edit {
  return { span: { start: offset, end: offset }, text };
}

/** Takes the whole lines if nothing else is on them. `offset` is where in `text` the span counts from. */
export function removal(text: string, offset: number, span: Span): Edit {
  const isBlank = (index: number): boolean => text[index] === " " || text[index] === "\t";
  let [start, end] = [offset + span.start, offset + span.end];
  while (isBlank(start - 1)) start--;
  while (isBlank(end)) end++;
  const lineBreak = /^\r?\n/.exec(text.slice(end, end + 2))?.[0];
  if (!lineBreak || (start > 0 && text[start - 1] !== "\n")) return { span, text: "" };
  return { span: { start: start - offset, end: end + lineBreak.length - offset }, text: "" };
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

/** The outermost expressions of a node's statement that have an effect, in the order they run. */
export function effectsOf(view: ProcedureView, node: NodeId): { node: NodeId; span: Span }[] {
  const outermost: { node: NodeId; span: Span }[] = [];
  for (const one of nodesOfStatement(view, node)) {
    if (!hasEffect(view.procedure.instructions[one])) continue;
    const { span } = view.sourceMap.instructions[one];
    const isInside = (inner?: Span): boolean =>
      !!inner && span.start <= inner.start && inner.end <= span.end;
    while (isInside(outermost.at(-1)?.span)) outermost.pop();
    outermost.push({ node: one, span });
  }
  return outermost;
}

/** The statements that do all that a node's statement does but assign, if they can be written. */
export function effectStatements(
  { compilation, settings }: Snapshot,
  view: ProcedureView,
  node: NodeId,
): string[] | undefined {
  // The TIP tools reject a call as a statement, and `input` is never one.
  const hasCallStatements = settings.tipDialect === "any";
  const effects = effectsOf(view, node);
  const canStandAlone = (one: NodeId): boolean => {
    if (view.sourceMap.instructions[one].synthetic) return false;
    return (
      compilation.language === "teal" ||
      (hasCallStatements && view.procedure.instructions[one].kind === "call")
    );
  };
  if (!effects.every((effect) => canStandAlone(effect.node))) return undefined;
  return effects.map(({ span }) => `${view.text(span)};`);
}

/** Replaces a node's statement by just its effects. */
export function dropAssignment(
  snapshot: Snapshot,
  view: ProcedureView,
  node: NodeId,
): Edit | undefined {
  const statement = statementAt(view, node);
  const kept = effectStatements(snapshot, view, node);
  if (!statement || !kept) return undefined;
  const { whole: span, inBlock } = statement;
  if (kept.length === 0 && inBlock) return removal(view.file.text, view.offset, span);
  return {
    span,
    text: inBlock || kept.length === 1 ? kept.join(" ") : `{ ${[...kept, "}"].join(" ")}`,
  };
}
