// The monotone framework's solver. It decides which node to visit and with what state; its user
// applies the transfer function, and so may pause between visits or record them.

import { reversePostorder, stronglyConnectedComponents, type Graph } from "./graph";
import type { Lattice } from "./lattice";

export interface Equations<State> {
  /** In the direction of flow: `reversed` for a backward analysis. */
  readonly graph: Graph;
  readonly lattice: Lattice<State>;
  /** The nodes at which `initial` flows in. */
  readonly starts: readonly number[];
  readonly initial: State;
  /** Applied at loop heads only. `round` counts the earlier widenings there. `next` covers `previous`. */
  readonly widen?: (previous: State, next: State, head: number, round: number) => State;
  /** What the transfer function makes of a widened state by itself. A narrowing must do better. */
  readonly reduce?: (widened: State, head: number) => State;
  /** How often each loop head may shrink again once its loop is stable. */
  readonly narrowings?: number;
  /** A cheaper test that an edge's state did not change. It may wrongly say no. */
  readonly unchanged?: (previous: State, next: State) => boolean;
}

export interface Visit<State> {
  readonly node: number;
  /** What flows into the node. */
  readonly state: State;
  readonly operator: "join" | "widen" | "narrow";
}

/** The order of visits. Every schedule reaches a solution; they differ in how soon. */
export interface Schedule {
  /** Whether each outermost loop is finished, narrowing included, before the code after it starts. */
  readonly loopByLoop: boolean;
  /**
   * Goes on until no node is pending. The nodes of one batch all get the states from before it.
   * `nodes` are in reverse postorder; `firstPending` gives the earliest that is on the worklist.
   */
  batches(
    nodes: readonly number[],
    firstPending: () => number | undefined,
  ): Iterable<readonly number[]>;
}

/** Always the earliest pending node, so an inner loop is stable before its outer loop goes round. */
export const WORKLIST: Schedule = {
  loopByLoop: true,
  *batches(_nodes, firstPending) {
    for (let node = firstPending(); node !== undefined; node = firstPending()) yield [node];
  },
};

/** What the solver needs to know about a graph's loops. It can be kept and used again. */
export interface LoopOrder {
  /** Every node, in reverse postorder, with each outermost loop's nodes together. */
  readonly nodes: readonly number[];
  /** Each node's index in `nodes`. An edge that does not lead to a higher rank is a back edge. */
  readonly rank: readonly number[];
  /** `nodes`, cut into strongly connected components. */
  readonly components: readonly (readonly number[])[];
  readonly heads: ReadonlySet<number>;
}

export function loopOrder(graph: Graph, starts: readonly number[]): LoopOrder {
  const roots = [...starts, ...graph.successors.keys()];
  const rank = graph.successors.map(() => 0);
  const order = reversePostorder(graph, roots);
  order.forEach((node, index) => (rank[node] = index));
  const isHead = (node: number): boolean =>
    graph.predecessors[node].some((previous) => rank[previous] >= rank[node]);
  if (!order.some(isHead))
    return { nodes: order, rank, components: order.map((node) => [node]), heads: new Set() };

  const components = stronglyConnectedComponents(roots, (node) => graph.successors[node]);
  for (const component of components) component.sort((left, right) => rank[left] - rank[right]);
  components.sort((left, right) => rank[left[0]] - rank[right[0]]);

  const nodes: number[] = [];
  for (const component of components) for (const node of component) nodes.push(node);
  nodes.forEach((node, index) => (rank[node] = index));
  return { nodes, rank, components, heads: new Set(nodes.filter(isHead)) };
}

/** `transfer` gives the state on each edge out of a node. The result is the state into each node. */
export function solve<State>(
  equations: Equations<State>,
  transfer: (node: number, state: State) => readonly State[],
  schedule: Schedule = WORKLIST,
): readonly State[] {
  const fixpoint = new Fixpoint(equations);
  for (const { node, state } of fixpoint.visits(schedule))
    fixpoint.flow(node, transfer(node, state));
  return fixpoint.states;
}

export class Fixpoint<State> {
  /** The state into each node. */
  readonly states: State[];
  /** The state on each edge, by source node and in the order of its successors. */
  private readonly edges: (State[] | undefined)[];
  /** The worklist, as a flag for each rank. None below `lowest` is set. */
  private readonly pending: boolean[];
  private lowest = 0;
  private readonly widenings = new Map<number, number>();
  private readonly narrowings = new Map<number, number>();

  constructor(
    private readonly equations: Equations<State>,
    private readonly order: LoopOrder = loopOrder(equations.graph, equations.starts),
  ) {
    this.states = order.nodes.map(() => equations.lattice.bottom);
    this.edges = order.nodes.map(() => undefined);
    this.pending = order.nodes.map(() => true);
  }

