// Context sensitivity under a budget. Each distinct input gets a context of its own, which covers
// sensitivity to the receiver and to the call site, until its procedure has had its share. Later
// inputs are made coarser step by step, so the work in a region stays linear in its size.

import type { Procedure } from "../../../ir/program";
import { cached } from "../../../solvers/collections";
import { blurred } from "../calls/inputs";
import type { ContextEntry, ContextTable, Family } from "./context-table";
import { Recursion } from "./recursions";
import { SharedContexts } from "./shared-contexts";

/** A procedure's share is this many instructions, within these bounds on the number of contexts. */
const INSTRUCTION_BUDGET = 1600;
const MIN_CONTEXTS = 4;
const MAX_CONTEXTS = 32;

/** One context may cost a hundred times what another does, so their work has a share too. */
const WORK_BUDGET = 6000;
const WORK_PER_INSTRUCTION = 40;

/** A large input is slow to analyse, so each so many cells count as one more context. */
const CELLS_PER_CONTEXT = 6;

/** A procedure this small that calls nothing costs its callers a constant factor, and has no limit. */
const SMALL_LEAF = 24;

export class ContextSelector {
  readonly shared: SharedContexts;
  private readonly recursions = new Map<string, Recursion>();
  /** The contexts that answer for others because a share was spent. */
  private readonly standIns = new Set<ContextEntry>();

  /** The procedures outside recursions, which each add to the allowance once. */
  private readonly charged = new Set<Family>();
  private allowance = WORK_BUDGET;
  private spent = 0;

  constructor(private readonly table: ContextTable) {
    this.shared = new SharedContexts(table);
  }

  /** The context that answers for this one. Its input covers the one asked for, or that one collapsed. */
  select(asked: ContextEntry): ContextEntry {
    if (!asked.selected && !asked.collapsed) {
      asked.selected = this.choose(asked);
      asked.collapsed = asked.selected === undefined;
    }
    return asked.selected ?? this.shared.select(asked);
  }

  recursionOf({ recursion }: Family): Recursion | undefined {
    if (recursion === undefined) return undefined;
    return cached(this.recursions, recursion, () => new Recursion(this.table));
  }

  /** A root gets a context of its own, whatever the budgets say. */
  admitRoot(root: ContextEntry): void {
    const recursion = this.recursionOf(root.family);
    recursion?.affords(root);
    recursion?.enter(root);
    admit(root);
  }

  /** Ends a round of a context, which took this much work. */
  charge(context: ContextEntry, cost: number): void {
    const { family } = context;
    const recursion = this.recursionOf(family);
    if (recursion) {
      recursion.ascend(context, cost);
      return;
    }
    this.spent += cost;
    if (this.charged.has(family)) return;
    this.charged.add(family);
    this.allowance += WORK_PER_INSTRUCTION * family.procedure.instructions.length;
  }

  isStandIn(context: ContextEntry): boolean {
    return this.standIns.has(context) || this.shared.all.has(context);
  }

  /** Nothing, if only the shared context is left. */
  private choose(asked: ContextEntry): ContextEntry | undefined {
    const recursion = this.recursionOf(asked.family);
    const entry = recursion?.isRunning ? recursion.contextFor(asked) : this.withinShare(asked);
    if (!entry) return undefined;
    const isNew = entry.selected !== entry;
    if (isNew && recursion && !recursion.affords(entry)) return undefined;
    if (recursion && !recursion.isRunning) recursion.enter(entry);
    return isNew ? admit(entry) : entry;
  }

  private withinShare(asked: ContextEntry): ContextEntry | undefined {
    const { family, input } = asked;
    const used = this.sharesUsedBy(family);
    if (used < 1) return asked;

    const steps = [
      { keep: "order", limit: 2 },
      { keep: "nothing", limit: 3 },
    ] as const;
    for (const { keep, limit } of steps) {
      const entry = this.table.entryFor(family.id, blurred(input, keep));
      if (entry.selected !== entry && used >= limit) continue;
      this.standIns.add(entry);
      return entry;
    }
    return undefined;
  }

  /** Of its own contexts or of the region's work, whichever has run shorter. */
  private sharesUsedBy(family: Family): number {
    const ofWork = this.spent / this.allowance;
    if (family.admitted === 0 || (family.admitted < MIN_CONTEXTS && ofWork < 1)) return 0;
    const share = shareOf(family.procedure);
    return share === Infinity ? 0 : Math.max(family.admitted / share, ofWork);
  }
}

function admit(entry: ContextEntry): ContextEntry {
  entry.family.admitted += 1 + Math.floor(entry.cells / CELLS_PER_CONTEXT);
  // An entry that was asked for earlier keeps the answer that it got then.
  if (!entry.collapsed) entry.selected ??= entry;
  return entry;
}

function shareOf({ instructions }: Procedure): number {
  if (instructions.length <= SMALL_LEAF && instructions.every(({ kind }) => kind !== "call"))
    return Infinity;
  return Math.max(
    MIN_CONTEXTS,
    Math.min(MAX_CONTEXTS, Math.floor(INSTRUCTION_BUDGET / instructions.length)),
  );
}
