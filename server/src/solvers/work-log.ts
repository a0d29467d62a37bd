import { cached } from "./collections";

/** The stages that an edit goes through, in order. */
export const STAGES = ["parse", "lower", "types", "values", "ifds", "findings", "lenses"] as const;

export type Stage = (typeof STAGES)[number];

/** What one edit had to compute anew. Tests of incrementality assert on this, not on a clock. */
export class WorkLog {
  private readonly recomputed = new Map<Stage, Set<string>>();
  /** How many nodes of the dependency graph were looked at, whether or not they had changed. */
  visited = 0;

  visit(): void {
    this.visited++;
  }

  /** `name` is the function or declaration, as users see it. */
  record(stage: Stage, name: string): void {
    cached(this.recomputed, stage, () => new Set()).add(name);
  }

  namesAt(stage: Stage): string[] {
    return [...(this.recomputed.get(stage) ?? [])];
  }
}
