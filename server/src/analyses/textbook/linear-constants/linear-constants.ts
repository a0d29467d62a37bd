// Linear constants by name: solves the IDE problem, and reads off the values at each statement.

import type { Procedure, Program } from "../../../ir/program";
import { solveIde } from "../../../solvers/ifds/ide";
import type { NamedAnalysis } from "../../analysis";
import { pointsAround } from "../../results/points";
import type { Facts } from "../../results/results";
import { callGraphBy } from "../call-graphs/ladder";
import { Solutions } from "../call-graphs/roots";
import { equationsOf } from "../dataflow/equations";
import { Effects } from "../dataflow/memory/effects";
import { Scope } from "../dataflow/scope";
import { linearNotation } from "./notation";
import { LinearConstantsProblem, nodeAfter, nodeBefore, type Fact } from "./problem";

export const linearConstants: NamedAnalysis = {
  name: "linear-constants",
  summary: "Constants through assignments x = a*y + b and across calls, with IDE",
  yields: ["points"],
  *run({ compilation }) {
    const { program } = compilation;
    const effects = yield* Effects.of(compilation);
    const callGraph = callGraphBy("andersen", program);
    yield* callGraph.solve();
    const problem = new LinearConstantsProblem(program, callGraph);
    const solutions = new Solutions(program, function* (roots) {
      const solution = yield* solveIde(problem, problem.seeds(roots));
      const reached = new Set(solution.procedures());
      return { solution, reaches: (procedure: Procedure) => reached.has(procedure) };
    });
    yield* solutions.solve();
    return {
      points(id) {
        const scope = new Scope(effects, id);
        const { solution } = solutions.about(scope.procedure);
        const shown = shownFacts(scope, program);
        const factsAt = (node: number): Facts => {
          const known = solution.valuesAt(scope.procedure, node);
          const values = shown.map(([fact, name]) => [name, `${known.get(fact) ?? "⊥"}`] as const);
          return { kind: "values", values: new Map(values) };
        };
        return pointsAround(
          scope.sourceMap,
          (node) => factsAt(nodeBefore(node)),
          (node) => factsAt(nodeAfter(node)),
        );
      },
      constraints(id) {
        const scope = new Scope(effects, id);
        const notation = linearNotation(
          problem,
          scope.procedure,
          new Map(shownFacts(scope, program)),
        );
        return equationsOf(scope.placed, scope.graph, notation);
      },
    };
  },
};

/** The same variables, under the same names, as the other value analyses show. */
function shownFacts(scope: Scope, program: Program): [Fact, string][] {
  const variables = [...scope.procedure.variables.keys()].map(
    (variable) => [variable, scope.locationOf(variable)] as const,
  );
  const globals = [...program.globals.values()].map(
    ({ id, name }) => [id, scope.locations.global(id, name)] as const,
  );
  return [...variables, ...globals].flatMap(([fact, location]): [Fact, string][] => {
    const name = scope.variables.get(location);
    return name === undefined ? [] : [[fact, name]];
  });
}
