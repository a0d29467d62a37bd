// The contexts that one tabulation has been asked for, and how far it has got with each.

import type { Procedure, ProcedureId } from "../../../ir/program";
import { cached } from "../../../solvers/collections";
import { NEVER_RETURNS } from "../calls/outputs";
import type { Linkage } from "../linkage/linkage";
import type { Input, Output } from "../results/activation";
import type { Query, SolvedQuery, Trace, TraceStore } from "./traces";

/** What a tabulation sees of the program. */
export interface Surroundings {
  readonly linkage: Linkage;
  readonly traces: TraceStore;
  /** 1, outside tests. */
  readonly budgetScale: number;
  procedureOf(id: ProcedureId): Procedure;
  /** Whether calls of it are answered by some other tabulation. */
  isForeign(id: ProcedureId): boolean;
}

/** A procedure's contexts. */
export class Family {
  readonly isForeign: boolean;
  /** The same for all procedures that may call one another. A foreign recursion is not our concern. */
  readonly recursion: string | undefined;
  /** How many contexts it has been given. */
  admitted = 0;
  /** The innermost context that is being analysed. In a recursion, others lie `outside` it. */
  active: ContextEntry | undefined;

  constructor(
    readonly id: ProcedureId,
    private readonly surroundings: Surroundings,
  ) {
    this.isForeign = surroundings.isForeign(id);
    this.recursion = this.isForeign ? undefined : surroundings.linkage.signatureOf(id)?.recursion;
  }

  /** Looked up only when needed, since to look at a body is to depend on it. */
  get procedure(): Procedure {
    return this.surroundings.procedureOf(this.id);
  }
}

export class ContextEntry implements SolvedQuery {
  readonly input: Input;
  /** The size of its input. */
  readonly cells: number;

  /** The context that answers when this one is asked for: itself, or a coarser one. */
  selected: ContextEntry | undefined;
  /** How many widenings of inputs have led to it. */
  widenings = 0;
  /** The wider context that has taken its place in a recursion. */
  successor: ContextEntry | undefined;

  /** A `provisional` result rests on an assumption about a recursion that is still open. */
  status: "new" | "active" | "provisional" | "done" | "dropped" = "new";
  /** The region's work when it was entered. */
  spentBefore = 0;
  outside: ContextEntry | undefined;
  /** What recursive calls are told while it is active, and how often that has grown. */
  assumed: Output = NEVER_RETURNS;
  growth = 0;
  isAssumed = false;
  /** Tarjan's numbers, by which the recursions are found. */
  index = 0;
  lowlink = 0;

  // The latest result. A foreign context has only an output.
  output: Output = NEVER_RETURNS;
  trace: Trace | undefined;
  callees: readonly SolvedQuery[] = [];

  constructor(
    readonly family: Family,
    readonly query: Query,
  ) {
    this.input = query.input;
    this.cells = query.input.memory.size;
  }

  /** Itself, unless it was superseded before it was done or given up. */
  get heir(): ContextEntry {
    return this.status === "done" || this.status === "dropped"
      ? this
      : (this.successor?.heir ?? this);
  }
}

export class ContextTable {
  private readonly families = new Map<ProcedureId, Family>();
  private readonly entries = new Map<string, ContextEntry>();

  constructor(private readonly surroundings: Surroundings) {}

  entryFor(procedure: ProcedureId, input: Input): ContextEntry {
    return this.entryOf(this.surroundings.traces.queryFor(procedure, input));
  }

  entryOf(query: Query): ContextEntry {
    return cached(this.entries, query.key, () => {
      const id = query.procedure;
      const family = cached(this.families, id, () => new Family(id, this.surroundings));
      return new ContextEntry(family, query);
    });
  }
}
