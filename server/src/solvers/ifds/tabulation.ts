// The tabulation algorithm of Reps, Horwitz and Sagiv, which IFDS and IDE share. Numbers in
// brackets are lines of figures 4 and 6 in Naeem, Lhoták and Rodriguez's extended version.
//
// One thing differs. `Incoming` holds the callers' whole path edges, not just their ends, so an exit
// can extend them directly, and the SummaryEdge table [15.4, 24-26] is not needed.

import { cached } from "../collections";
import type { Work } from "../work";
import type { Call, Flowgraph, FlowFunctions, IfdsProblem, Seed } from "./problem";
import { PriorityWorklist } from "./worklist";

/** ⟨s_p, d₁⟩: a procedure entered with one fact, and all that follows from that. */
export interface Start<Procedure, Fact, Weight> extends Seed<Procedure, Fact> {
  /** PathEdge, by fact and node. Empty for a procedure whose end summary was given. */
  readonly pathEdges: Map<Fact, Map<number, PathEdge<Procedure, Fact, Weight>>>;
  /** Incoming: the path edges that end at a call that leads here, with that step's weight. */
  readonly incoming: Map<PathEdge<Procedure, Fact, Weight>, Weight>;
  /** EndSummary: the path edges that end at the exit. */
  readonly endSummary: PathEdge<Procedure, Fact, Weight>[];
  readonly graph: Flowgraph;
}

/** ⟨s_p, d₁⟩ → ⟨n, d₂⟩: a path on which every call has returned. */
export interface PathEdge<Procedure, Fact, Weight> {
  readonly start: Start<Procedure, Fact, Weight>;
  readonly node: number;
  readonly fact: Fact;
  /** Joined over all such paths: IDE's jump function. */
  weight: Weight;
  /** The first path that was found, without its last step. */
  readonly previous: PathEdge<Procedure, Fact, Weight> | undefined;
  /** If that step went through a callee, the path inside it. */
  readonly through: PathEdge<Procedure, Fact, Weight> | undefined;
}

/** What paths carry besides facts: nothing for IFDS, edge functions for IDE. */
export interface Weights<Fact, Edge, Weight> {
  readonly identity: Weight;
  factOf(edge: Edge): Fact;
  weightOf(edge: Edge): Weight;
  compose(first: Weight, second: Weight): Weight;
  join(left: Weight, right: Weight): Weight;
  equal(left: Weight, right: Weight): boolean;
}

type Problem<Procedure, Fact, Edge> = FlowFunctions<Procedure, Fact, Edge> &
  Pick<IfdsProblem<Procedure, Fact>, "subsumption" | "endSummary">;

/** The callees revealed at a call so far, and the path edges that have been sent into them. */
interface CallSite<Procedure, Fact, Weight> {
  readonly callees: Set<Procedure>;
  readonly arrivals: Set<PathEdge<Procedure, Fact, Weight>>;
}

/** Stands in for the graph of a procedure whose end summary is given. */
const SOLVED: Flowgraph = { start: 0, exit: 0, successors: [[]], otherStarts: [] };

const STEPS_BETWEEN_PAUSES = 2048;

export class Tabulation<Procedure, Fact, Edge, Weight> {
  readonly starts = new Map<Procedure, Map<Fact, Start<Procedure, Fact, Weight>>>();
  /** How many path edges were taken from the worklist and worked on. */
  steps = 0;
  private readonly callSites = new Map<Procedure, Map<number, CallSite<Procedure, Fact, Weight>>>();
  private readonly worklist = new PriorityWorklist<PathEdge<Procedure, Fact, Weight>>();

  constructor(
    private readonly problem: Problem<Procedure, Fact, Edge>,
    private readonly weights: Weights<Fact, Edge, Weight>,
  ) {}

