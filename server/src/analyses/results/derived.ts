// The working of an analysis whose constraints are solved for the whole program at once.

import type { ProcedureId } from "../../ir/program";
import type { Constraint, Derivation } from "../../languages/derivation";
import { append, cached } from "../../solvers/collections";
import type { Work } from "../../solvers/work";
import type { Working } from "./results";

export function derived(derivation: (procedure: ProcedureId) => Work<Derivation>): Working {
  const indices = new Map<Derivation, Map<ProcedureId, Constraint[]>>();
  return {
    derivation,
    *constraints(procedure) {
      const whole = yield* derivation(procedure);
      return cached(indices, whole, () => byProcedure(whole)).get(procedure) ?? [];
    },
  };
}

function byProcedure({ constraints }: Derivation): Map<ProcedureId, Constraint[]> {
  const index = new Map<ProcedureId, Constraint[]>();
  for (const constraint of constraints) append(index, constraint.procedure, constraint);
  return index;
}
