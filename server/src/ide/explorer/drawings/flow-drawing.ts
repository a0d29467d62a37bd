// A procedure's control flow graph with an analysis's facts on it. As in the book, a node shows the
// side that its equation defines. The other side is shown where it tells something new.

import type { Drawing, DrawnNode, Mark } from "../../../analyses/results/drawing";
import { factsLines, factsText, newEntries } from "../../../analyses/results/facts-text";
import type { Direction, Facts, Point } from "../../../analyses/results/results";
import {
  statementGraphOf,
  type StatementGraph,
} from "../../../analyses/textbook/dataflow/statement-graph";
import { drawCfg } from "../../../analyses/textbook/structure/cfg";
import type { PlacedProcedure } from "../../../languages/compilation";
import { mapEach, type Work } from "../../../solvers/work";

const LINE_WIDTH = 32;
const MOST_LINES = 8;

export type Side = "before" | "after";
export type Sides<Part> = Partial<Record<Side, Part>>;

/** What there is to show at one node of a statement graph. */
export interface NodeFacts extends Sides<Facts> {
  readonly remark?: string;
  readonly mark?: Mark;
  /** At the node that the solver has just visited: what it held until then. */
  readonly previous?: Sides<Facts>;
  /** All that it holds in any step. */
  readonly ever?: Sides<Extent>;
}

/** The room that some facts need. */
export interface Extent {
  readonly longest: string;
  readonly height: number;
  readonly width: number;
}

interface Shown extends Extent {
  readonly lines: readonly string[];
  readonly changed: readonly string[];
}

export function* drawPoints(
  placed: PlacedProcedure,
  points: readonly Point[],
  direction: Direction,
): Work<Drawing> {
  const graph = statementGraphOf(placed);
  const facts = factsByNode(graph, points);
  return yield* drawFacts(placed, graph, facts, yield* sidesToShow(graph, facts, direction));
}

export function* drawFacts(
  placed: PlacedProcedure,
  graph: StatementGraph,
  facts: readonly NodeFacts[],
  sides: readonly (readonly Side[])[],
): Work<Drawing> {
  const { nodes, edges } = drawCfg(placed, graph);
  const annotated = yield* mapEach(nodes, (node, index): DrawnNode => {
    const { remark, mark, previous, ever } = facts[index];
    const [before, after] = (["before", "after"] as const).map((side): Partial<Shown> => {
      if (!sides[index].includes(side)) return {};
      const [old, now] = [previous?.[side], facts[index][side]];
      return { lines: linesOf(now), changed: old && now && newEntries(old, now), ...ever?.[side] };
    });
    const width = Math.max(before.width ?? 0, after.width ?? 0);
    return {
      ...node,
      above: before.lines ?? [],
      below: after.lines ?? [],
      changed: previous && [...(before.changed ?? []), ...(after.changed ?? [])],
      room: ever && { above: before.height ?? 0, below: after.height ?? 0, width },
      remark,
      mark,
    };
  });
  return { nodes: annotated, edges };
}

/** By node. It goes by the solution, so that every step has the same sides. */
export function sidesToShow(
  graph: StatementGraph,
  solution: readonly NodeFacts[],
  direction: Direction,
): Work<Side[][]> {
  const [input, output] = sidesOf(direction);
  const upstream = direction === "forward" ? graph.predecessors : graph.successors;
  return mapEach(solution, (facts, node) => {
    const repeatsNeighbour =
      upstream[node].length === 1 && isSame(solution[upstream[node][0]][output], facts[input]);
    const isRedundant = !facts[input] || repeatsNeighbour || isSame(facts.before, facts.after);
    return isRedundant ? [output] : [input, output];
  });
}

/** The side of a node that facts flow into, and the side that is computed from it. */
export function sidesOf(direction: Direction): readonly [Side, Side] {
  return direction === "forward" ? ["before", "after"] : ["after", "before"];
}

export function extended(extent: Extent | undefined, facts: Facts): Extent {
  const [text, lines] = [factsText(facts), linesOf(facts)];
  return {
    longest: extent && extent.longest.length >= text.length ? extent.longest : text,
    height: Math.max(extent?.height ?? 0, lines.length),
    width: Math.max(extent?.width ?? 0, ...lines.map(({ length }) => length)),
  };
}

export function linesOf(facts: Facts | undefined): string[] {
  const lines = facts ? factsLines(facts, LINE_WIDTH) : [];
  if (lines.length <= MOST_LINES) return lines;
  return [...lines.slice(0, MOST_LINES - 1), `… ${lines.length - MOST_LINES + 1} more lines`];
}

/** Of a statement's two nodes, the first gets the facts before it and the second those after it. */
export function factsByNode(graph: StatementGraph, points: readonly Point[]): NodeFacts[] {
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
