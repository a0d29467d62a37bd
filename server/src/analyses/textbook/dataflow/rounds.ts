// The table that one fills in by hand: what each node holds after each round. A round ends when the
// solver goes back to an earlier node, so the worklist solver has rounds too, with fewer visits.

import type { Lattice } from "../../../solvers/lattice";
import type { Facts, Round } from "../../results/results";

export interface Snapshot<State> {
  readonly round: number;
  /** By node. */
  readonly states: readonly State[];
}

/** Beyond this many entries, rounds are left out until the last two. */
const MOST_ENTRIES = 50_000;

export class RoundLog<State> {
  private readonly snapshots: Snapshot<State>[] = [];
  private round = 0;
  private lastRank = Infinity;

  /** `states` is the solver's own array, which it goes on changing. */
  constructor(
    private readonly lattice: Lattice<State>,
    private readonly states: readonly State[],
  ) {}

  /** Gives the round that a visit to the node of this rank belongs to. */
  beforeVisit(rank: number): number {
    if (rank <= this.lastRank) {
      if (this.snapshots.length * this.states.length < MOST_ENTRIES) this.endRound();
      else this.round++;
    }
    this.lastRank = rank;
    return this.round;
  }

  /** Our solvers know when they are done. By hand one knows it from a round that changes nothing. */
  finish(): Snapshot<State>[] {
    const { leq } = this.lattice;
    const previous = this.snapshots[this.snapshots.length - 1];
    const changedNothing =
      previous.round === this.round - 1 &&
      previous.states.every(
        (old, node) => leq(old, this.states[node]) && leq(this.states[node], old),
      );
    this.endRound();
    if (!changedNothing) this.endRound();
    return this.snapshots;
  }

  private endRound(): void {
    this.snapshots.push({ round: this.round++, states: [...this.states] });
  }
}

/** The rounds of a procedure's runs, side by side and joined. A run that has ended stays as it is. */
export function joinedRounds<State>(
  runs: readonly (readonly Snapshot<State>[])[],
  { lattice, show }: { lattice: Lattice<State>; show(state: State): Facts },
): Round[] {
  const longest = runs.reduce((one, other) =>
    other.at(-1)!.round > one.at(-1)!.round ? other : one,
  );
  return longest.map(({ round }) => {
    const reached = runs.map((run) => run.findLast((snapshot) => snapshot.round <= round)!);
    return {
      round,
      factsAt: (node) => show(reached.map(({ states }) => states[node]).reduce(lattice.join)),
    };
  });
}
