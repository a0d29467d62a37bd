// Lenses: the targets of each dynamic call, the callers of each function, and Run over the entry.

import type { ProcedureId } from "../ir/program";
import type { FileSpan, Span } from "../languages/span";
import { finish, type Work } from "../solvers/work";
import type { Snapshot } from "../workspace/snapshot";
import { callsIn, declarationsOf, incomingCalls, type PlacedCall, type SourceCall } from "./calls";
import { viewsOf, type ProcedureView } from "./procedure-view";

const MAX_NAMED = 5;

export interface Lens {
  readonly span: Span;
  readonly title: string;
  readonly action:
    | { readonly kind: "targets" | "callers"; readonly locations: readonly FileSpan[] }
    | { readonly kind: "run" };
}

/** Where a lens stands. A long file has thousands, and only those in sight need describing. */
export interface LensSite {
  readonly kind: Lens["action"]["kind"];
  readonly span: Span;
  describe(): Lens;
}

/** By the procedure that they stand in. */
export type LensSites = ReadonlyMap<ProcedureId, readonly LensSite[]>;

export function codeLenses(snapshot: Snapshot): Lens[] {
  const sites = [...finish(lensSites(snapshot)).values()].flat();
  return sites.map((site) => site.describe());
}

export function* lensSites(snapshot: Snapshot): Work<LensSites> {
  const incoming = yield* incomingCalls(snapshot, snapshot.settings.callGraph);
  const sites = new Map<ProcedureId, LensSite[]>();
  for (const view of viewsOf(snapshot, snapshot.compilation.root)) {
    const { id } = view.procedure;
    sites.set(id, sitesIn(snapshot, view, incoming.get(id) ?? []));
    yield;
  }
  return sites;
}

function sitesIn(
  snapshot: Snapshot,
  view: ProcedureView,
  callers: readonly PlacedCall[],
): LensSite[] {
  const sites: LensSite[] = [];
  const { id, kind } = view.procedure;
  const span = view.place(view.sourceMap.name);
  const isEntry = id === snapshot.compilation.program.entry?.procedure;
  if (isEntry) sites.push({ kind: "run", span, describe: () => runLens(span) });

  const isCallable = kind === "function" || kind === "method";
  if (isCallable && (!isEntry || callers.length > 0)) {
    sites.push({ kind: "callers", span, describe: () => callersLens(span, callers) });
  }
  for (const call of callsIn(snapshot, view, snapshot.settings.callGraph)) {
    if (call.kind === "direct") continue;
    const describe = (): Lens => targetsLens(snapshot, view, call);
    sites.push({ kind: "targets", span: view.place(call.span), describe });
  }
  return sites;
}

function runLens(span: Span): Lens {
  return { span, title: "▶ Run", action: { kind: "run" } };
}

function callersLens(span: Span, calls: readonly PlacedCall[]): Lens {
  const callers = new Set(calls.map(({ caller }) => caller.procedure.id)).size;
  const count = callers === 1 ? "1 caller" : `${callers} callers`;
  const title = calls.length > callers ? `${count}, ${calls.length} calls` : count;
  const locations = calls.map(({ caller, call }) => caller.place(call.span));
  return { span, title, action: { kind: "callers", locations } };
}

function targetsLens(snapshot: Snapshot, view: ProcedureView, call: SourceCall): Lens {
  const targets = declarationsOf(snapshot, call.targets);
  const names = targets.slice(0, MAX_NAMED).map(({ name }) => name);
  const rest = targets.length > MAX_NAMED ? ` and ${targets.length - MAX_NAMED} more` : "";
  const none = view.isReached(call.node) ? "no target" : "never called";
  const list = names.length > 0 ? names.join(", ") + rest : none;
  const title = `→ ${list}${call.isOpen ? " (the callee is unknown)" : ""}`;
  const locations = targets.map(({ span }) => span);
  return { span: view.place(call.span), title, action: { kind: "targets", locations } };
}
