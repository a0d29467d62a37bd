// The interval that each assignment stores, shown after its left side.

import { isEmpty } from "../analyses/domains/integer";
import { show } from "../analyses/domains/interval";
import { operandsOf } from "../ir/operands";
import type { Span } from "../languages/span";
import type { Snapshot } from "../workspace/snapshot";
import { viewsOf, type ProcedureView } from "./procedure-view";

export interface InlayHint {
  readonly offset: number;
  readonly label: string;
}

export function inlayHints(snapshot: Snapshot, visible: Span): InlayHint[] {
  if (!snapshot.settings.inlayHints) return [];
  const hints: InlayHint[] = [];
  for (const view of viewsOf(snapshot, snapshot.compilation.root)) {
    const { start, end } = view.place(view.sourceMap.span);
    if (start <= visible.end && visible.start <= end) hints.push(...hintsIn(view));
  }
  return hints.filter(({ offset }) => visible.start <= offset && offset <= visible.end);
}

function hintsIn(view: ProcedureView): InlayHint[] {
  return view.sourceMap.instructions.flatMap(({ assigned }, node) => {
    const step = view.procedure.instructions[node];
    // A hint would only repeat a literal.
    const isLiteral =
      (step.kind === "copy" || step.kind === "store") &&
      operandsOf(step).at(-1)?.kind === "integer";
    if (!assigned || isLiteral) return [];
    const { integer } = view.resultAt(node);
    return isEmpty(integer)
      ? []
      : [{ offset: view.offset + assigned.end, label: `∈ ${show(integer)}` }];
  });
}
