// Very busy expressions (Møller and Schwartzbach, section 5.5): backward, on all paths.

import { Expressions } from "./expressions";
import { setAnalysis } from "./set-analysis";

export const veryBusy = setAnalysis(
  "very-busy",
  "Expressions that every path computes before their value changes",
  (scope) => {
    const expressions = new Expressions(scope);
    return {
      direction: "backward",
      paths: "all",
      members: expressions.texts,
      boundary: [],
      // ⟦x = e⟧(S) = (S ↓ x) ∪ exps(e)
      transfer(node, facts) {
        // A path that ends the run never gets to the exit, but nothing is computed after it either.
        if (scope.procedure.instructions[node].kind === "abort") facts.clear();
        for (const expression of expressions.changedAt(node)) facts.delete(expression);
        for (const expression of expressions.computedAt(node)) facts.add(expression);
      },
    };
  },
);
