// The pointer analyses as `tealtip analyze` and the explorer run them.

import type { Procedure, Program } from "../../../ir/program";
import { cached } from "../../../solvers/collections";
import type { NamedAnalysis } from "../../analysis";
import { listCalls } from "../call-graphs/call-targets";
import type { Solutions } from "../call-graphs/roots";
import { pointsOf, solveProblem, type DataflowProblem } from "../dataflow/problem";
import { statementGraphOf } from "../dataflow/statement-graph";
import { andersen } from "./andersen";
import { LocationNames } from "./location-names";
import type { Location, Locations } from "./locations";
import { ShapeTransfer } from "./shape";
import { shapeGraphs, type ShapeGraph } from "./shape-graph";
import { steensgaard } from "./steensgaard";
import { Surroundings, targetsIn } from "./surroundings";
import { callGraphFrom, type PointerSolution, type PointsToConstraints } from "./whole-program";

type PointsToSolution = PointerSolution<PointsToConstraints>;

export const andersenAnalysis = flowInsensitive(
  "andersen",
  "What each cell may point to, by inclusion constraints",
  andersen,
);

export const steensgaardAnalysis = flowInsensitive(
  "steensgaard",
  "What each cell may point to, by unification",
  steensgaard,
);

export const shapeAnalysis: NamedAnalysis = {
  name: "shape",
  summary: "What each cell may point to at each statement",
  yields: ["points"],
  options: ["solver"],
  run({ compilation }, { solver }) {
    const { program } = compilation;
    const names = new LocationNames(compilation);
    const solutions = andersen(program);
    const surroundings = new Map<PointsToSolution, Surroundings>();
    const problemOf = (procedure: Procedure): DataflowProblem<ShapeGraph> => {
      const solution = solutions.about(procedure);
      const around = cached(surroundings, solution, () => new Surroundings(program, solution));
      return shapeProblem(around, procedure, names);
    };
    return {
      points(id) {
        const placed = compilation.sourceOf(id);
        const graph = statementGraphOf(placed);
        const problem = problemOf(placed.procedure);
        return pointsOf(graph, solveProblem(graph, problem, solver), problem.show);
      },
      runs(id) {
        const placed = compilation.sourceOf(id);
        return [solveProblem(statementGraphOf(placed), problemOf(placed.procedure), solver).run];
      },
    };
  },
};

function shapeProblem(
  surroundings: Surroundings,
  procedure: Procedure,
  names: LocationNames,
): DataflowProblem<ShapeGraph> {
  const transfer = new ShapeTransfer(surroundings, procedure);
  // A variable that holds a pointer at some time is listed at all times, so one sees it emptied.
  const pointers = variablesOf(procedure, surroundings.solution.locations)
    .filter((variable) => targetsIn(surroundings.pointersIn(variable)).length > 0)
    .map((variable) => [variable, []] as const);
  return {
    direction: "forward",
    lattice: shapeGraphs,
    boundary: transfer.atEntry(),
    acrossNode: (node, graph) => transfer.across(node.instructions, graph),
    alongEdge: (_from, edge, graph) => transfer.across(edge.instructions, graph),
    show: (graph) => {
      const edges = [...graph.values()].flatMap((ofCell) => [...ofCell]);
      return { kind: "pointers", pointsTo: names.show([...pointers, ...edges]) };
    },
  };
}

function flowInsensitive(
  name: string,
  summary: string,
  analyze: (program: Program) => Solutions<PointsToSolution>,
): NamedAnalysis {
  return {
    name,
    summary,
    yields: ["pointsTo", "calls"],
    run({ compilation }) {
      const { program } = compilation;
      const solutions = analyze(program);
      const { constraints, locations } = program.entry
        ? solutions.fromEntry
        : solutions.fromEverywhere;
      const ofGlobals = [...program.globals.keys()].flatMap((global) => [
        ...constraints.contentsOf(locations.global(global)),
      ]);
      const ofProcedures = [...program.procedures.values()].flatMap((procedure) =>
        cellsOf(procedure, solutions.about(procedure)),
      );
      return {
        pointsTo: new LocationNames(compilation).show([...ofGlobals, ...ofProcedures]),
        calls: listCalls(program, callGraphFrom(program, solutions)),
      };
    },
  };
}

/** The contents of a procedure's variables and of the cells that it allocates. */
function cellsOf(
  procedure: Procedure,
  { constraints, locations }: PointsToSolution,
): [Location, readonly Location[]][] {
  const sites = procedure.instructions.flatMap(({ kind }, node) =>
    ["alloc", "new-object", "new-array", "array-literal"].includes(kind)
      ? locations.site(procedure, node)
      : [],
  );
  const cells = [...variablesOf(procedure, locations), ...sites];
  return cells.flatMap((cell) => [...constraints.contentsOf(cell)]);
}

function variablesOf(procedure: Procedure, locations: Locations): Location[] {
  return procedure.variables.flatMap(({ kind }, variable) =>
    kind === "temporary" ? [] : locations.variable(procedure, variable),
  );
}
