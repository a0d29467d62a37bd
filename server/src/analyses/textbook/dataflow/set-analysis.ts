// The classic analyses whose facts are sets. Each looks at one procedure at a time, and learns
// from its scope what pointers and calls may read and write.

import type { NodeId } from "../../../ir/instructions";
import type { ProcedureId } from "../../../ir/program";
import { powerset, reversePowerset } from "../../../solvers/lattices";
import type { NamedAnalysis } from "../../analysis";
import type { Point, SolverRun } from "../../results/results";
import { Effects } from "./effects";
import type { Location } from "./locations";
import { pointsOf, solveProblem, type DataflowProblem } from "./problem";
import { Scope } from "./scope";

export interface SetProblem<Member> {
  readonly direction: "forward" | "backward";
  /** Whether a member must hold on some path or on all: paths are joined by ∪ or by ∩. */
  readonly paths: "some" | "all";
  /** Every possible member, with its name, in the order in which they are shown. */
  readonly members: ReadonlyMap<Member, string>;
  /** What holds at the entry or, going backward, at the exit. */
  readonly boundary: readonly Member[];
  /** Takes the facts across one instruction, in the direction of the analysis. */
  transfer(node: NodeId, facts: Set<Member>): void;
  /** The same for a declaration that brings a variable into being without a value. */
  declare?(variable: Location, facts: Set<Member>): void;
}

export function setAnalysis<Member>(
  name: string,
  summary: string,
  problemIn: (scope: Scope) => SetProblem<Member>,
): NamedAnalysis {
  return {
    name,
    summary,
    yields: ["points"],
    options: ["solver"],
    run({ compilation }, { solver }) {
      const effects = new Effects(compilation);
      const solve = (procedure: ProcedureId): { points(): Point[]; run: SolverRun } => {
        const scope = new Scope(effects, procedure);
        const problem = overStatements(scope, problemIn(scope));
        const solution = solveProblem(scope.graph, problem, solver);
        return { points: () => pointsOf(scope.graph, solution, problem.show), run: solution.run };
      };
      return {
        points: (procedure) => solve(procedure).points(),
        runs: (procedure) => [solve(procedure).run],
      };
    },
  };
}

/** A statement's transfer function is those of its instructions, one after the other. */
export function overStatements<Member>(
  scope: Scope,
  problem: SetProblem<Member>,
): DataflowProblem<ReadonlySet<Member>> {
  const { direction, members } = problem;
  const across = (instructions: readonly NodeId[], state: ReadonlySet<Member>): Set<Member> => {
    const facts = new Set(state);
    const ordered = direction === "forward" ? instructions : instructions.toReversed();
    for (const node of ordered) problem.transfer(node, facts);
    return facts;
  };
  const rank = new Map([...members.keys()].map((member, index) => [member, index]));
  return {
    direction,
    lattice: problem.paths === "some" ? powerset() : reversePowerset(members.keys()),
    boundary: new Set(problem.boundary),
    acrossNode: (node, state) => {
      const facts = across(node.instructions, state);
      for (const variable of scope.declaredBy(node)) problem.declare?.(variable, facts);
      return facts;
    },
    alongEdge: (_from, { instructions }, state) =>
      instructions.length === 0 ? state : across(instructions, state),
    show: (state) => {
      const shown = [...state].filter((member) => members.has(member));
      shown.sort((left, right) => rank.get(left)! - rank.get(right)!);
      return { kind: "set", members: [...new Set(shown.map((member) => members.get(member)!))] };
    },
  };
}
