// The answer of an analysis that solves each procedure by itself, with its working.

import type { ProcedureId } from "../../../ir/program";
import type { PlacedProcedure } from "../../../languages/compilation";
import { shared } from "../../../solvers/work";
import type { Options } from "../../options";
import type { AnalysisResult, Direction } from "../../results/results";
import { equationsOf, type Notation } from "./equations";
import { pointsOf, solveProblem, type DataflowProblem } from "./problem";
import { joinedRounds } from "./rounds";
import type { StatementGraph } from "./statement-graph";

export interface StatedProblem<State> {
  readonly placed: PlacedProcedure;
  readonly graph: StatementGraph;
  readonly problem: DataflowProblem<State>;
  readonly notation: Notation;
}

export function procedureWise<State>(
  direction: Direction,
  solver: Options["solver"],
  state: (procedure: ProcedureId) => StatedProblem<State>,
): AnalysisResult {
  const solved = shared(function* (procedure: ProcedureId) {
    const { graph, problem } = state(procedure);
    return { graph, problem, solution: yield* solveProblem(graph, problem, solver) };
  });
  return {
    direction,
    *points(procedure) {
      const { graph, problem, solution } = yield* solved(procedure);
      return yield* pointsOf(graph, solution, problem.show);
    },
    *runs(procedure) {
      return [(yield* solved(procedure)).solution.run];
    },
    *rounds(procedure) {
      const { problem, solution } = yield* solved(procedure);
      return joinedRounds([solution.rounds], problem);
    },
    constraints(procedure) {
      const { placed, graph, notation } = state(procedure);
      return equationsOf(placed, graph, notation);
    },
  };
}
