// Interval analysis (Møller and Schwartzbach, sections 5.10 to 5.12). The lattice is too tall to
// climb step by step, so loops need widening.

import * as Interval from "../../../domains/interval";
import { domainAnalysis } from "../interprocedural/domain-analysis";
import { integerDomain } from "./integer-domain";

export const intervals = domainAnalysis(
  "intervals",
  "A lower and an upper bound for each variable",
  integerDomain<Interval.Interval>({
    lattice: Interval.intervals,
    // Reading an uninitialised variable ends the run, so it contributes no value.
    uninitialized: Interval.EMPTY,
    abstract: (interval) => interval,
    concrete: (interval) => interval,
    arithmetic: Interval.evaluate,
    widen: Interval.widen,
    show: Interval.show,
  }),
);
