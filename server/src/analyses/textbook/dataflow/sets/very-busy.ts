// Very busy expressions (Møller and Schwartzbach, section 5.5): backward, on all paths.

import { add, CLEAR } from "./changes";
import { Expressions } from "./expressions";
import { setAnalysis } from "./set-analysis";

export const veryBusy = setAnalysis(
  "very-busy",
  "Expressions that every path computes before their value changes",
  "backward",
  (scope) => {
    const expressions = new Expressions(scope);
    return {
      paths: "all",
      members: expressions.texts,
      boundary: [],
      // ⟦x = e⟧(S) = (S ↓ x) ∪ exps(e)
      transfer(node) {
        // A path that ends the run never gets to the exit, but nothing is computed after it either.
        if (scope.procedure.instructions[node].kind === "abort") return [CLEAR];
        return [expressions.killedAt(node), add(expressions.computedAt(node))];
      },
    };
  },
);
