// The control flow graph (Møller and Schwartzbach, section 2.3). Other pictures are drawn on it.

import type { ProcedureId } from "../../../ir/program";
import type { Compilation, PlacedProcedure } from "../../../languages/compilation";
import { instantly, mapEach, type Work } from "../../../solvers/work";
import type { NamedAnalysis } from "../../analysis";
import { combined, type Drawing, type DrawnEdge, type DrawnNode } from "../../results/drawing";
import { fileSpan, positionIn, sourceText } from "../../results/source-names";
import {
  statementGraphOf,
  type StatementGraph,
  type StatementNode,
} from "../dataflow/statement-graph";

export const cfg: NamedAnalysis = {
  name: "cfg",
  summary: "The control flow graph of each function",
  yields: ["graph"],
  run: ({ compilation }) =>
    instantly({ graph: (procedures) => drawEach(compilation, procedures, drawCfg) }),
};

export function* drawEach(
  compilation: Compilation,
  procedures: Iterable<ProcedureId>,
  draw: (placed: PlacedProcedure) => Drawing,
): Work<Drawing> {
  return combined(yield* mapEach(procedures, (id) => draw(compilation.sourceOf(id))));
}

/** Its nodes have the same indices as the statement graph's. */
export function drawCfg(
  placed: PlacedProcedure,
  graph: StatementGraph = statementGraphOf(placed),
): Drawing {
  const { procedure, sourceMap } = placed;
  const nodes = graph.nodes.map(({ kind, statement }, index): DrawnNode => {
    const common = { id: statementNodeId(procedure.id, index), group: procedure.name };
    if (kind === "entry" || kind === "exit") {
      const { end } = sourceMap.span;
      const span = kind === "entry" ? sourceMap.name : { start: end - 1, end };
      return { ...common, kind: "terminal", label: kind, source: fileSpan(placed, span) };
    }
    const { span } = sourceMap.statements[statement!];
    const label = keywordOf(placed, graph.nodes[index]) + sourceText(placed, span);
    return { ...common, kind, label, source: fileSpan(placed, span) };
  });
  const edges = graph.nodes.flatMap((node, from) =>
    node.edges.map(({ to, when }): DrawnEdge => ({
      from: nodes[from].id,
      to: nodes[to].id,
      kind: to <= from ? "back" : "plain",
      label: when?.toString(),
    })),
  );
  return { nodes, edges };
}

/** The nodes' labels, with a position where two read alike. */
export function nodeNames(placed: PlacedProcedure, graph: StatementGraph): string[] {
  const { nodes } = drawCfg(placed, graph);
  const counts = new Map<string, number>();
  for (const { label } of nodes) counts.set(label, (counts.get(label) ?? 0) + 1);
  return nodes.map(({ label, source }) => {
    if (counts.get(label) === 1) return label;
    const { line, column } = positionIn(placed.file, source!.start);
    return `${label}@${line}:${column}`;
  });
}

/** Tells the start of a `for` loop from its test, which has the same text. */
export function keywordOf(
  { sourceMap }: PlacedProcedure,
  { kind, statement }: StatementNode,
): string {
  return kind === "statement" && sourceMap.statements[statement!].kind === "for" ? "for " : "";
}

export function statementNodeId(procedure: ProcedureId, node: number): string {
  return `${procedure}#${node}`;
}