  /** Answer each visit with `flow` before taking the next. */
  *visits(schedule: Schedule = WORKLIST): Generator<Visit<State>, void, void> {
    const { components, nodes, heads } = this.order;
    for (const region of schedule.loopByLoop ? components : [nodes]) {
      yield* this.iterate(region, schedule, "ascending");
      const widened = region.filter((node) => heads.has(node) && this.widenings.has(node));
      if (widened.length === 0 || !this.equations.narrowings) continue;
      for (const head of widened) this.enqueue(head);
      yield* this.iterate(region, schedule, "descending");
    }
  }

  /** Sets the states on a node's outgoing edges, and puts the nodes that they change on the worklist. */
  flow(node: number, outgoing: readonly State[]): void {
    const previous = this.edges[node];
    this.edges[node] = outgoing.slice();
    this.equations.graph.successors[node].forEach((successor, edge) => {
      const before = previous ? previous[edge] : this.equations.lattice.bottom;
      if (!this.isUnchanged(before, outgoing[edge])) this.enqueue(successor);
    });
  }

  /** For when a node's transfer function has changed. */
  revisit(node: number): void {
    this.edges[node] = undefined;
    this.enqueue(node);
  }

  /** Lets go of the states that flow into a node, if it will not be visited again and its user needs them no more. */
  release(node: number): void {
    const { graph, lattice } = this.equations;
    this.states[node] = lattice.bottom;
    for (const source of graph.predecessors[node]) {
      const outgoing = this.edges[source];
      if (outgoing) outgoing[graph.successors[source].indexOf(node)] = lattice.bottom;
    }
  }

  /** The pending nodes, in the order in which they would be visited. */
  worklist(): number[] {
    return this.order.nodes.filter((_, rank) => this.pending[rank]);
  }

  private *iterate(
    region: readonly number[],
    schedule: Schedule,
    phase: Phase,
  ): Generator<Visit<State>, void, void> {
    const last = this.order.rank[region[region.length - 1]];
    for (const batch of schedule.batches(region, () => this.firstPending(last))) {
      for (const visit of batch.map((node) => this.gather(node, phase))) {
        // A loop head that is visited and stays as it was has nothing new to pass on.
        const settled = visit.state === this.states[visit.node] && this.edges[visit.node];
        this.states[visit.node] = visit.state;
        if (!settled || !schedule.loopByLoop || !this.order.heads.has(visit.node)) yield visit;
      }
    }
  }

  /** Takes a node off the worklist and combines what flows into it. */
  private gather(node: number, phase: Phase): Visit<State> {
    const { lattice, widen, reduce, narrowings = 0 } = this.equations;
    this.pending[this.order.rank[node]] = false;
    const entering = this.incoming(node, "forward");
    if (!this.order.heads.has(node)) return { node, state: entering, operator: "join" };

    const previous = this.states[node];
    const looping = this.incoming(node, "back");
    if (lattice.leq(entering, previous) && lattice.leq(looping, previous)) {
      const mayNarrow = phase === "descending" && (this.narrowings.get(node) ?? 0) < narrowings;
      const tighter = mayNarrow ? lattice.join(entering, looping) : previous;
      if (tighter === previous || lattice.leq(reduce?.(previous, node) ?? previous, tighter)) {
        return { node, state: previous, operator: "join" };
      }
      count(this.narrowings, node);
      return { node, state: tighter, operator: "narrow" };
    }

    // Only growth that this loop causes is widened, so an outer counter keeps its bounds in here.
    const entered = lattice.join(previous, entering);
    const joined = lattice.join(entered, looping);
    if (!widen || lattice.leq(joined, entered)) return { node, state: joined, operator: "join" };
    // If a narrowing has led here, another would only be undone again.
    if (phase === "descending") this.narrowings.set(node, narrowings);
    const state = widen(entered, joined, node, count(this.widenings, node));
    return { node, state, operator: "widen" };
  }

  private incoming(node: number, along: "forward" | "back"): State {
    const { graph, lattice, starts, initial } = this.equations;
    const { rank } = this.order;
    let state = along === "forward" && starts.includes(node) ? initial : lattice.bottom;
    for (const source of graph.predecessors[node]) {
      const outgoing = this.edges[source];
      const isBackEdge = rank[source] >= rank[node];
      if (!outgoing || isBackEdge !== (along === "back")) continue;
      state = lattice.join(state, outgoing[graph.successors[source].indexOf(node)]);
    }
    return state;
  }

  private isUnchanged(previous: State, next: State): boolean {
    const { lattice, unchanged } = this.equations;
    if (unchanged) return unchanged(previous, next);
    return lattice.leq(previous, next) && lattice.leq(next, previous);
  }

  private enqueue(node: number): void {
    const rank = this.order.rank[node];
    this.pending[rank] = true;
    this.lowest = Math.min(this.lowest, rank);
  }

  private firstPending(lastRank: number): number | undefined {
    while (this.lowest <= lastRank && !this.pending[this.lowest]) this.lowest++;
    return this.lowest <= lastRank ? this.order.nodes[this.lowest] : undefined;
  }
}

type Phase = "ascending" | "descending";

/** Counts one more, and gives the count from before. */
function count(counts: Map<number, number>, node: number): number {
  const before = counts.get(node) ?? 0;
  counts.set(node, before + 1);
  return before;
}