  *run(seeds: Iterable<Seed<Procedure, Fact>>): Work<void> {
    for (const { procedure, fact } of seeds) {
      this.enter(procedure, this.problem.zero); // [2-3]
      this.enter(procedure, fact);
    }
    for (let path = this.worklist.take(); path; path = this.worklist.take()) {
      // [9.1] An edge that has become redundant is dropped now, which saves searching for it.
      if (this.isSubsumed(path.start, path.node, path.fact)) continue;
      const { procedure, graph } = path.start;
      if (path.node === graph.exit) this.processExit(path);
      else if (this.problem.isCall(procedure, path.node)) this.processCall(path);
      else this.processNormal(path);
      if (++this.steps % STEPS_BETWEEN_PAUSES === 0) yield;
    }
  }

  /** [13-20] */
  private processCall(path: PathEdge<Procedure, Fact, Weight>): void {
    const { procedure } = path.start;
    const site = this.callSite(procedure, path.node);
    for (const callee of this.problem.callees(procedure, path.node, path.fact)) {
      if (site.callees.has(callee)) continue;
      site.callees.add(callee);
      for (const earlier of site.arrivals) this.passInto(callee, earlier);
    }
    site.arrivals.add(path);
    for (const callee of site.callees) this.passInto(callee, path);
    this.stepOver(path, this.problem.callFlow(procedure, path.node, path.fact)); // [17-19]
  }

  /** [14-16] */
  private passInto(callee: Procedure, caller: PathEdge<Procedure, Fact, Weight>): void {
    const { problem, weights } = this;
    const pass = (fact: Fact, weight: Weight): void => {
      const start = this.enter(callee, fact); // [15]
      const known = start.incoming.get(caller);
      const joined = known === undefined ? weight : weights.join(known, weight);
      start.incoming.set(caller, joined); // [15.1]
      for (const exit of start.endSummary) this.returnTo(caller, joined, exit); // [15.2-15.6]
    };
    if (caller.fact === problem.zero) pass(problem.zero, weights.identity);
    for (const edge of problem.passArgs(callOf(caller, callee), caller.fact)) {
      pass(weights.factOf(edge), weights.weightOf(edge));
    }
  }

  /** [21-32] */
  private processExit(exit: PathEdge<Procedure, Fact, Weight>): void {
    for (const [caller, passing] of exit.start.incoming) this.returnTo(caller, passing, exit);
  }

  /** [23-29] Extends a caller's path by the call, the callee's path and the return. */
  private returnTo(
    caller: PathEdge<Procedure, Fact, Weight>,
    passing: Weight,
    exit: PathEdge<Procedure, Fact, Weight>,
  ): void {
    const { problem, weights } = this;
    const atExit = weights.compose(weights.compose(caller.weight, passing), exit.weight);
    const call = callOf(caller, exit.start.procedure);
    for (const edge of problem.returnVal(call, exit.fact, caller.fact)) {
      const weight = weights.compose(atExit, weights.weightOf(edge));
      this.leave(caller, weights.factOf(edge), weight, exit);
    }
  }

  /** [33-37] */
  private processNormal(path: PathEdge<Procedure, Fact, Weight>): void {
    this.stepOver(path, this.problem.flow(path.start.procedure, path.node, path.fact));
  }

  private stepOver(path: PathEdge<Procedure, Fact, Weight>, edges: readonly Edge[]): void {
    const { weights } = this;
    if (path.fact === this.problem.zero) this.leave(path, path.fact, path.weight);
    for (const edge of edges) {
      this.leave(path, weights.factOf(edge), weights.compose(path.weight, weights.weightOf(edge)));
    }
  }

  /** [18, 27, 35] Sends a fact that holds after a path's last node to each successor. */
  private leave(
    path: PathEdge<Procedure, Fact, Weight>,
    fact: Fact,
    weight: Weight,
    through?: PathEdge<Procedure, Fact, Weight>,
  ): void {
    const { problem, weights } = this;
    const { start, node } = path;
    for (const next of start.graph.successors[node]) {
      const edges = problem.alongEdge?.(start.procedure, node, next, fact);
      if (!edges || fact === problem.zero) this.arrive(path, next, fact, weight, through);
      for (const edge of edges ?? []) {
        const extended = weights.compose(weight, weights.weightOf(edge));
        this.arrive(path, next, weights.factOf(edge), extended, through);
      }
    }
  }

