// Stride scheduling (Waldspurger and Weihl 1995). Choosing at random would give most of the budget to
// whichever option happens to make long runs. This gives each its share of the steps instead.

import type { Weighted } from "../../solvers/random";

export class FairShare<Option> {
  /** By option: the steps that it has had, over its weight. */
  private readonly used: number[];
  private chosen: number[] = [];

  constructor(private readonly options: readonly Weighted<Option>[]) {
    this.used = options.map(() => 0);
  }

  /** The one that is furthest behind. One that is not open gains no credit meanwhile. */
  next(isOpen: (option: Option) => boolean = () => true): Option {
    const { options, used } = this;
    const open = [...options.keys()].filter((index) => isOpen(options[index][1]));
    const best = open.reduce((least, index) => (used[index] < used[least] ? index : least));
    used.forEach((amount, index) => (used[index] = Math.max(amount, used[best])));
    used[best] += 1;
    this.chosen.push(best);
    return options[best][1];
  }

  /** Charges all that were chosen since the last time. */
  charge(steps: number): void {
    for (const index of this.chosen) this.used[index] += steps / this.options[index][0];
    this.chosen = [];
  }
}
