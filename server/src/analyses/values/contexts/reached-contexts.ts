// Which contexts count. Not every one that was solved does: a loop's early rounds make calls that its
// last does not. Each family's list is updated in place, which also tells whose list changed.

import type { ContextEntry, ContextTable, Family } from "./context-table";

export class ReachedContexts {
  /** In the order in which they were reached. */
  private readonly families: Family[] = [];
  /** Whether a procedure is reached that the run before did not reach in the same way. */
  hasNewcomers = false;

  constructor(private readonly table: ContextTable) {}

  get familyCount(): number {
    return this.families.length;
  }

  has(family: Family | undefined): boolean {
    return family?.shownRun === this.table.run;
  }

  /** A procedure that the entry reaches shows none of the contexts that are reached from elsewhere. */
  mark(roots: readonly ContextEntry[], from: "entry" | "elsewhere"): void {
    const firstNew = this.families.length;
    const queue: ContextEntry[] = [];
    const reach = (context: ContextEntry): void => {
      if (context.reachedFrom) return;
      context.reachedFrom = from;
      queue.push(context);
      if (!this.has(context.family)) this.enter(context.family, from);
      if (context.family.shownFrom === from) this.show(context);
    };
    roots.forEach(reach);
    for (const context of queue) context.callees.forEach(reach);

    for (const family of this.families.slice(firstNew)) {
      if (family.shown.length === family.shownCount) continue;
      family.shown = family.shown.slice(0, family.shownCount);
      this.table.changed.add(family.id);
    }
  }

  private enter(family: Family, from: "entry" | "elsewhere"): void {
    this.hasNewcomers ||= family.shownRun !== this.table.run - 1 || family.shownFrom !== from;
    family.shownRun = this.table.run;
    family.shownFrom = from;
    family.shownCount = 0;
    this.families.push(family);
  }

  private show(context: ContextEntry): void {
    const { family } = context;
    const place = family.shownCount++;
    if (family.shown[place] === context) return;
    family.shown[place] = context;
    this.table.changed.add(family.id);
  }
}
