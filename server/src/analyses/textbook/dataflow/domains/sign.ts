// Sign analysis (Møller and Schwartzbach, sections 4.1 and 5.2), on the flat lattice of -, 0 and +.

import * as Sign from "../../../domains/sign";
import { domainAnalysis } from "../interprocedural/domain-analysis";
import { integerDomain } from "./integer-domain";

export const sign = domainAnalysis(
  "sign",
  "Whether each variable is negative, zero or positive",
  integerDomain<Sign.Sign>({
    lattice: { ...Sign.signs, join: (left, right) => Sign.flatten(Sign.signs.join(left, right)) },
    uninitialized: Sign.ANY,
    abstract: (interval) => Sign.flatten(Sign.ofInterval(interval)),
    concrete: Sign.toInterval,
    arithmetic(operator, left, right) {
      // As in the book's table, a division that may fail gives ⊤.
      if (operator === "/" && Sign.signs.leq(Sign.ZERO, right)) return Sign.ANY;
      return Sign.flatten(Sign.evaluate(operator, left, right));
    },
    show: Sign.show,
  }),
);
