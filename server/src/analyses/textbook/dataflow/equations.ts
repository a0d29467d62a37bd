// Writes a dataflow problem down as the book does: one equation for each node, whose right side
// is the node's transfer function applied to JOIN(v).

import type { PlacedProcedure } from "../../../languages/compilation";
import type { Constraint } from "../../../languages/derivation";
import { loopOrder } from "../../../solvers/fixpoint";
import type { Work } from "../../../solvers/work";
import type { Direction } from "../../results/results";
import { drawCfg, nodeNames } from "../structure/cfg";
import type { StatementEdge, StatementGraph, StatementNode } from "./statement-graph";

/** The text of a state. */
export interface Formula {
  readonly text: string;
  /** The outermost one, which decides about parentheses. */
  readonly operator?: string;
  /** Constraints on other things than this node, which came up while it was written. */
  readonly besides?: readonly string[];
}

/** A problem's transfer functions, applied to formulas in place of states. */
export interface Notation {
  readonly direction: Direction;
  readonly join: "∪" | "∩" | "⊔";
  readonly boundary: Formula;
  /** What the solver does at loop heads, if that is more than a join. */
  readonly atLoopHeads?: string;
  acrossNode(node: StatementNode, state: Formula): Work<Formula>;
  alongEdge(from: StatementNode, edge: StatementEdge, state: Formula): Work<Formula>;
}

export function* equationsOf(
  placed: PlacedProcedure,
  graph: StatementGraph,
  notation: Notation,
): Work<Constraint[]> {
  const { nodes } = drawCfg(placed, graph);
  const variables = nodeNames(placed, graph).map((name) => `⟦${name}⟧`);
  const { heads } = loopOrder(graph, [graph.entry]);
  const start = notation.direction === "forward" ? graph.entry : graph.exit;
  const constraints: Constraint[] = [];
  for (const [index, node] of graph.nodes.entries()) {
    const join =
      index === start ? notation.boundary : yield* joinAt(index, graph, variables, notation);
    const named = yield* notation.acrossNode(node, index === start ? join : { text: "JOIN(v)" });
    const expanded = yield* notation.acrossNode(node, join);
    const place = { procedure: placed.procedure.id, source: nodes[index].source! };
    constraints.push({
      ...place,
      text: `${variables[index]} = ${named.text}`,
      expanded: `${variables[index]} = ${expanded.text}`,
      remark: heads.has(index) ? notation.atLoopHeads : undefined,
    });
    named.besides?.forEach((text, position) =>
      constraints.push({ ...place, text, expanded: expanded.besides![position] }),
    );
    yield;
  }
  return constraints;
}

function* joinAt(
  node: number,
  { nodes, predecessors }: StatementGraph,
  variables: readonly string[],
  notation: Notation,
): Work<Formula> {
  const forward = notation.direction === "forward";
  const parts = new Map<string, Formula>();
  for (const from of forward ? predecessors[node] : [node]) {
    for (const edge of nodes[from].edges.filter(({ to }) => !forward || to === node)) {
      const neighbour = { text: variables[forward ? from : edge.to] };
      const part = yield* notation.alongEdge(nodes[from], edge, neighbour);
      parts.set(part.text, part);
    }
  }
  return joined([...parts.values()], notation.join);
}

export function joined(parts: readonly Formula[], operator: string): Formula {
  if (parts.length <= 1) return parts.at(0) ?? { text: "⊥" };
  return { text: parts.map(enclosed).join(` ${operator} `), operator };
}

/** `state operator argument`. As in the book, what is removed binds tighter than what is added. */
export function applied(state: Formula, operator: "∪" | "∖" | "↓", argument: string): Formula {
  const isBare = state.operator === operator || state.operator === "∖" || state.operator === "↓";
  return { text: `${isBare ? state.text : enclosed(state)} ${operator} ${argument}`, operator };
}

export function enclosed({ text, operator }: Formula): string {
  return operator ? `(${text})` : text;
}
