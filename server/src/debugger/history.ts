// The checkpoints of a run. They thin out with age, so there are logarithmically many, and the way
// from one to any earlier moment is a replay of a fraction of the distance.

import { reachableBytes, type Allocated } from "../interpreter/limits";
import type { Machine, Mark } from "../interpreter/machine";
import type { Point } from "./debuggee";

/** Two gaps between checkpoints become one when that is at most this part of its age. */
const LARGEST_GAP = 1 / 6;

export interface Checkpoint extends Mark {
  /** The stops from here to the next checkpoint. A search can skip a stretch that lacks its own. */
  readonly passed: Set<Point>;
}

/** The steps between two moments. */
export interface Stretch {
  readonly from: number;
  readonly to: number;
}

export class History {
  /** Oldest first. The first is the start of the run, which costs nothing to keep. */
  readonly checkpoints: Checkpoint[] = [];
  private nextCensus: number;

  constructor(
    private readonly machine: Machine,
    private readonly mark: () => Mark,
    /** In bytes, for what is kept only for the sake of going back. */
    private readonly capacity: number,
  ) {
    this.nextCensus = capacity;
    this.push();
  }

  get latest(): Checkpoint {
    return this.checkpoints[this.checkpoints.length - 1];
  }

  /** Makes a checkpoint of the present. */
  add(): void {
    this.thinOut();
    this.keepWithinCapacity();
    this.push();
  }

  /** Takes the run back to the last checkpoint that is not after this step. */
  rewind(step: number): void {
    for (;;) {
      const checkpoint = this.checkpoints.pop()!;
      checkpoint.undo();
      if (checkpoint.steps <= step) return this.push();
    }
  }

  /** The last one before `end` that runs from a checkpoint that matters to the next. */
  lastStretch(end: number, matters: (checkpoint: Checkpoint) => boolean): Stretch | undefined {
    const { checkpoints } = this;
    const index = checkpoints.findLastIndex((one) => one.steps < end && matters(one));
    if (index < 0) return undefined;
    const to = Math.min(end, checkpoints.at(index + 1)?.steps ?? end);
    return { from: checkpoints[index].steps, to };
  }

  private push(): void {
    this.checkpoints.push({ ...this.mark(), passed: new Set() });
  }

  private thinOut(): void {
    const { checkpoints } = this;
    const now = this.machine.budget.steps;
    for (let index = checkpoints.length - 2; index > 0; index--) {
      const [from, to] = [checkpoints[index - 1].steps, checkpoints[index + 1].steps];
      if (to - from <= (now - to) * LARGEST_GAP) this.remove(index);
    }
  }

  /** Gives up the oldest. What they keep alive takes a census to count, so that is done seldom. */
  private keepWithinCapacity(): void {
    const { checkpoints, machine, capacity } = this;
    const takesCensus = machine.budget.allocated >= this.nextCensus;
    const counted = new Set<Allocated>();
    if (takesCensus) {
      this.nextCensus = machine.budget.allocated + capacity;
      reachableBytes(machine.roots(), counted);
    }

    let bytes = 0;
    const lastTooOld = checkpoints.findLastIndex(({ trail }) => {
      bytes += trail.bytes + (takesCensus ? reachableBytes(trail.contents(), counted) : 0);
      return bytes > capacity;
    });
    for (let count = 0; count < lastTooOld; count++) this.remove(1);
  }

  private remove(index: number): void {
    const [removed] = this.checkpoints.splice(index, 1);
    const { trail, passed } = this.checkpoints[index - 1];
    trail.extendBy(removed.trail);
    removed.passed.forEach((point) => passed.add(point));
  }
}
