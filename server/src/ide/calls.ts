// The calls in the text and where they lead, in one program.

import { callGraphBy } from "../analyses/textbook/call-graphs/ladder";
import { UNKNOWN, has, joinAll, type Context } from "../analyses/values";
import type { Callee, NodeId } from "../ir/instructions";
import type { Procedure, ProcedureId } from "../ir/program";
import type { LoweredProcedure } from "../languages/compilation";
import { touches, type FileSpan, type Span } from "../languages/span";
import { cached } from "../solvers/collections";
import type { Settings } from "../workspace/settings";
import type { Snapshot } from "../workspace/snapshot";
import { viewsAt, type ProcedureView } from "./procedure-view";

/** A call instruction, as the value analysis saw it in all contexts. It has no position. */
export interface AnalysedCall {
  readonly node: NodeId;
  readonly callee: Callee;
  readonly targets: readonly ProcedureId[];
  /** The callee is not known, so it may also enter whatever the class hierarchy allows. */
  readonly isOpen: boolean;
  readonly isReached: boolean;
}

/** One that the user wrote. If it is open, its targets include all that the class hierarchy allows. */
export interface SourceCall extends AnalysedCall {
  /** The callee's name or variable, counted from the procedure's unit. */
  readonly span: Span;
}

export interface PlacedCall {
  readonly caller: ProcedureView;
  readonly call: SourceCall;
}

export function analysedCalls(procedure: Procedure, contexts: readonly Context[]): AnalysedCall[] {
  const entered = new Map<NodeId, Set<ProcedureId>>();
  for (const edge of contexts.flatMap(({ activation }) => activation.calls)) {
    cached(entered, edge.node, () => new Set()).add(edge.procedure);
  }
  return procedure.instructions.flatMap((instruction, node): AnalysedCall[] => {
    if (instruction.kind !== "call") return [];
    const { callee } = instruction;
    const steps = contexts.flatMap(({ activation }) => activation.steps[node] ?? []);
    const isReached = steps.length > 0;
    if (callee.kind === "direct") {
      return [{ node, callee, targets: [callee.procedure], isOpen: false, isReached }];
    }
    const isOpen = has(joinAll(steps.map(({ operands }) => operands[0])), UNKNOWN);
    return [{ node, callee, targets: [...(entered.get(node) ?? [])], isOpen, isReached }];
  });
}

/** Those of a procedure's calls that the user wrote, constructions included. */
export function writtenCalls(
  { compilation: { program } }: Snapshot,
  { procedure, sourceMap }: LoweredProcedure,
  calls: readonly AnalysedCall[],
  algorithm: Settings["callGraph"] = "points-to",
): SourceCall[] {
  const by = (name: Exclude<typeof algorithm, "points-to">, node: NodeId): readonly ProcedureId[] =>
    callGraphBy(name, program).targetsAt(procedure.id, node);

  function resolved(call: AnalysedCall): AnalysedCall {
    if (call.callee.kind === "direct") return call;
    if (algorithm !== "points-to") {
      return { ...call, targets: by(algorithm, call.node), isOpen: false };
    }
    if (!call.isOpen) return call;
    return { ...call, targets: [...new Set([...call.targets, ...by("cha", call.node)])] };
  }

  return calls.flatMap((call) => {
    const { callee: span, synthetic } = sourceMap.instructions[call.node];
    const isWritten = span && (!synthetic || call.callee.kind === "direct");
    return isWritten ? [{ ...resolved(call), span }] : [];
  });
}

export function callsIn(snapshot: Snapshot, view: ProcedureView): SourceCall[] {
  return writtenCalls(snapshot, view, analysedCalls(view.procedure, view.contexts));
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
