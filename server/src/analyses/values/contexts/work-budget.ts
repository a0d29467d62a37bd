// The work that one region may take, and whom to blame when that is spent. Work is counted and not
// timed (see `procedure/cost.ts`), so the answer is the same on every machine.

import type { ContextEntry, Family } from "./context-table";

/** It is this much for each instruction that is reached, and for each root, but at least the minimum. */
const PER_INSTRUCTION = 25;
const PER_ROOT = 500;
const MINIMUM = 18_000;

/** At this many times as much, all is given up. Until then, the callers of a costly call may finish. */
const OVERDRAFT = 1.5;

/** What any recursion may take. */
const LEAST_FOR_RECURSION = 2000;

export class WorkBudget {
  private spent = 0;
  private earned = 0;
  private readonly reached = new Set<Family>();
  private readonly spentInRecursions = new Map<string, number>();
  /** The recursions and procedures that have been given up. */
  private readonly forfeited = new Set<string>();
  private stage: "within" | "overdrawn" | "spent" = "within";

  /** Tests make the budget small, to try the fallback on small programs. */
  constructor(private readonly scale: number) {}

  get shareUsed(): number {
    return this.spent / this.allowance;
  }

  addRoot(): void {
    this.earned += PER_ROOT;
  }

  enter(context: ContextEntry): void {
    const { family } = context;
    context.spentBefore = this.spent;
    if (this.reached.has(family)) return;
    this.reached.add(family);
    this.earned += PER_INSTRUCTION * family.procedure.instructions.length;
  }

  charge({ recursion }: Family, work: number): void {
    this.spent += work;
    if (recursion !== undefined)
      this.spentInRecursions.set(recursion, this.spentIn(recursion) + work);
  }

  /** By its recursion, if it is in one. That may take as much as it leaves, so that later ones get some. */
  shareUsedBy({ recursion }: Family): number {
    if (recursion === undefined) return 0;
    const left = Math.max(this.scale * LEAST_FOR_RECURSION, this.allowance - this.spent);
    return this.spentIn(recursion) / left;
  }

  /** Whether it is to get no new context. */
  isForfeited({ id, recursion }: Family): boolean {
    return this.stage === "spent" || this.forfeited.has(recursion ?? id);
  }

  /** The one of the active contexts to give up, if any. */
  blame(active: readonly ContextEntry[]): ContextEntry | undefined {
    if (this.stage === "spent") return undefined;
    if (this.shareUsed > OVERDRAFT) {
      this.stage = "spent";
      return active[0];
    }
    const innermost = active[active.length - 1];
    if (this.shareUsedBy(innermost.family) > 1 && !this.isForfeited(innermost.family))
      return this.forfeit(innermost, active);
    if (this.shareUsed <= 1 || this.stage === "overdrawn") return undefined;

    // A `main` that tests all else spreads its work over many calls, and then no one is to blame.
    const innermostWith = (share: number): ContextEntry | undefined =>
      active.findLast(({ spentBefore }) => spentBefore < (1 - share) * this.spent);
    const culprit = innermostWith(1 / 2);
    if (!culprit || culprit === innermostWith(1 / 4)) return undefined;
    this.stage = "overdrawn";
    return this.forfeit(culprit, active);
  }

  /** A recursion is given up as a whole, since its contexts rest on one another. */
  private forfeit(context: ContextEntry, active: readonly ContextEntry[]): ContextEntry {
    const { id, recursion } = context.family;
    this.forfeited.add(recursion ?? id);
    if (recursion === undefined) return context;
    return active.find(({ family }) => family.recursion === recursion) ?? context;
  }

  private get allowance(): number {
    return this.scale * Math.max(MINIMUM, this.earned);
  }

  private spentIn(recursion: string): number {
    return this.spentInRecursions.get(recursion) ?? 0;
  }
}
