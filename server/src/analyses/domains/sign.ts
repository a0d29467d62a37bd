// Signs as sets of {-, 0, +}. The textbook's five-element lattice is the part that `flatten` keeps.

import type { Arithmetic } from "../../ir/instructions";
import type { Lattice } from "../../solvers/lattice";
import type { Interval } from "./interval";

/** A bit for each of `NEG`, `ZERO` and `POS`. */
export type Sign = number;

export const NONE: Sign = 0;
export const NEG: Sign = 1;
export const ZERO: Sign = 2;
export const POS: Sign = 4;
export const LEQ: Sign = NEG | ZERO;
export const GEQ: Sign = ZERO | POS;
export const NONZERO: Sign = NEG | POS;
export const ANY: Sign = NEG | ZERO | POS;

export const signs: Lattice<Sign> = {
  bottom: NONE,
  join: (left, right) => left | right,
  leq: (left, right) => (left & ~right) === 0,
};

/** A row for each left operand and a column for each right one, both in the order -, 0, +. */
// prettier-ignore
const TABLES: Record<Arithmetic, readonly (readonly Sign[])[]> = {
  "+": [[NEG,  NEG,  ANY ],
        [NEG,  ZERO, POS ],
        [ANY,  POS,  POS ]],

  "-": [[ANY,  NEG,  NEG ],
        [POS,  ZERO, NEG ],
        [POS,  POS,  ANY ]],

  "*": [[POS,  ZERO, NEG ],
        [ZERO, ZERO, ZERO],
        [NEG,  ZERO, POS ]],

  "/": [[GEQ,  NONE, LEQ ],
        [ZERO, NONE, ZERO],
        [LEQ,  NONE, GEQ ]],

  "%": [[NONE, NONE, LEQ ],
        [NONE, NONE, ZERO],
        [NONE, NONE, GEQ ]],
};

/** The results of the runs that do not fail. */
export function evaluate(operator: Arithmetic, left: Sign, right: Sign): Sign {
  const table = TABLES[operator];
  let result = NONE;
  for (let row = 0; row < 3; row++) {
    for (let column = 0; column < 3; column++) {
      if (left & (1 << row) && right & (1 << column)) result |= table[row][column];
    }
  }
  return result;
}

export function ofInterval({ low, high }: Interval): Sign {
  const zero = low <= 0n && 0n <= high ? ZERO : NONE;
  return (low < 0n ? NEG : NONE) | zero | (high > 0n ? POS : NONE);
}

/** The smallest interval around the integers of a sign. */
export function toInterval(sign: Sign): Interval {
  return HULLS[sign];
}

const HULLS: readonly Interval[] = [
  { low: Infinity, high: -Infinity },
  { low: -Infinity, high: -1n },
  { low: 0n, high: 0n },
  { low: -Infinity, high: 0n },
  { low: 1n, high: Infinity },
  { low: -Infinity, high: Infinity },
  { low: 0n, high: Infinity },
  { low: -Infinity, high: Infinity },
];

/** Rounds up into the flat lattice ⊥, -, 0, +, ⊤. */
export function flatten(sign: Sign): Sign {
  return sign === LEQ || sign === GEQ || sign === NONZERO ? ANY : sign;
}

export function show(sign: Sign): string {
  return ["⊥", "-", "0", "≤0", "+", "≠0", "≥0", "⊤"][sign];
}
