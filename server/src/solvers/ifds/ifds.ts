// IFDS: which facts reach which nodes along valid paths, on which every return matches its call.
// `problem.ts` says how to state a problem, and `tabulation.ts` has the algorithm.

import { cached } from "../collections";
import type { Work } from "../work";
import type { IfdsProblem, Seed } from "./problem";
import { Tabulation, type PathEdge, type Start, type Weights } from "./tabulation";

export function* solveIfds<Procedure, Fact>(
  problem: IfdsProblem<Procedure, Fact>,
  seeds: Iterable<Seed<Procedure, Fact>>,
): Work<IfdsSolution<Procedure, Fact>> {
  const tabulation = new Tabulation(problem, reachability<Fact>());
  yield* tabulation.run(seeds);
  return new IfdsSolution(tabulation, problem.zero);
}

/**
 * Without subsumption the search is breadth-first, so following `previous` gives a shortest path,
 * where a call to a procedure with a given end summary counts as one step.
 */
export type IfdsPath<Procedure, Fact> = PathEdge<Procedure, Fact, true>;
export type IfdsStart<Procedure, Fact> = Start<Procedure, Fact, true>;

export class IfdsSolution<Procedure, Fact> {
  private readonly factsByNode = new Map<Procedure, Map<number, Set<Fact>>>();

  constructor(
    private readonly tabulation: Tabulation<Procedure, Fact, Fact, true>,
    private readonly zero: Fact,
  ) {}

  /** How many path edges were worked on. */
  get steps(): number {
    return this.tabulation.steps;
  }

  /** The procedures that were reached. */
  procedures(): Procedure[] {
    return [...this.tabulation.starts.keys()];
  }

  calleesAt(procedure: Procedure, node: number): Procedure[] {
    return this.tabulation.calleesAt(procedure, node);
  }

  /** One for each fact that the procedure is entered with. */
  startsOf(procedure: Procedure): IfdsStart<Procedure, Fact>[] {
    return [...(this.tabulation.starts.get(procedure)?.values() ?? [])];
  }

  isReached(procedure: Procedure, node: number): boolean {
    const start = this.tabulation.starts.get(procedure)?.get(this.zero);
    return start?.pathEdges.get(this.zero)?.has(node) ?? false;
  }

  /** Lines 6 to 8 of the paper's algorithm: the facts other than zero that hold before a node. */
  factsAt(procedure: Procedure, node: number): Fact[] {
    const byNode = cached(this.factsByNode, procedure, () => this.indexFacts(procedure));
    return [...(byNode.get(node) ?? [])];
  }

  private indexFacts(procedure: Procedure): Map<number, Set<Fact>> {
    const byNode = new Map<number, Set<Fact>>();
    for (const start of this.startsOf(procedure)) {
      for (const [fact, paths] of start.pathEdges) {
        if (fact === this.zero) continue;
        for (const node of paths.keys()) {
          if (this.tabulation.isSubsumed(start, node, fact)) continue;
          cached(byNode, node, () => new Set()).add(fact);
        }
      }
    }
    return byNode;
  }
}

/** All that IFDS knows about a path is that it exists. */
function reachability<Fact>(): Weights<Fact, Fact, true> {
  return {
    identity: true,
    factOf: (edge) => edge,
    weightOf: () => true,
    compose: () => true,
    join: () => true,
    equal: () => true,
  };
}
