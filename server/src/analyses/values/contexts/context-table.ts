// The contexts that have been asked for, with what was found for them. It lives from edit to edit,
// but only as a cache: what a run starts from is the same whatever the table holds.

import type { Procedure, ProcedureId } from "../../../ir/program";
import { cached } from "../../../solvers/collections";
import type { Activation, Context, Input, Output } from "../results/activation";
import type { Answer } from "../calls/questions";
import { snapshotKey } from "../calls/snapshots";
import type { Linkage, Lookups } from "../linkage/linkage";
import { NEVER_RETURNS } from "../calls/outputs";

/** What is unused for this many runs is dropped. Until then, undoing an edit finds it again. */
const KEPT_RUNS = 8;

/** One finished analysis, with all that it depended on. */
export interface Trace {
  readonly procedure: Procedure;
  readonly activation: Activation;
  /** What it took. A replay is charged the same, so that no budget depends on what is cached. */
  readonly cost: number;
  readonly lookups: Lookups;
  /** The last linkage that was seen to give the answers in `lookups`. */
  linkage: Linkage;
  /** Each question that it asked, in the order in which it first did, with the answer that it got. */
  readonly dialogue: readonly Exchange[];
  /** The exchange behind each of the activation's calls. */
  readonly calls: readonly Exchange[];
  lastRun: number;
}

export interface Exchange extends Answer {
  readonly asked: ContextEntry;
  /** The context that answered last. */
  callee: ContextEntry;
  output: Output;
}

/** A procedure's contexts. */
export class Family {
  readonly entries = new Map<string, ContextEntry>();

  // These describe the current run only.
  run = 0;
  /** The same for all procedures that may call one another. */
  recursion: string | undefined;
  /** How many contexts it has been given. */
  admitted = 0;
  /** The innermost context that is being analysed. In a recursion, others lie `outside` it. */
  active: ContextEntry | undefined;
  /** The one context for all calls that come after the budget is spent. */
  shared: ContextEntry | undefined;

  // These belong to reached-contexts.ts.
  shown: ContextEntry[] = [];
  shownCount = 0;
  shownRun = 0;
  shownFrom: ContextEntry["reachedFrom"];

  constructor(
    readonly id: ProcedureId,
    public procedure: Procedure | undefined,
  ) {}
}

export class ContextEntry implements Context {
  readonly procedure: ProcedureId;
  /** The size of its input. */
  readonly cells: number;
  /** The component that it forms if it is in no recursion. */
  readonly alone: readonly ContextEntry[] = [this];
  traces: Trace[] = [];

  // The latest result.
  trace: Trace | undefined;
  activation!: Activation;
  output: Output = NEVER_RETURNS;
  callees: readonly ContextEntry[] = [];

  // The rest describes the current run only.
  run = 0;
  /** The context that answers when this one is asked for: itself, or a coarser one. */
  selected: ContextEntry | undefined;
  /** Instead, the shared context answers. This is the last one that was seen to cover it. */
  collapsed = false;
  coveredBy: ContextEntry | undefined;
  /** A `provisional` result rests on an assumption about a recursion that is still open. */
  status: "new" | "active" | "provisional" | "done" = "new";
  outside: ContextEntry | undefined;
  /** How many widenings of inputs have led to it. */
  widenings = 0;
  /** What recursive calls are told while it is active, and how often that has grown. */
  assumed: Output = NEVER_RETURNS;
  growth = 0;
  isAssumed = false;
  /** Tarjan's numbers, by which the recursions are found. */
  index = 0;
  lowlink = 0;
  reachedFrom: "entry" | "elsewhere" | undefined;

  constructor(
    readonly family: Family,
    readonly input: Input,
    readonly key: string,
  ) {
    this.procedure = family.id;
    this.cells = input.memory.size;
  }
}

export class ContextTable {
  private readonly families = new Map<ProcedureId, Family>();
  private procedureOf: (id: ProcedureId) => Procedure | undefined = () => undefined;
  private linkage: Linkage | undefined;
  private sweptRun = 0;
  run = 0;
  /** The procedures whose contexts or activations have changed. Its owner empties it. */
  changed = new Set<ProcedureId>();

  /** `replaced` names the procedures that differ from the last run's, if that is known. */
  startRun(
    procedureOf: (id: ProcedureId) => Procedure | undefined,
    replaced: Iterable<ProcedureId> | undefined,
    linkage: Linkage,
  ): void {
    this.linkage = linkage;
    this.procedureOf = procedureOf;
    this.run++;
    for (const id of replaced ?? this.families.keys()) {
      const family = this.families.get(id);
      if (family) family.procedure = procedureOf(id);
    }
  }

  entryFor(procedure: ProcedureId, input: Input): ContextEntry {
    const family = cached(
      this.families,
      procedure,
      () => new Family(procedure, this.procedureOf(procedure)),
    );
    const key = `${procedure} ${input.isPlain ? "plain " : ""}${snapshotKey(input, "exact")}`;
    const entry = cached(family.entries, key, () => new ContextEntry(family, input, key));
    return this.refresh(entry);
  }

  familyOf(procedure: ProcedureId): Family | undefined {
    return this.families.get(procedure);
  }

  /** Clears what earlier runs left in an entry, the first time that this run meets it. */
  refresh(entry: ContextEntry): ContextEntry {
    if (entry.run === this.run) return entry;
    entry.run = this.run;
    entry.selected = undefined;
    entry.collapsed = false;
    entry.coveredBy = undefined;
    entry.status = "new";
    entry.assumed = NEVER_RETURNS;
    entry.growth = 0;
    entry.widenings = 0;
    entry.reachedFrom = undefined;

    const { family } = entry;
    if (family.run === this.run) return entry;
    family.run = this.run;
    family.recursion = this.linkage?.signatureOf(family.id)?.recursion;
    family.admitted = 0;
    family.active = undefined;
    family.shared = undefined;
    return entry;
  }

  /**
   * Call it after a complete run. A trace that is kept was used no later than the entries that it
   * names, so those are kept too, and an input never has two entries.
   */
  sweep(): void {
    const oldest = this.run - KEPT_RUNS;
    if (this.sweptRun > oldest) return;
    this.sweptRun = this.run;
    for (const [id, family] of this.families) {
      if (family.run <= oldest) this.families.delete(id);
      for (const [key, entry] of family.entries) {
        if (entry.run <= oldest) family.entries.delete(key);
        else if (entry.traces.length > 1 || entry.status !== "done") forgetTraces(entry, oldest);
      }
    }
  }
}

function forgetTraces(entry: ContextEntry, oldest: number): void {
  entry.traces = entry.traces.filter((trace) => trace.lastRun > oldest);
  if (entry.trace && entry.trace.lastRun <= oldest) {
    entry.trace = undefined;
    entry.callees = [];
  }
}
