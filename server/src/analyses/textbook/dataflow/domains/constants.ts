// Constant propagation (Møller and Schwartzbach, section 5.9), on the flat lattice of integers.

import { flat, type Flat } from "../../../../solvers/lattices";
import * as Interval from "../../../domains/interval";
import { domainAnalysis } from "../interprocedural/domain-analysis";
import { integerDomain } from "./integer-domain";

type Constant = Flat<bigint>;

export const constants = domainAnalysis(
  "constants",
  "Variables that always hold the same integer",
  integerDomain<Constant>({
    lattice: flat(),
    uninitialized: "⊤",
    abstract: (interval) =>
      Interval.isEmpty(interval) ? "⊥" : (Interval.constantOf(interval) ?? "⊤"),
    concrete,
    arithmetic(operator, left, right) {
      if (left === "⊤" || right === "⊤") return "⊤";
      const result = Interval.evaluate(operator, concrete(left), concrete(right));
      return Interval.constantOf(result) ?? "⊤";
    },
    show: String,
  }),
);

function concrete(constant: Constant): Interval.Interval {
  if (constant === "⊥") return Interval.EMPTY;
  return constant === "⊤" ? Interval.ALL : Interval.between(constant, constant);
}
