// Context sensitivity under a budget. Each distinct input gets a context of its own, which covers
// sensitivity to the receiver and to the call site, until its procedure has had its share. Later
// inputs are made coarser step by step, so the work in a region stays linear in its size.

import type { Procedure } from "../../../ir/program";
import { cached } from "../../../solvers/collections";
import { blurred } from "../calls/inputs";
import type { ContextEntry, ContextTable, Family } from "./context-table";
import type { SolvedQuery } from "./traces";
import { Recursion } from "./recursions";
import type { WorkBudget } from "./work-budget";

/** A procedure's share is this many instructions, within these bounds on the number of contexts. */
const INSTRUCTION_BUDGET = 1600;
const MIN_CONTEXTS = 4;
const MAX_CONTEXTS = 32;

/** A large input is slow to analyse, so each so many cells count as one more context. */
const CELLS_PER_CONTEXT = 6;

/** A procedure this small that calls nothing costs its callers a constant factor, and has no limit. */
const SMALL_LEAF = 24;

export class ContextSelector {
  private readonly recursions = new Map<string, Recursion>();
  /** The contexts that answer for others because a share was spent. */
  private readonly standIns = new Set<SolvedQuery>();

  constructor(
    private readonly table: ContextTable,
    private readonly budget: WorkBudget,
  ) {}

  /** The context that answers for this one, with an input that covers its own. Nothing, if only the fallback is left. */
  select(asked: ContextEntry): ContextEntry | undefined {
    if (this.budget.isForfeited(asked.family))
      return asked.selected?.heir.status === "done" ? asked.selected : undefined;
    return (asked.selected ??= this.choose(asked));
  }

  recursionOf({ recursion }: Family): Recursion | undefined {
    if (recursion === undefined) return undefined;
    return cached(this.recursions, recursion, () => new Recursion(this.table));
  }

  /** A root gets a context of its own, whatever the budgets say. */
  admitRoot(root: ContextEntry): void {
    this.enterRecursion(root);
    admit(root);
  }

  isStandIn(context: SolvedQuery): boolean {
    return this.standIns.has(context);
  }

  private choose(asked: ContextEntry): ContextEntry | undefined {
    const recursion = this.recursionOf(asked.family);
    const entry = recursion?.isRunning ? recursion.contextFor(asked) : this.withinShare(asked);
    if (!entry) return undefined;
    if (!recursion?.isRunning) this.enterRecursion(entry);
    return entry.selected === entry ? entry : admit(entry);
  }

  private enterRecursion(head: ContextEntry): void {
    const hasWorkToSpare = this.budget.shareUsedBy(head.family) < 1 / 2;
    this.recursionOf(head.family)?.enter(head, hasWorkToSpare);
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

  /** Of its own contexts or of the region's work, whichever has run shorter: one context may cost a hundred times what another does. */
  private sharesUsedBy(family: Family): number {
    const ofWork = this.budget.shareUsed;
    if (family.admitted === 0 || (family.admitted < MIN_CONTEXTS && ofWork < 1)) return 0;
    const share = shareOf(family.procedure);
    return share === Infinity ? 0 : Math.max(family.admitted / share, ofWork);
  }
}

function admit(entry: ContextEntry): ContextEntry {
  entry.family.admitted += 1 + Math.floor(entry.cells / CELLS_PER_CONTEXT);
  // An entry that was asked for earlier keeps the answer that it got then.
  entry.selected ??= entry;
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
