// The textbook's variants of an analysis.

export interface Options {
  readonly solver: "naive" | "round-robin" | "worklist";
  /** Where a loop's growing bound jumps to: the next constant of the program, or infinity. */
  readonly widening: "thresholds" | "infinity" | "none";
  readonly narrowing: boolean;
  /** Whether each branch learns from its condition. */
  readonly conditions: boolean;
  /** What keeps two calls of one function apart. */
  readonly contexts: "none" | "call-strings" | "functional";
  /** How many calls a call string remembers. */
  readonly k: number;
  /** The IFDS problem whose supergraph is drawn. */
  readonly problem: (typeof PROBLEMS)[number];
}

export const PROBLEMS = ["null", "uninitialized", "escape", "liveness"] as const;

export const DEFAULT_OPTIONS: Options = {
  solver: "worklist",
  widening: "thresholds",
  narrowing: true,
  conditions: false,
  contexts: "none",
  k: 1,
  problem: "null",
};
