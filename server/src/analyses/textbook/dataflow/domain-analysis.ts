// Makes a whole-program analysis of a value domain. A statement's facts are joined over all the
// contexts in which its procedure is called.

import type { Procedure, ProcedureId } from "../../../ir/program";
import { cached } from "../../../solvers/collections";
import type { NamedAnalysis } from "../../analysis";
import { entryRoots } from "../call-graphs/roots";
import type { Options } from "../../options";
import type { Point, SolverRun } from "../../results/results";
import { keyOf, type Activation } from "./activations";
import { Effects } from "./effects";
import { InterproceduralSolver } from "./interprocedural";
import { pointsOf } from "./problem";
import { Scope } from "./scope";
import type { State } from "./transfer";
import type { ValueDomain } from "./value-domain";

export function domainAnalysis<Value>(
  name: string,
  summary: string,
  domain: ValueDomain<Value>,
): NamedAnalysis {
  const options: (keyof Options)[] = ["solver", "contexts", "k"];
  if (domain.assume) options.push("conditions");
  if (domain.widen) options.push("widening", "narrowing");
  return {
    name,
    summary,
    yields: ["points"],
    options,
    run({ compilation }, chosen) {
      const effects = new Effects(compilation);
      const solved = new Map<boolean, Solved<Value>>();
      const activationsOf = (id: ProcedureId): readonly Activation<Value>[] => {
        const procedure = compilation.program.procedures.get(id)!;
        const isReached = effects.aliases.isReached(procedure);
        const { live } = cached(solved, isReached, () => solve(effects, domain, chosen, isReached));
        return live.get(procedure) ?? [];
      };
      return {
        points: (id) => joinedPoints(new Scope(effects, id), activationsOf(id), domain),
        runs: (id) => activationsOf(id).map(runOf),
        notes: () => [...solved.values()].flatMap(({ notes }) => notes),
      };
    },
  };
}

interface Solved<Value> {
  readonly live: ReadonlyMap<Procedure, readonly Activation<Value>[]>;
  readonly notes: readonly string[];
}

/** Code that the entry does not reach is solved apart, so that it adds no values to the rest. */
function solve<Value>(
  effects: Effects,
  domain: ValueDomain<Value>,
  options: Options,
  fromEntry: boolean,
): Solved<Value> {
  const { aliases, compilation } = effects;
  const { program } = compilation;
  const solver = new InterproceduralSolver(effects, domain, options);
  if (fromEntry) {
    const nothing = domain.literal({ kind: "null", reason: "unassigned" });
    const declared = [...program.globals.values()].filter(({ undeclared }) => !undeclared);
    const globals = new Map(declared.map(({ id }) => [aliases.global(id), nothing]));
    for (const root of entryRoots(program)) {
      for (const [global, value] of solver.solveFrom(root, globals) ?? [])
        globals.set(global, value);
    }
  } else {
    const unreached = aliases.components.flat().filter((one) => !aliases.isReached(one));
    for (const procedure of unreached) solver.solveFrom(procedure, new Map());
  }
  return { live: solver.liveActivations(), notes: solver.notes };
}

function joinedPoints<Value>(
  scope: Scope,
  activations: readonly Activation<Value>[],
  domain: ValueDomain<Value>,
): Point[] {
  const { graph, variables, sourceMap } = scope;
  const solved = activations.map((activation) => activation.solved!);
  const joined = (side: "before" | "after"): State<Value>[] =>
    graph.nodes.map((_, node) =>
      solved.map(({ solution }) => solution[side][node]).reduce(solved[0].problem.lattice.join),
    );
  const remarks = new Map<number | undefined, string>();
  for (const [node, remark] of activations.flatMap((activation) => [...activation.remarks])) {
    if (remark) remarks.set(sourceMap.instructions[node].statement, remark);
  }

  if (solved.length === 0) {
    const never = domain.show(
      new Map([...variables.values()].map((name) => [name, domain.lattice.bottom])),
    );
    return sourceMap.statements.map((_, statement) => ({ statement, before: never, after: never }));
  }
  const states = { before: joined("before"), after: joined("after") };
  return pointsOf(graph, states, solved[0].problem.show).map((point) => ({
    ...point,
    remark: remarks.get(point.statement),
  }));
}

function runOf<Value>({ context, solved }: Activation<Value>): SolverRun {
  return { ...solved!.solution.run, context: context.length > 0 ? keyOf(context) : undefined };
}
