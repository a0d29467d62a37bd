// Seeded choices, which are the same on every machine.

/** A weight of 0 rules an option out. */
export type Weighted<Option> = readonly [weight: number, option: Option];

export class Random {
  private state: number;

  constructor(seed: number) {
    this.state = seed >>> 0;
  }

  /** In [0, 1): a Weyl sequence, scrambled by an integer hash. */
  fraction(): number {
    this.state = (this.state + 0x9e3779b9) >>> 0;
    let bits = Math.imul(this.state ^ (this.state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  }

  chance(probability: number): boolean {
    return this.fraction() < probability;
  }

  /** Both bounds are included. */
  between(lowest: number, highest: number): number {
    return lowest + Math.floor(this.fraction() * (highest - lowest + 1));
  }

  pick<Option>(options: readonly Option[]): Option {
    return options[this.between(0, options.length - 1)];
  }

  weighted<Option>(options: readonly Weighted<Option>[]): Option {
    let rest = this.fraction() * options.reduce((sum, [weight]) => sum + weight, 0);
    for (const [weight, option] of options) {
      rest -= weight;
      if (rest < 0) return option;
    }
    throw new Error("there is nothing to choose from");
  }

  /** Chooses one of the actions and does it. */
  oneOf<Result>(actions: readonly Weighted<() => Result>[]): Result {
    return this.weighted(actions)();
  }

  several<Item>(fewest: number, most: number, make: (index: number) => Item): Item[] {
    return Array.from({ length: this.between(fewest, most) }, (_, index) => make(index));
  }
}
