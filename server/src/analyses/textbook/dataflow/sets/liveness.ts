// Live variables (Møller and Schwartzbach, section 5.3): backward, on some path.

import { add, remove } from "./changes";
import { setAnalysis } from "./set-analysis";

export const liveness = setAnalysis(
  "liveness",
  "Variables whose current value may still be read",
  "backward",
  (scope) => ({
    paths: "some",
    members: scope.variables,
    boundary: scope.globalsReadLater(),
    // ⟦x = e⟧(S) = (S ∖ {x}) ∪ vars(e)
    transfer(node) {
      const { reads, mustWrite } = scope.accessAt(node);
      return [remove(mustWrite), add(reads.filter((variable) => scope.variables.has(variable)))];
    },
    declare: (variables) => [remove(variables)],
  }),
);
