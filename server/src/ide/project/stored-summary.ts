// A copy of a whole call summary. It holds on to no analysis, so it can be kept for each file of a
// workspace, and outlasts the version that it was made from.

import type { Class, ClassId, ProcedureId } from "../../ir/program";
import { append } from "../../solvers/collections";
import type { Work } from "../../solvers/work";
import type { Snapshot } from "../../workspace/snapshot";
import { summarize, type Callable, type CallSummary, type SummarizedCall } from "./call-summary";
import type { Usage } from "./usage";

export function* storedSummaryOf(snapshot: Snapshot): Work<CallSummary> {
  const live = yield* summarize(snapshot);
  const stored = new StoredSummary(live.root, new Map(live.classes));
  for (const id of snapshot.compilation.program.procedures.keys()) {
    stored.copy(id, live);
    yield;
  }
  return stored;
}

interface Entry {
  readonly callable: Callable | undefined;
  readonly calls: readonly SummarizedCall[];
  readonly usage: Usage;
}

class StoredSummary implements CallSummary {
  private readonly keys = new Map<ProcedureId, string>();
  private readonly entries = new Map<string, Entry>();
  private readonly callers = new Map<string, string[]>();

  constructor(
    readonly root: string,
    readonly classes: ReadonlyMap<ClassId, Class>,
  ) {}

  copy(id: ProcedureId, from: CallSummary): void {
    const key = from.keyOf(id);
    const calls = from.callsFrom(key);
    this.keys.set(id, key);
    this.entries.set(key, { callable: from.callable(key), calls, usage: from.usageOf(key) });
    const targets = calls.flatMap(({ analysed, shown }) => [...analysed.targets, ...shown.targets]);
    for (const target of new Set(targets)) append(this.callers, target, key);
  }

  keyOf(id: ProcedureId): string {
    return this.keys.get(id) ?? id;
  }

  callable(key: string): Callable | undefined {
    return this.entries.get(key)?.callable;
  }

  callsFrom(key: string): readonly SummarizedCall[] {
    return this.entries.get(key)?.calls ?? [];
  }

  hasDynamicCalls(key: string): boolean {
    return this.callsFrom(key).some(({ kind }) => kind !== "direct");
  }

  possibleCallersOf(key: string): readonly string[] {
    return this.callers.get(key) ?? [];
  }

  usageOf(key: string): Usage {
    return this.entries.get(key)?.usage ?? "unused";
  }
}
