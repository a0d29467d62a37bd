// How much work trials may do. It is counted in steps of the interpreter, never on a clock.

import type { Program } from "../ir/program";

export interface Budget {
  /** Even with no goal left open, the search takes a look of this length. */
  readonly glance: number;
  /** The search ends when it has got nowhere for this long, */
  readonly patience: number;
  /** and in any case after this long. */
  readonly search: number;
  /** A run is short at first, and is given longer, up to this, for as long as it gets anywhere. */
  readonly run: number;
  readonly shrinking: number;
}

export function budgetFor({ procedures }: Program): Budget {
  let size = 0;
  for (const { instructions } of procedures.values()) size += instructions.length;
  const extra = Math.min(100 * size, 4_000_000);
  return {
    glance: 20_000,
    patience: 400_000 + extra / 4,
    search: 1_800_000 + extra,
    run: 1_000_000,
    shrinking: 600_000 + extra / 2,
  };
}

export const SHORT_RUN = 3000;
/** Of a longer run, only the start is followed symbolically. */
export const LONGEST_PATH = 200_000;

/** For a run that resembles one of this cost. */
export function limitAfter(cost: number): number {
  return SHORT_RUN + 2 * cost;
}

/** What other work counts as: about as many steps as take the same time. */
export const COST = {
  plan: 30,
  start: 30,
  line: 10,
  /** Of a new array or string. */
  element: 1 / 8,
  shadowStep: 3,
  /** For each step of its run. */
  witness: 8,
  decision: 20,
  fuel: 10,
};
