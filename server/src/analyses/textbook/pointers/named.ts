// The pointer analyses as `tealtip analyze` and the explorer run them.

import type { Procedure, Program } from "../../../ir/program";
import type { Compilation } from "../../../languages/compilation";
import { cached } from "../../../solvers/collections";
import { finish, instantly } from "../../../solvers/work";
import type { NamedAnalysis } from "../../analysis";
import { listCalls } from "../call-graphs/call-targets";
import type { Solutions } from "../call-graphs/roots";
import type { DataflowProblem } from "../dataflow/problem";
import { procedureWise } from "../dataflow/procedure-wise";
import { statementGraphOf } from "../dataflow/statement-graph";
import { andersen, AndersenConstraints, type Token } from "./andersen";
import { LocationNames } from "./location-names";
import type { Location, Locations } from "./locations";
import { ShapeTransfer } from "./shape";
import { shapeGraphs, type ShapeGraph } from "./shape-graph";
import { steensgaard } from "./steensgaard";
import { Surroundings, targetsIn } from "./surroundings";
import { callGraphFrom, type PointerSolution, type PointsToConstraints } from "./whole-program";
import { CellNames } from "./working/cell-names";
import { InclusionTranscript } from "./working/inclusions";
import { shapeNotation } from "./working/shape-notation";
import { transcribed, type Transcript } from "./working/transcript";
import { UnificationTranscript } from "./working/unifications";

type PointsToSolution = PointerSolution<PointsToConstraints>;

export const andersenAnalysis = flowInsensitive(
  "andersen",
  "What each cell may point to, by inclusion constraints",
  andersen,
  (compilation) =>
    new InclusionTranscript<Token>(compilation, (observer) => new AndersenConstraints(observer)),
);

export const steensgaardAnalysis = flowInsensitive(
  "steensgaard",
  "What each cell may point to, by unification",
  steensgaard,
  (compilation) => new UnificationTranscript(compilation),
);

export const shapeAnalysis: NamedAnalysis = {
  name: "shape",
  summary: "What each cell may point to at each statement",
  yields: ["points"],
  options: ["solver"],
  *run({ compilation }, { solver }) {
    const { program } = compilation;
    const names = new LocationNames(compilation);
    const solutions = andersen(program);
    yield* solutions.solve();
    const surroundings = new Map<PointsToSolution, Surroundings>();
    const cellNames = new CellNames(compilation);
    return procedureWise("forward", solver, (id) => {
      const placed = compilation.sourceOf(id);
      const solution = solutions.about(placed.procedure);
      const around = cached(surroundings, solution, () => new Surroundings(program, solution));
      return {
        placed,
        graph: statementGraphOf(placed),
        problem: shapeProblem(around, placed.procedure, names),
        notation: shapeNotation(around, placed.procedure, cellNames),
      };
    });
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
    acrossNode: (node, graph) => instantly(transfer.across(node.instructions, graph)),
    alongEdge: (_from, edge, graph) => instantly(transfer.across(edge.instructions, graph)),
    show: (graph) => {
      const edges = [...graph.values()].flatMap((ofCell) => [...ofCell]);
      return { kind: "pointers", pointsTo: finish(names.show([...pointers, ...edges])) };
    },
  };
}

function flowInsensitive(
  name: string,
  summary: string,
  analyze: (program: Program) => Solutions<PointsToSolution>,
  transcript: (compilation: Compilation) => Transcript,
): NamedAnalysis {
  return {
    name,
    summary,
    yields: ["pointsTo", "calls"],
    *run({ compilation }) {
      const { program } = compilation;
      const solutions = analyze(program);
      yield* solutions.solve();
      const { constraints, locations } = program.entry
        ? solutions.fromEntry
        : solutions.fromEverywhere;
      const cells = [...program.globals.keys()].flatMap((global) => [
        ...constraints.contentsOf(locations.global(global)),
      ]);
      for (const procedure of program.procedures.values()) {
        for (const cell of cellsOf(procedure, solutions.about(procedure))) cells.push(cell);
        yield;
      }
      return {
        pointsTo: yield* new LocationNames(compilation).show(cells),
        calls: yield* listCalls(program, callGraphFrom(program, solutions)),
        ...transcribed(compilation, () => transcript(compilation)),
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
