/** The stages that an edit goes through, in order. */
export const STAGES = ["parse", "lower", "types", "values", "ifds", "findings", "lenses"] as const;

export type Stage = (typeof STAGES)[number];

/** What one edit had to compute anew. Tests of incrementality assert on this, not on a clock. */
export class WorkLog {
  private readonly recomputed = new Map<Stage, Set<string>>();

  /** `name` is the function or declaration, as users see it. */
  record(stage: Stage, name: string): void {
    const names = this.recomputed.get(stage) ?? new Set();
    this.recomputed.set(stage, names.add(name));
  }

  namesAt(stage: Stage): string[] {
    return [...(this.recomputed.get(stage) ?? [])];
  }
}
