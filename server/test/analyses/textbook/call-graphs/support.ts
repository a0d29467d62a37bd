import { callGraphBy } from "../../../../src/analyses/textbook/call-graphs/ladder";
import { compile } from "../../../support/compile";

export function dynamicCalls(program) {
  return [...program.procedures.values()].flatMap((caller) =>
    caller.instructions.flatMap((step, node) =>
      step.kind === "call" && step.callee.kind !== "direct" ? [{ caller, node }] : [],
    ),
  );
}

/** For each dynamic call in source order, its targets as one string. */
export function targets(algorithm, language, text) {
  const { program } = compile(language, text);
  const graph = callGraphBy(algorithm, program);
  return dynamicCalls(program).map(({ caller, node }) =>
    graph.targetsAt(caller.id, node).join(" "),
  );
}
