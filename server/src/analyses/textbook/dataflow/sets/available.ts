// Available expressions (Møller and Schwartzbach, section 5.4): forward, on all paths.

import { add } from "./changes";
import { Expressions } from "./expressions";
import { setAnalysis } from "./set-analysis";

export const available = setAnalysis(
  "available",
  "Expressions whose current value has been computed on every path",
  "forward",
  (scope) => {
    const expressions = new Expressions(scope);
    return {
      paths: "all",
      members: expressions.texts,
      boundary: [],
      // ⟦x = e⟧(S) = (S ∪ exps(e)) ↓ x
      transfer: (node) => [add(expressions.computedAt(node)), expressions.killedAt(node)],
    };
  },
);
