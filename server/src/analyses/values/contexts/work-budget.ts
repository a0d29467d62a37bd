// The work that one region may take, and whom to blame when that is spent. Work is counted and not
// timed (see `procedure/cost.ts`), so the answer is the same on every machine.

import type { ContextEntry, Family } from "./context-table";

/** It is this much for each instruction that is reached, and for each root, but at least the minimum. */
const PER_INSTRUCTION = 25;
const PER_ROOT = 500;
const MINIMUM = 18_000;

/** Work that is spread over many calls, as in a `main` that tests all else, may go on to this many times as much. */
const OVERDRAFT = 1.5;

/** What any recursion may take, and what the callers of a call that was given up get to finish. */
const GRACE = 2000;

export class WorkBudget {
  private spent = 0;
  private earned = 0;
  private endOfGrace = 0;
  private readonly reached = new Set<Family>();
  private readonly spentInRecursions = new Map<string, number>();
  /** The recursions and procedures that have been given up. */
  private readonly forfeited = new Set<string>();
  private isAllForfeited = false;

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
    return this.spentIn(recursion) / Math.max(this.scale * GRACE, this.allowance - this.spent);
  }

  /** Whether it is to get no new context. */
  isForfeited({ id, recursion }: Family): boolean {
    return this.isAllForfeited || this.forfeited.has(recursion ?? id);
  }

  /** The one of the active contexts to give up, if any. */
  blame(active: readonly ContextEntry[]): ContextEntry | undefined {
    const innermost = active[active.length - 1];
    const { family } = innermost;
    if (this.shareUsedBy(family) > 1 && !this.isForfeited(family))
      return this.forfeit(innermost, active);
    if (this.shareUsed <= 1 || this.spent <= this.endOfGrace || this.isAllForfeited)
      return undefined;

    const innermostWith = (share: number): ContextEntry =>
      active.findLast(({ spentBefore }) => spentBefore < (1 - share) * this.spent) ?? active[0];
    const culprit = innermostWith(1 / 2);
    const isSpread = innermostWith(1 / 4) === culprit;
    if (isSpread && this.shareUsed <= OVERDRAFT) return undefined;

    const outermost = this.forfeit(culprit, active);
    this.isAllForfeited = outermost === active[0];
    this.endOfGrace = this.spent + this.scale * GRACE;
    return outermost;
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
