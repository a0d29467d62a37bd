// The call hierarchy, through dynamic calls and across files.

import type { Procedure, ProcedureId } from "../ir/program";
import { touches, type FileSpan } from "../languages/span";
import { finish } from "../solvers/work";
import type { Snapshot } from "../workspace/snapshot";
import { callAt, callsIn, incomingCalls } from "./calls";
import { viewOf, viewsAt, type ProcedureView } from "./procedure-view";

export interface CallItem {
  readonly procedure: ProcedureId;
  readonly name: string;
  readonly kind: Procedure["kind"];
  readonly nameSpan: FileSpan;
  readonly span: FileSpan;
}

/** The calls between an item and one other. They are always in the caller's text. */
export interface CallLink {
  readonly item: CallItem;
  readonly calls: FileSpan[];
}

/** A call's targets, or the procedure whose name is at the offset. */
export function callItemsAt(snapshot: Snapshot, offset: number): CallItem[] {
  const targets = callAt(snapshot, offset)?.call.targets;
  if (targets) return targets.flatMap((target) => existingView(snapshot, target) ?? []).map(itemOf);
  return viewsAt(snapshot, offset)
    .filter((view) => touches(view.sourceMap.name, offset - view.offset))
    .map(itemOf);
}

export function callsInto(snapshot: Snapshot, procedure: ProcedureId): CallLink[] {
  const calls = finish(incomingCalls(snapshot)).get(procedure) ?? [];
  return grouped(calls.map(({ caller, call }) => [caller, caller.place(call.span)]));
}

export function callsOutOf(snapshot: Snapshot, procedure: ProcedureId): CallLink[] {
  const caller = existingView(snapshot, procedure);
  if (!caller) return [];
  const links: [ProcedureView, FileSpan][] = [];
  for (const { targets, span } of callsIn(snapshot, caller)) {
    for (const target of targets) {
      const callee = existingView(snapshot, target);
      if (callee) links.push([callee, caller.place(span)]);
    }
  }
  return grouped(links);
}

function grouped(links: readonly [ProcedureView, FileSpan][]): CallLink[] {
  const byProcedure = new Map<ProcedureId, CallLink>();
  for (const [view, span] of links) {
    const link = byProcedure.get(view.procedure.id) ?? { item: itemOf(view), calls: [] };
    byProcedure.set(view.procedure.id, link);
    link.calls.push(span);
  }
  return [...byProcedure.values()];
}

/** An item that the editor kept from before an edit may name a procedure that is gone. */
function existingView(snapshot: Snapshot, procedure: ProcedureId): ProcedureView | undefined {
  return snapshot.compilation.program.procedures.has(procedure)
    ? viewOf(snapshot, procedure)
    : undefined;
}

function itemOf(view: ProcedureView): CallItem {
  const { id, name, kind } = view.procedure;
  return {
    procedure: id,
    name,
    kind,
    nameSpan: view.place(view.sourceMap.name),
    span: view.place(view.sourceMap.span),
  };
}