  private arrive(
    path: PathEdge<Procedure, Fact, Weight>,
    node: number,
    fact: Fact,
    weight: Weight,
    through: PathEdge<Procedure, Fact, Weight> | undefined,
  ): void {
    const { problem } = this;
    const stop = problem.skipTo ? problem.skipTo(path.start.procedure, node, fact) : node;
    if (stop !== undefined) this.propagate(path.start, stop, fact, weight, path, through);
  }

  /** [9] For IDE, an edge is also new if its weight grew. */
  private propagate(
    start: Start<Procedure, Fact, Weight>,
    node: number,
    fact: Fact,
    weight: Weight,
    previous?: PathEdge<Procedure, Fact, Weight>,
    through?: PathEdge<Procedure, Fact, Weight>,
  ): void {
    let path = start.pathEdges.get(fact)?.get(node);
    if (path) {
      const joined = this.weights.join(path.weight, weight);
      if (this.weights.equal(joined, path.weight)) return;
      path.weight = joined;
    } else {
      if (this.isSubsumed(start, node, fact)) return;
      path = { start, node, fact, weight, previous, through };
      cached(start.pathEdges, fact, () => new Map()).set(node, path);
      if (node === start.graph.exit) start.endSummary.push(path); // [21.1]
    }
    this.worklist.add(path, this.problem.subsumption?.estimate(fact) ?? 0);
  }

  /** Whether a more general fact has reached the same node from the same start. */
  isSubsumed(start: Start<Procedure, Fact, Weight>, node: number, fact: Fact): boolean {
    const { subsumption, zero } = this.problem;
    if (!subsumption || fact === zero) return false;
    for (const general of subsumption.moreGeneral(fact)) {
      if (general !== fact && start.pathEdges.get(general)?.has(node)) return true;
    }
    return false;
  }

  /** [15] Begins the empty path ⟨s_p, d⟩ → ⟨s_p, d⟩, unless it is known where it leads. */
  private enter(procedure: Procedure, fact: Fact): Start<Procedure, Fact, Weight> {
    const byFact = cached(this.starts, procedure, () => new Map());
    const known = byFact.get(fact);
    if (known) return known;

    const given = this.problem.endSummary?.(procedure, fact);
    const graph = given ? SOLVED : this.problem.graphOf(procedure);
    const start: Start<Procedure, Fact, Weight> = {
      procedure,
      fact,
      graph,
      pathEdges: new Map(),
      incoming: new Map(),
      endSummary: [],
    };
    byFact.set(fact, start);
    const weight = this.weights.identity;
    for (const end of given ?? []) {
      const node = graph.exit;
      start.endSummary.push({
        start,
        node,
        fact: end,
        weight,
        previous: undefined,
        through: undefined,
      });
    }
    if (given) return start;
    this.propagate(start, graph.start, fact, weight);
    if (fact === this.problem.zero) {
      for (const node of graph.otherStarts) this.propagate(start, node, fact, weight);
    }
    return start;
  }

  private callSite(procedure: Procedure, node: number): CallSite<Procedure, Fact, Weight> {
    const byNode = cached(this.callSites, procedure, () => new Map());
    return cached(byNode, node, () => ({ callees: new Set(), arrivals: new Set() }));
  }

  calleesAt(procedure: Procedure, node: number): Procedure[] {
    return [...(this.callSites.get(procedure)?.get(node)?.callees ?? [])];
  }
}

function callOf<Procedure>(
  path: { readonly start: { readonly procedure: Procedure }; readonly node: number },
  callee: Procedure,
): Call<Procedure> {
  return { caller: path.start.procedure, node: path.node, callee };
}
