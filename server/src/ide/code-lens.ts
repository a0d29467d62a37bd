// Lenses: the targets of each dynamic call, the callers of each function, and Run over the entry.

import type { FileSpan, Span } from "../languages/span";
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

export function codeLenses(snapshot: Snapshot): Lens[] {
  const { compilation, settings } = snapshot;
  const incoming = incomingCalls(snapshot, settings.callGraph);
  const lenses: Lens[] = [];
  for (const view of viewsOf(snapshot, compilation.root)) {
    const { id, kind } = view.procedure;
    const span = view.place(view.sourceMap.name);
    const callers = incoming.get(id) ?? [];
    const isEntry = id === compilation.program.entry?.procedure;
    if (isEntry) lenses.push({ span, title: "▶ Run", action: { kind: "run" } });
    const isCallable = kind === "function" || kind === "method";
    if (isCallable && (!isEntry || callers.length > 0)) lenses.push(callersLens(span, callers));
    for (const call of callsIn(snapshot, view, settings.callGraph)) {
      if (call.kind !== "direct") lenses.push(targetsLens(snapshot, view, call));
    }
  }
  return lenses;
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
