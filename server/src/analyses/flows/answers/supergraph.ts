// The exploded supergraph, for those who want to look at it. The editor keeps none of it, so the
// procedure is solved again, this time without shortcuts, and the flow functions are asked for edges.

import type { NodeId } from "../../../ir/instructions";
import type { ProcedureId } from "../../../ir/program";
import { append, cached } from "../../../solvers/collections";
import { SharedWork, type Work } from "../../../solvers/work";
import type { Context, ProgramValues } from "../../values";
import { Body } from "../shared/body";
import { FactLabels } from "./fact-labels";
import { ZERO, problemOf, type Fact } from "../shared/facts";
import {
  ZERO_LABEL,
  type ExplodedEdge,
  type ExplodedNode,
  type ExplodedProcedure,
  type FactLabel,
  type PathStep,
  type ProblemName,
} from "../flows";
import {
  FORWARD_ANALYSES,
  solveFromAllEntries,
  type Surroundings,
} from "../solving/solve-component";
import { ForwardProblem } from "../forward/forward-problem";

export class Supergraphs {
  private readonly labels = new Map<Context, FactLabels>();
  private readonly exploded = new Map<string, SharedWork<ExplodedProcedure>>();

  constructor(
    private readonly values: ProgramValues,
    private readonly surroundings: Surroundings,
  ) {}

  of(procedure: ProcedureId, problem: ProblemName): Work<ExplodedProcedure> {
    const key = `${problem} ${procedure}`;
    return cached(
      this.exploded,
      key,
      () => new SharedWork(this.explode(procedure, problem)),
    ).result();
  }

  /** Fills the gaps between a witness's steps by breadth-first search. */
  *pathThrough(steps: readonly PathStep[], problem: ProblemName): Work<ExplodedNode[]> {
    const successors = new Map<string, ExplodedNode[]>();
    for (const procedure of new Set(steps.map((step) => step.procedure))) {
      const { edges } = yield* this.of(procedure, problem);
      for (const [index, { from, to }] of edges.entries()) {
        if (to.fact !== ZERO_LABEL) append(successors, keyOf(from), to);
        if (index % 100 === 0) yield;
      }
    }
    const waypoints = steps
      .filter(({ kind }) => kind !== "return")
      .map(({ context, node, fact }) => this.point(context, node, fact));
    return waypoints.flatMap((to, index) =>
      index === 0 ? [to] : shortestWay(successors, waypoints[index - 1], to),
    );
  }

  private *explode(procedure: ProcedureId, name: ProblemName): Work<ExplodedProcedure> {
    const { program, facts: table, summariesOf } = this.surroundings;
    const contexts = this.values.contextsOf(procedure);
    const { instructions } =
      contexts[0]?.activation.procedure ?? program.procedures.get(procedure) ?? {};
    const facts = (instructions ?? []).map(() => new Map<string, FactLabel>());
    const edges = new Map<string, ExplodedEdge>();

    for (const context of contexts) {
      const bodies = [new Body(program, context)];
      const problem = new DenseProblem(
        FORWARD_ANALYSES,
        table,
        bodies,
        (callee) => summariesOf(callee).tokens,
      );
      const solution = yield* solveFromAllEntries(problem, bodies);
      for (const node of bodies[0].nodes) {
        const holding = solution.factsAt(context, node).filter((fact) => belongsTo(name, fact));
        for (const fact of holding) {
          const label = this.labelsOf(context).at(node, fact);
          facts[node].set(label.text, label);
        }
        for (const edge of [ZERO, ...holding].flatMap((fact) =>
          this.edgesFrom(problem, name, context, node, fact),
        )) {
          edges.set(`${edge.kind} ${keyOf(edge.from)} ${keyOf(edge.to)}`, edge);
        }
        yield;
      }
    }
    return { facts: facts.map((labels) => [...labels.values()]), edges: [...edges.values()] };
  }

  private edgesFrom(
    problem: ForwardProblem,
    name: ProblemName,
    context: Context,
    node: NodeId,
    fact: Fact,
  ): ExplodedEdge[] {
    const from = this.point(context, node, fact);
    const withZero = (facts: readonly Fact[], source: Fact): Fact[] =>
      facts.filter((one) => belongsTo(name, one)).concat(source === ZERO ? [ZERO] : []);
    const leaving = (
      kind: ExplodedEdge["kind"],
      start: ExplodedNode,
      after: Fact[],
    ): ExplodedEdge[] =>
      problem.graphOf(context).successors[node].flatMap((next) =>
        after
          .flatMap((one) => withZero(problem.alongEdge(context, node, next, one), one))
          .filter((one) => problem.skipTo(context, next, one) !== undefined)
          .map((one) => ({ kind, from: start, to: this.point(context, next, one) })),
      );
    if (!problem.isCall(context, node)) {
      return leaving("normal", from, withZero(problem.flow(context, node, fact), fact));
    }

    const edges = leaving(
      "call-to-return",
      from,
      withZero(problem.callFlow(context, node, fact), fact),
    );
    for (const callee of problem.callees(context, node)) {
      const call = { caller: context, node, callee };
      const { ends } = this.surroundings.summariesOf(callee).tokens;
      for (const entry of withZero(problem.passArgs(call, fact), fact)) {
        edges.push({ kind: "call", from, to: this.point(callee, 0, entry) });
        for (const end of withZero(ends.get(entry) ?? [], entry)) {
          const after = withZero(problem.returnVal(call, end, fact), end);
          const exit = this.point(callee, callee.activation.ssa.cfg.exit, end);
          edges.push(...leaving("return", exit, after));
          if (end !== ZERO) edges.push(...leaving("summary", from, after));
        }
      }
    }
    return edges;
  }

  private point(context: Context, node: NodeId, fact: Fact): ExplodedNode {
    return { procedure: context.procedure, node, fact: this.labelsOf(context).at(node, fact).text };
  }

  private labelsOf(context: Context): FactLabels {
    const labels =
      this.labels.get(context) ?? new FactLabels(this.surroundings.program, context.activation);
    this.labels.set(context, labels);
    return labels;
  }
}

/** Records every fact at every node, but for temporaries after their last use. */
class DenseProblem extends ForwardProblem {
  override skipTo(context: Context, node: NodeId, fact: Fact): NodeId | undefined {
    const { procedure, ssa } = context.activation;
    const variable =
      fact.name === undefined ? undefined : procedure.variables[ssa.names[fact.name].variable];
    const isSpent =
      variable?.kind === "temporary" && super.skipTo(context, node, fact) === undefined;
    return isSpent ? undefined : node;
  }
}

function belongsTo(problem: ProblemName, fact: Fact): boolean {
  return fact !== ZERO && problemOf(fact.token) === problem;
}

/** Without its first node. */
function shortestWay(
  successors: ReadonlyMap<string, readonly ExplodedNode[]>,
  from: ExplodedNode,
  to: ExplodedNode,
): ExplodedNode[] {
  const goal = keyOf(to);
  const cameFrom = new Map<string, ExplodedNode>();
  const queue = [from];
  for (const node of queue) {
    if (keyOf(node) === goal) {
      const way: ExplodedNode[] = [];
      for (let at = node; at !== from; at = cameFrom.get(keyOf(at)) ?? from) way.push(at);
      return way.reverse();
    }
    for (const next of successors.get(keyOf(node)) ?? []) {
      if (cameFrom.has(keyOf(next))) continue;
      cameFrom.set(keyOf(next), node);
      queue.push(next);
    }
  }
  return [to];
}

function keyOf({ procedure, node, fact }: ExplodedNode): string {
  return JSON.stringify([procedure, node, fact]);
}
