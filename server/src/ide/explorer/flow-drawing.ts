// A procedure's control flow graph with an analysis's facts on it. As in the book, a node shows the
// side that its equation defines. The other side is shown where it tells something new.

import {
  statementGraphOf,
  type StatementGraph,
} from "../../analyses/textbook/dataflow/statement-graph";
import type { Drawing, DrawnNode } from "../../analyses/results/drawing";
import { factsLines, factsText } from "../../analyses/results/facts-text";
import type { Facts, Point, SolverRun } from "../../analyses/results/results";
import { drawCfg } from "../../analyses/textbook/structure/cfg";
import type { PlacedProcedure } from "../../languages/compilation";

const LINE_WIDTH = 40;
const MOST_LINES = 8;

export function drawFacts(
  placed: PlacedProcedure,
  points: readonly Point[],
  direction: SolverRun["direction"],
): Drawing {
  const graph = statementGraphOf(placed);
  const facts = factsByNode(graph, points);
  const [input, output] = sidesOf(direction);
  const upstream = direction === "forward" ? graph.predecessors : graph.successors;
  const repeatsNeighbour = (node: number): boolean =>
    upstream[node].length === 1 && isSame(facts[upstream[node][0]][output], facts[node][input]);

  const { nodes, edges } = drawCfg(placed, graph);
  const annotated = nodes.map((node, index): DrawnNode => {
    const { remark, ...sides } = facts[index];
    const isRedundant = repeatsNeighbour(index) || isSame(sides.before, sides.after);
    const shown = isRedundant ? { [output]: sides[output] } : sides;
    return { ...node, above: linesOf(shown.before), below: linesOf(shown.after), remark };
  });
  return { nodes: annotated, edges };
}

/** The side of a node that facts flow into, and the side that is computed from it. */
export function sidesOf(
  direction: SolverRun["direction"],
): readonly ["before" | "after", "before" | "after"] {
  return direction === "forward" ? ["before", "after"] : ["after", "before"];
}

export function linesOf(facts: Facts | undefined): string[] {
  const lines = facts ? factsLines(facts, LINE_WIDTH) : [];
  if (lines.length <= MOST_LINES) return lines;
  return [...lines.slice(0, MOST_LINES - 1), `… ${lines.length - MOST_LINES + 1} more lines`];
}

type NodeFacts = Partial<Pick<Point, "before" | "after" | "remark">>;

/** Of a statement's two nodes, the first gets the facts before it and the second those after it. */
function factsByNode(graph: StatementGraph, points: readonly Point[]): NodeFacts[] {
  const byStatement = new Map<number | undefined, Point>(points.map((one) => [one.statement, one]));
  return graph.nodes.map(({ statement }, node) => {
    const { before, after, remark } = byStatement.get(statement) ?? {};
    if (graph.nodes[node + 1]?.statement === statement) return { before };
    if (graph.nodes[node - 1]?.statement === statement) return { after, remark };
    return { before, after, remark };
  });
}

function isSame(left: Facts | undefined, right: Facts | undefined): boolean {
  return !!left && !!right && factsText(left) === factsText(right);
}
