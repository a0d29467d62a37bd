// Initialised variables (Møller and Schwartzbach, section 5.8): forward, on all paths.

import { operandsOf } from "../../../ir/operands";
import { setAnalysis } from "./set-analysis";

export const initialized = setAnalysis(
  "initialized",
  "Variables that have been assigned on every path",
  (scope) => ({
    direction: "forward",
    paths: "all",
    members: scope.variables,
    boundary: scope.parameters.filter((parameter) => scope.variables.has(parameter)),
    // ⟦x = e⟧(S) = S ∪ {x}
    transfer(node, assigned) {
      // Teal's `var x;` stores a null each time it runs, which takes the variable back to the start.
      const resets = operandsOf(scope.procedure.instructions[node]).some(
        (operand) => operand.kind === "null" && operand.reason === "unassigned",
      );
      for (const variable of scope.accessAt(node).mustWrite) {
        if (resets) assigned.delete(variable);
        else if (scope.variables.has(variable)) assigned.add(variable);
      }
    },
  }),
);
