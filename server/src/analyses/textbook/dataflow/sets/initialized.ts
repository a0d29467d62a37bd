// Initialised variables (Møller and Schwartzbach, section 5.8): forward, on all paths.

import { operandsOf } from "../../../../ir/operands";
import { add, remove } from "./changes";
import { setAnalysis } from "./set-analysis";

export const initialized = setAnalysis(
  "initialized",
  "Variables that have been assigned on every path",
  "forward",
  (scope) => ({
    paths: "all",
    members: scope.variables,
    boundary: scope.parameters.filter((parameter) => scope.variables.has(parameter)),
    // ⟦x = e⟧(S) = S ∪ {x}
    transfer(node) {
      // Teal's `var x;` stores a null each time it runs, which takes the variable back to the start.
      const resets = operandsOf(scope.procedure.instructions[node]).some(
        (operand) => operand.kind === "null" && operand.reason === "unassigned",
      );
      const assigned = scope.accessAt(node).mustWrite.filter((one) => scope.variables.has(one));
      return [resets ? remove(assigned) : add(assigned)];
    },
  }),
);
