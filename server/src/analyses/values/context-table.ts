// The contexts that have been asked for, with what was found for them. It lives from edit to edit,
// but only as a cache: what a run starts from is the same whatever the table holds.

import type { Procedure, ProcedureId } from "../../ir/program";
import type { Activation, Context, Input, Output } from "./activation";
import type { Answer } from "./calls";
import { inputKey } from "./inputs";
import type { RecordingLinkage } from "./linkage";
import { NEVER_RETURNS } from "./outputs";

/** What is unused for this many runs is dropped. Until then, undoing an edit finds it again. */
const KEPT_RUNS = 4;

/** One finished analysis, with all that it depended on. */
export interface Trace {
  readonly activation: Activation;
  readonly lookups: RecordingLinkage;
  /** Each question that it asked, in the order in which it first did, with the answer that it got. */
  readonly dialogue: readonly Exchange[];
  /** The question behind each of the activation's calls. */
  readonly calls: readonly ContextEntry[];
  lastRun: number;
}

export interface Exchange extends Answer {
  readonly asked: ContextEntry;
  output: Output;
}

/** A procedure's contexts. All fields but `entries` describe the current run only. */
export class Family {
  readonly entries = new Map<string, ContextEntry>();
  run = 0;
  procedure: Procedure | undefined;
  /** How many contexts it has been given. */
  admitted = 0;
  /** Those being analysed, outermost first. There are several in a recursion. */
  active: ContextEntry[] = [];
  /** The one context for all calls that come after the budget is spent. */
  shared: ContextEntry | undefined;
  /** Those to show: see `ProgramValues.contextsOf`. */
  shown: ContextEntry[] = [];

  constructor(readonly id: ProcedureId) {}
}

/** All fields after `traces` describe the current run only. */
export class ContextEntry implements Context {
  readonly procedure: ProcedureId;
  traces: Trace[] = [];

  run = 0;
  /** The context that answers when this one is asked for: itself, or a coarser one. */
  selected: ContextEntry | undefined;
  collapsed = false;
  /** A `provisional` result rests on an assumption about a recursion that is still open. */
  status: "new" | "active" | "provisional" | "done" = "new";
  /** What recursive calls are told while it is active, and how often that has grown. */
  assumed: Output = NEVER_RETURNS;
  growth = 0;
  isAssumed = false;
  /** Tarjan's numbers, by which the recursions are found. */
  index = 0;
  lowlink = 0;
  reachedFrom: "entry" | "elsewhere" | undefined;
  activation!: Activation;
  callees: readonly ContextEntry[] = [];

  constructor(
    readonly family: Family,
    readonly input: Input,
  ) {
    this.procedure = family.id;
  }
}

export class ContextTable {
  private readonly families = new Map<ProcedureId, Family>();
  private procedureOf: (id: ProcedureId) => Procedure | undefined = () => undefined;
  run = 0;

  startRun(procedureOf: (id: ProcedureId) => Procedure | undefined): void {
    this.procedureOf = procedureOf;
    this.run++;
  }

  entryFor(procedure: ProcedureId, input: Input): ContextEntry {
    const family = this.families.get(procedure) ?? new Family(procedure);
    this.families.set(procedure, family);
    const key = inputKey(input, "exact");
    const entry = family.entries.get(key) ?? new ContextEntry(family, input);
    family.entries.set(key, entry);
    return this.refresh(entry);
  }

  /** The family, if this run has come across it. */
  familyOf(procedure: ProcedureId): Family | undefined {
    const family = this.families.get(procedure);
    return family?.run === this.run ? family : undefined;
  }

  /** Clears what earlier runs left in an entry, the first time that this run meets it. */
  refresh(entry: ContextEntry): ContextEntry {
    if (entry.run === this.run) return entry;
    entry.run = this.run;
    entry.selected = undefined;
    entry.collapsed = false;
    entry.status = "new";
    entry.assumed = NEVER_RETURNS;
    entry.growth = 0;
    entry.reachedFrom = undefined;

    const { family } = entry;
    if (family.run === this.run) return entry;
    family.run = this.run;
    family.procedure = this.procedureOf(family.id);
    family.admitted = 0;
    if (family.active.length > 0) family.active = [];
    family.shared = undefined;
    family.shown = [];
    return entry;
  }

  /**
   * Call it after a complete run. A trace that is kept was used no later than the entries that it
   * names, so those are kept too, and an input never has two entries.
   */
  sweep(): void {
    if (this.run % KEPT_RUNS !== 0) return;
    const oldest = this.run - KEPT_RUNS;
    for (const [id, family] of this.families) {
      if (family.run <= oldest) this.families.delete(id);
      for (const [key, entry] of family.entries) {
        if (entry.run <= oldest) family.entries.delete(key);
        else if (entry.traces.some((trace) => trace.lastRun <= oldest)) {
          entry.traces = entry.traces.filter((trace) => trace.lastRun > oldest);
        }
      }
    }
  }
}
