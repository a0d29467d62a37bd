// The calls in the text and where they lead, in one program.

import { callGraphBy } from "../analyses/textbook/call-graphs/ladder";
import { UNKNOWN, has } from "../analyses/values";
import type { Call, NodeId } from "../ir/instructions";
import type { ProcedureId } from "../ir/program";
import { touches, type FileSpan, type Span } from "../languages/span";
import type { Settings } from "../workspace/settings";
import type { Snapshot } from "../workspace/snapshot";
import { ViewCache, viewsAt, type ProcedureView } from "./procedure-view";

export interface SourceCall {
  readonly node: NodeId;
  readonly kind: Call["callee"]["kind"];
  /** The callee's name or variable, counted from the procedure's unit. */
  readonly span: Span;
  readonly targets: readonly ProcedureId[];
  /** The callee is not known, so the targets include whatever the class hierarchy allows. */
  readonly isOpen: boolean;
}

export interface PlacedCall {
  readonly caller: ProcedureView;
  readonly call: SourceCall;
}

const cache = new ViewCache<SourceCall[]>();

/** The calls that the user wrote, constructions included. */
export function callsIn(
  snapshot: Snapshot,
  view: ProcedureView,
  algorithm: Settings["callGraph"] = "points-to",
): SourceCall[] {
  const calls = cache.get(view, undefined, () => {
    snapshot.log.record("lenses", view.procedure.name);
    return findCalls(view);
  });
  const by = (name: Exclude<typeof algorithm, "points-to">, node: NodeId): readonly ProcedureId[] =>
    callGraphBy(name, snapshot.compilation.program).targetsAt(view.procedure.id, node);
  return calls.map((call) => {
    if (call.kind === "direct") return call;
    if (algorithm !== "points-to")
      return { ...call, targets: by(algorithm, call.node), isOpen: false };
    return call.isOpen
      ? { ...call, targets: [...new Set([...call.targets, ...by("cha", call.node)])] }
      : call;
  });
}

/** The call whose callee is at this offset. */
export function callAt(snapshot: Snapshot, offset: number): PlacedCall | undefined {
  const found = viewsAt(snapshot, offset).flatMap((caller) =>
    callsIn(snapshot, caller)
      .filter(({ span }) => touches(span, offset - caller.offset))
      .map((call) => ({ caller, call })),
  );
  const size = ({ call }: PlacedCall): number => call.span.end - call.span.start;
  return found.sort((left, right) => size(left) - size(right))[0];
}

/** Each procedure's name and where it is declared, in the order of the text. */
export function declarationsOf(
  { compilation }: Snapshot,
  procedures: readonly ProcedureId[],
): { name: string; span: FileSpan }[] {
  const declared = procedures
    .filter((id) => compilation.program.procedures.has(id))
    .map((id) => {
      const { procedure, sourceMap, file, offset } = compilation.sourceOf(id);
      const span = {
        uri: file.uri,
        start: offset + sourceMap.name.start,
        end: offset + sourceMap.name.end,
      };
      return { name: procedure.name, span };
    });
  return declared.sort(
    ({ span: left }, { span: right }) =>
      left.uri.localeCompare(right.uri) || left.start - right.start,
  );
}

function findCalls(view: ProcedureView): SourceCall[] {
  const entered = new Map<NodeId, Set<ProcedureId>>();
  for (const { node, procedure } of view.contexts.flatMap(({ activation }) => activation.calls)) {
    entered.set(node, (entered.get(node) ?? new Set<ProcedureId>()).add(procedure));
  }
  return view.procedure.instructions.flatMap((step, node) => {
    const { callee: span, synthetic } = view.sourceMap.instructions[node];
    if (step.kind !== "call" || !span || (synthetic && step.callee.kind !== "direct")) return [];
    const targets =
      step.callee.kind === "direct" ? [step.callee.procedure] : [...(entered.get(node) ?? [])];
    const isOpen = step.callee.kind !== "direct" && has(view.operandAt(node, 0), UNKNOWN);
    return [{ node, kind: step.callee.kind, span, targets, isOpen }];
  });
}
