// Live variables (Møller and Schwartzbach, section 5.3): backward, on some path.

import { setAnalysis } from "./set-analysis";

export const liveness = setAnalysis(
  "liveness",
  "Variables whose current value may still be read",
  (scope) => ({
    direction: "backward",
    paths: "some",
    members: scope.variables,
    boundary: scope.globalsReadLater(),
    // ⟦x = e⟧(S) = (S ∖ {x}) ∪ vars(e)
    transfer(node, live) {
      const { reads, mustWrite } = scope.accessAt(node);
      for (const variable of mustWrite) live.delete(variable);
      for (const variable of reads) if (scope.variables.has(variable)) live.add(variable);
    },
    declare: (variable, live) => live.delete(variable),
  }),
);
