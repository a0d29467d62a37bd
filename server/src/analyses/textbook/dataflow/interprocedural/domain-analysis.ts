// Makes a whole-program analysis of a value domain. A statement's facts are joined over all the
// contexts in which its procedure is called.

import type { Procedure, ProcedureId } from "../../../../ir/program";
import { shared, type Work } from "../../../../solvers/work";
import type { NamedAnalysis } from "../../../analysis";
import type { Options } from "../../../options";
import type { Facts, Point, Round, SolverRun } from "../../../results/results";
import { entryRoots } from "../../call-graphs/roots";
import type { ValueDomain } from "../domains/value-domain";
import { equationsOf } from "../equations";
import { Effects } from "../memory/effects";
import { pointsOf } from "../problem";
import { joinedRounds } from "../rounds";
import { Scope } from "../scope";
import { keyOf, type Activation } from "./activations";
import { valueNotation } from "./notation";
import { InterproceduralSolver } from "./solver";
import type { State, Values } from "./transfer";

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
    *run({ compilation }, chosen) {
      const effects = yield* Effects.of(compilation);
      const notes: string[] = [];
      const parts = shared(function* (fromEntry: boolean) {
        const part = yield* solve(effects, domain, chosen, fromEntry);
        notes.push(...part.notes);
        return part;
      });
      function* solved(id: ProcedureId): Work<SolvedProcedure<Value>> {
        const scope = new Scope(effects, id);
        const { live, seeds } = yield* parts(effects.aliases.isReached(scope.procedure));
        return {
          scope,
          activations: live.get(scope.procedure) ?? [],
          seed: seeds.get(scope.procedure),
        };
      }
      return {
        *points(id) {
          return yield* joinedPoints(yield* solved(id), domain);
        },
        *runs(id) {
          return (yield* solved(id)).activations.map(runOf);
        },
        *rounds(id) {
          return roundsOf(yield* solved(id), domain);
        },
        *constraints(id) {
          const { scope, seed } = yield* solved(id);
          const notation = yield* valueNotation(scope, domain, chosen, seed);
          return yield* equationsOf(scope.placed, scope.graph, notation);
        },
        notes: () => notes,
      };
    },
  };
}

interface SolvedProcedure<Value> {
  readonly scope: Scope;
  /** None, if no call of it can run. */
  readonly activations: readonly Activation<Value>[];
  /** What it is given, if it is called from outside. */
  readonly seed: Values<Value> | undefined;
}

interface Solved<Value> {
  readonly live: ReadonlyMap<Procedure, readonly Activation<Value>[]>;
  readonly seeds: ReadonlyMap<Procedure, Values<Value>>;
  readonly notes: readonly string[];
}

/** Code that the entry does not reach is solved apart, so that it adds no values to the rest. */
function* solve<Value>(
  effects: Effects,
  domain: ValueDomain<Value>,
  options: Options,
  fromEntry: boolean,
): Work<Solved<Value>> {
  const { aliases, compilation } = effects;
  const { program } = compilation;
  const solver = new InterproceduralSolver(effects, domain, options);
  if (fromEntry) {
    const nothing = domain.literal({ kind: "null", reason: "unassigned" });
    const declared = [...program.globals.values()].filter(({ undeclared }) => !undeclared);
    const globals = new Map(declared.map(({ id }) => [aliases.global(id), nothing]));
    for (const root of entryRoots(program)) {
      for (const [global, value] of (yield* solver.solveFrom(root, globals)) ?? [])
        globals.set(global, value);
    }
  } else {
    const others = aliases.components.flat().filter((one) => !aliases.isReached(one));
    for (const procedure of others) yield* solver.solveFrom(procedure, new Map());
  }
  return { live: solver.liveActivations(), seeds: solver.seeds, notes: solver.notes };
}

function* joinedPoints<Value>(
  { scope, activations }: SolvedProcedure<Value>,
  domain: ValueDomain<Value>,
): Work<Point[]> {
  const { graph, sourceMap } = scope;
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
    const never = unreached(scope, domain);
    return sourceMap.statements.map((_, statement) => ({ statement, before: never, after: never }));
  }
  const states = { before: joined("before"), after: joined("after") };
  return (yield* pointsOf(graph, states, solved[0].problem.show)).map((point) => ({
    ...point,
    remark: remarks.get(point.statement),
  }));
}

function roundsOf<Value>(
  { scope, activations }: SolvedProcedure<Value>,
  domain: ValueDomain<Value>,
): Round[] {
  if (activations.length === 0)
    return [0, 1].map((round) => ({ round, factsAt: () => unreached(scope, domain) }));
  const runs = activations.map(({ solved }) => solved!.solution.rounds);
  return joinedRounds(runs, activations[0].solved!.problem);
}

function unreached<Value>({ variables }: Scope, domain: ValueDomain<Value>): Facts {
  return domain.show(new Map([...variables.values()].map((name) => [name, domain.lattice.bottom])));
}

function runOf<Value>({ context, solved }: Activation<Value>): SolverRun {
  return { ...solved!.solution.run, context: context.length > 0 ? keyOf(context) : undefined };
}
