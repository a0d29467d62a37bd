// The choices that writing a program needs, beyond those of any search.

import { Random as SeededChoices } from "../../../src/solvers/random";

export type { Weighted } from "../../../src/solvers/random";

export class Random extends SeededChoices {
  /** So many of the options, in any order, and none twice. */
  distinct<Option>(options: readonly Option[], count: number): Option[] {
    const left = [...options];
    return Array.from({ length: count }, () => left.splice(this.between(0, left.length - 1), 1)[0]);
  }
}

/** The weight of an option that is only sometimes open. */
export function when(open: unknown, weight: number): number {
  return open ? weight : 0;
}
