// The interval that each assignment stores, shown after its left side.

import { isEmpty } from "../analyses/domains/integer";
import { show } from "../analyses/domains/interval";
import { joinAll, type Value } from "../analyses/values";
import { operandsOf } from "../ir/operands";
import { touches, type Span } from "../languages/span";
import { append } from "../solvers/collections";
import type { Work } from "../solvers/work";
import type { Snapshot } from "../workspace/snapshot";
import { viewsAt, type ProcedureView } from "./procedure-view";
import { NOT_IMPORTED, perspectivesOn, type Importing } from "./project/importing";

export interface InlayHint {
  readonly offset: number;
  readonly label: string;
}

export function* inlayHints(
  snapshot: Snapshot,
  visible: Span,
  importing: Importing = NOT_IMPORTED,
): Work<InlayHint[]> {
  if (!snapshot.settings.inlayHints) return [];
  const stored = new Map<number, Value[]>();
  for (const { unit, start, end } of snapshot.compilation.root.units) {
    if (end < visible.start || visible.end < start || unit.procedures.length === 0) continue;
    const viewsIn = (program: Snapshot): ProcedureView[] => viewsAt(program, start);
    for (const perspective of perspectivesOn(snapshot, importing, viewsIn)) {
      for (const view of viewsIn(perspective.snapshot)) noteAssignments(view, stored);
    }
    yield;
  }
  return [...stored].flatMap(([offset, values]) => {
    const { integer } = joinAll(values);
    const isShown = touches(visible, offset) && !isEmpty(integer);
    return isShown ? [{ offset, label: `∈ ${show(integer)}` }] : [];
  });
}

function noteAssignments(view: ProcedureView, stored: Map<number, Value[]>): void {
  view.sourceMap.instructions.forEach(({ assigned }, node) => {
    const step = view.procedure.instructions[node];
    // A hint would only repeat a literal.
    const isLiteral =
      (step.kind === "copy" || step.kind === "store") &&
      operandsOf(step).at(-1)?.kind === "integer";
    if (assigned && !isLiteral) append(stored, view.offset + assigned.end, view.resultAt(node));
  });
}
