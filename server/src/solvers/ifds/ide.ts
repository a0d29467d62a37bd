// IDE (Sagiv, Reps and Horwitz): IFDS in which each fact has a value, and each edge a function that
// transforms it. Phase I is the IFDS tabulation, which composes the functions along the paths into
// jump functions. Phase II, here, applies those to values.

import { append, cached } from "../collections";
import type { Lattice } from "../lattice";
import type { Work } from "../work";
import type { FlowFunctions, Seed } from "./problem";
import { Tabulation, type Start } from "./tabulation";

/** `zero` has the value `zeroValue` throughout, so an edge from it has a constant function. */
export interface IdeProblem<Procedure, Fact, Value, EdgeFunction> extends FlowFunctions<
  Procedure,
  Fact,
  IdeEdge<Fact, EdgeFunction>
> {
  /** Of finite height. */
  readonly values: Lattice<Value>;
  /** Any value but `values.bottom`, which stands for "not reached". */
  readonly zeroValue: Value;
  readonly functions: EdgeFunctions<Value, EdgeFunction>;
}

export interface IdeEdge<Fact, EdgeFunction> {
  readonly fact: Fact;
  readonly transform: EdgeFunction;
}

/** A family of functions that is closed under composition and join, and of finite height. */
export interface EdgeFunctions<Value, EdgeFunction> {
  readonly identity: EdgeFunction;
  apply(transform: EdgeFunction, value: Value): Value;
  /** `second ∘ first` */
  compose(first: EdgeFunction, second: EdgeFunction): EdgeFunction;
  join(left: EdgeFunction, right: EdgeFunction): EdgeFunction;
  equal(left: EdgeFunction, right: EdgeFunction): boolean;
}

export interface IdeSeed<Procedure, Fact, Value> extends Seed<Procedure, Fact> {
  readonly value: Value;
}

export interface IdeSolution<Procedure, Fact, Value> {
  /** The procedures that were reached. */
  procedures(): Procedure[];
  /** The facts other than zero that hold before a node, with their values. */
  valuesAt(procedure: Procedure, node: number): ReadonlyMap<Fact, Value>;
}

export function* solveIde<Procedure, Fact, Value, EdgeFunction>(
  problem: IdeProblem<Procedure, Fact, Value, EdgeFunction>,
  seeds: readonly IdeSeed<Procedure, Fact, Value>[],
): Work<IdeSolution<Procedure, Fact, Value>> {
  const { functions } = problem;
  const tabulation = new Tabulation<Procedure, Fact, IdeEdge<Fact, EdgeFunction>, EdgeFunction>(
    problem,
    {
      identity: functions.identity,
      factOf: (edge) => edge.fact,
      weightOf: (edge) => edge.transform,
      compose: (first, second) => functions.compose(first, second),
      join: (left, right) => functions.join(left, right),
      equal: (left, right) => functions.equal(left, right),
    },
  );
  yield* tabulation.run(seeds);
  const atStarts = yield* valuesAtStarts(problem, tabulation.starts, seeds);

  const tables = new Map<Procedure, Map<number, Map<Fact, Value>>>();
  return {
    procedures: () => [...tabulation.starts.keys()],
    valuesAt(procedure, node) {
      const starts = tabulation.starts.get(procedure)?.values() ?? [];
      const table = cached(tables, procedure, () => valuesAtNodes(problem, starts, atStarts));
      return table.get(node) ?? new Map();
    },
  };
}

/** Phase II (i): values flow from start to start, through the calls. */
function* valuesAtStarts<Procedure, Fact, Value, EdgeFunction>(
  problem: IdeProblem<Procedure, Fact, Value, EdgeFunction>,
  starts: ReadonlyMap<Procedure, ReadonlyMap<Fact, Start<Procedure, Fact, EdgeFunction>>>,
  seeds: readonly IdeSeed<Procedure, Fact, Value>[],
): Work<Map<Start<Procedure, Fact, EdgeFunction>, Value>> {
  type Node = Start<Procedure, Fact, EdgeFunction>;
  const { values, functions } = problem;
  const atStarts = new Map<Node, Value>();
  const worklist = new Set<Node>();
  const raise = (start: Node | undefined, value: Value): void => {
    if (!start) return;
    const old = atStarts.get(start) ?? values.bottom;
    if (values.leq(value, old)) return;
    atStarts.set(start, values.join(old, value));
    worklist.add(start);
  };

  const calls = new Map<Node, { callee: Node; transform: EdgeFunction }[]>();
  for (const byFact of starts.values()) {
    raise(byFact.get(problem.zero), problem.zeroValue);
    for (const callee of byFact.values()) {
      for (const [caller, passing] of callee.incoming) {
        const transform = functions.compose(caller.weight, passing);
        append(calls, caller.start, { callee, transform });
      }
    }
  }
  for (const seed of seeds) raise(starts.get(seed.procedure)?.get(seed.fact), seed.value);

  for (const start of worklist) {
    worklist.delete(start);
    const value = atStarts.get(start) ?? values.bottom;
    for (const { callee, transform } of calls.get(start) ?? []) {
      raise(callee, functions.apply(transform, value));
    }
    yield;
  }
  return atStarts;
}

/** Phase II (ii): each jump function of one procedure is applied to the value at its start. */
function valuesAtNodes<Procedure, Fact, Value, EdgeFunction>(
  { values, functions, zero }: IdeProblem<Procedure, Fact, Value, EdgeFunction>,
  starts: Iterable<Start<Procedure, Fact, EdgeFunction>>,
  atStarts: ReadonlyMap<Start<Procedure, Fact, EdgeFunction>, Value>,
): Map<number, Map<Fact, Value>> {
  const table = new Map<number, Map<Fact, Value>>();
  for (const start of starts) {
    const atStart = atStarts.get(start) ?? values.bottom;
    for (const [fact, paths] of start.pathEdges) {
      if (fact === zero) continue;
      for (const [node, path] of paths) {
        const row = cached(table, node, () => new Map<Fact, Value>());
        const value = functions.apply(path.weight, atStart);
        row.set(fact, values.join(row.get(fact) ?? values.bottom, value));
      }
    }
  }
  return table;
}
