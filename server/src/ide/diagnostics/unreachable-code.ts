// Statements that no context reaches. Neighbours are greyed out together, with the reason for the first.

import type { NodeId } from "../../ir/instructions";
import { ssaOf } from "../../ir/ssa";
import type { Diagnostic } from "../../languages/diagnostic";
import type { Span } from "../../languages/span";
import type { ProcedureView } from "../procedure-view";
import { evidenceFor } from "./evidence";

/** What may stand between two statements of one block. */
const GAP = /^(\s|\/\/.*|\/\*[^]*?\*\/)*$/;

export function unreachableCode(view: ProcedureView): Diagnostic<Span>[] {
  if (view.contexts.length === 0) return [];
  const findings: Diagnostic<Span>[] = [];
  for (const [statement, node] of firstInstructions(view)) {
    const { kind, whole } = view.sourceMap.statements[statement];
    const doesNothing = kind === "hole" || view.procedure.instructions[node].kind === "skip";
    if (view.isReached(node) || (doesNothing && kind !== "other")) continue;

    const previous = findings.at(-1);
    if (previous && whole.end <= previous.span.end) continue;
    if (previous && GAP.test(view.text({ start: previous.span.end, end: whole.start }))) {
      findings[findings.length - 1] = {
        ...previous,
        span: { start: previous.span.start, end: whole.end },
      };
    } else {
      const message = `this code never runs${reasonFor(view, node)}`;
      findings.push({ code: "unreachable-code", severity: "hint", span: whole, message });
    }
  }
  return findings;
}

function firstInstructions({ sourceMap }: ProcedureView): Map<number, NodeId> {
  const firsts = new Map<number, NodeId>();
  sourceMap.instructions.forEach(({ statement }, node) => {
    if (statement !== undefined && !firsts.has(statement)) firsts.set(statement, node);
  });
  return firsts;
}

/** Looks at the nearest instruction before it that does run. */
function reasonFor(view: ProcedureView, dead: NodeId): string {
  const { predecessors } = ssaOf(view.procedure).cfg;
  const nodes = new Set([dead]);
  for (const node of nodes) {
    for (const previous of predecessors[node]) {
      if (view.isReached(previous)) return obstacle(view, previous, node);
      nodes.add(previous);
    }
  }
  return ", since every path leaves the function before it";
}

function obstacle(view: ProcedureView, node: NodeId, notTaken: NodeId): string {
  const step = view.procedure.instructions[node];
  const source = view.sourceMap.instructions[node];
  if (step.kind !== "branch") return `, since ${view.quote(source.span)} never returns`;
  const isForLoop = view.sourceMap.statements[source.statement ?? -1]?.kind === "for";
  if (isForLoop)
    return `, since ${notTaken === step.whenTrue ? "the array is always empty" : "the loop never gets to the end of its array"}`;
  const outcome = notTaken === step.whenTrue ? "false" : "true";
  return `, since ${view.quote(source.operands[0])} is always ${outcome}${evidenceFor(view, node)}`;
}
