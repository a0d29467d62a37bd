// The editor's call graph. It is found together with the values, so a call that cannot run has no
// targets.

import { instantly } from "../../solvers/work";
import type { NamedAnalysis, Subject } from "../analysis";
import type { CallTargets } from "../results/results";
import { callGraphBy } from "../textbook/call-graphs/ladder";
import { has, UNKNOWN } from "../values";

export const calls: NamedAnalysis = {
  name: "calls",
  summary: "Call targets as the editor finds them, together with values and contexts",
  yields: ["calls"],
  run: (subject) => instantly({ calls: callsOf(subject) }),
};

export function callsOf({ compilation: { program }, values }: Subject): CallTargets[] {
  const ranks = new Map(Array.from(program.procedures.keys(), (id, rank) => [id, rank]));
  return [...program.procedures.values()].flatMap(({ id, instructions }) => {
    const activations = values.contextsOf(id).map(({ activation }) => activation);
    const entered = instructions.map((): string[] => []);
    for (const edge of activations.flatMap(({ calls }) => calls))
      entered[edge.node].push(edge.procedure);

    return instructions.flatMap((step, node) => {
      if (step.kind !== "call") return [];
      // A callee that is not known may be whatever the class hierarchy allows.
      const selectors = activations.flatMap(({ steps }) => steps[node]?.operands[0] ?? []);
      const isOpen = step.callee.kind !== "direct" && selectors.some((one) => has(one, UNKNOWN));
      const possible = isOpen ? callGraphBy("cha", program).targetsAt(id, node) : [];
      const targets = [...new Set([...entered[node], ...possible])];
      return {
        caller: id,
        node,
        targets: targets.sort((left, right) => ranks.get(left)! - ranks.get(right)!),
      };
    });
  });
}
