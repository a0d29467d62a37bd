// Available expressions (Møller and Schwartzbach, section 5.4): forward, on all paths.

import { Expressions } from "./expressions";
import { setAnalysis } from "./set-analysis";

export const available = setAnalysis(
  "available",
  "Expressions whose current value has been computed on every path",
  (scope) => {
    const expressions = new Expressions(scope);
    return {
      direction: "forward",
      paths: "all",
      members: expressions.texts,
      boundary: [],
      // ⟦x = e⟧(S) = (S ∪ exps(e)) ↓ x
      transfer(node, facts) {
        for (const expression of expressions.computedAt(node)) facts.add(expression);
        for (const expression of expressions.changedAt(node)) facts.delete(expression);
      },
    };
  },
);
