// Writes a drawing in Graphviz's DOT.

import type { Drawing, DrawnEdge, DrawnNode } from "../../../analyses/results/drawing";
import { append } from "../../../solvers/collections";
import { gridStatements } from "./dot-grid";
import { block, escaped, FACT_SIZE, LABEL_SIZE, labelOf, nodeId, type Line } from "./dot-text";
import { edgeLook, type Palette } from "./palette";

export function toDot(drawing: Drawing, palette: Palette): string {
  const isExploded = drawing.nodes.some(({ ports }) => ports);
  const statements = [
    `graph [bgcolor="${palette.paper}" pad=0.15 fontname=Courier fontsize=${LABEL_SIZE}]`,
    `graph [fontcolor="${palette.muted}" color="${palette.line}" style="rounded,dashed"]`,
    `node [fontname=Courier shape=box margin="0.12,0.05" width=0 height=0]`,
    `edge [fontname=Courier fontsize=${FACT_SIZE} arrowsize=0.7]`,
    ...(isExploded ? gridStatements(drawing, palette) : layeredStatements(drawing, palette)),
  ];
  return `${block("digraph", statements).join("\n")}\n`;
}

/** For a drawing that Graphviz lays out. */
function layeredStatements(
  { nodes, edges, direction, isStacked }: Drawing,
  palette: Palette,
): string[] {
  const ids = new Map(nodes.map((node, index) => [node.id, nodeId(index)]));
  const groups = new Map<string | undefined, string[]>();
  for (const node of nodes) {
    append(groups, node.group, nodeStatement(ids.get(node.id)!, node, palette));
  }
  return [
    `graph [${direction === "right" ? "rankdir=LR ranksep=0.35" : "ranksep=0.22"} nodesep=0.25 labeljust=r]`,
    ...(isStacked ? ['graph [pack=12 packmode="array_i1"]'] : []),
    ...[...groups].flatMap(([title, members], index) =>
      title === undefined
        ? members
        : block(`subgraph cluster${index}`, [`label=<${escaped(title)}>`, ...members]),
    ),
    ...edges.map((edge) => edgeStatement(ids.get(edge.from)!, ids.get(edge.to)!, edge, palette)),
    ...belowLoops(nodes, edges).map(
      ([from, to]) => `${nodeId(from)} -> ${nodeId(to)} [style=invis]`,
    ),
  ];
}

/** In a smaller graph, there is room for what follows a loop beside its body. */
const FEW_NODES = 12;

/** Unseen edges that keep what follows a loop below its body, or each loop would widen the graph. */
function belowLoops(nodes: readonly DrawnNode[], edges: readonly DrawnEdge[]): [number, number][] {
  if (nodes.length <= FEW_NODES) return [];
  const indices = new Map(nodes.map(({ id }, index) => [id, index]));
  const loopEnds = new Map<string, number>();
  for (const { from, to, kind } of edges) {
    if (kind === "back") loopEnds.set(to, Math.max(loopEnds.get(to) ?? 0, indices.get(from)!));
  }
  return edges.flatMap(({ from, to, kind }) => {
    const [end = Infinity, next] = [loopEnds.get(from), indices.get(to)!];
    return kind === "plain" && next > end ? [[end, next]] : [];
  });
}

function nodeStatement(id: string, node: DrawnNode, palette: Palette): string {
  const { kind, mark, label, above = [], below = [] } = node;
  const color = mark ? palette[mark] : palette.line;
  const highlight = { pieces: node.changed ?? [], color: palette.changed };
  const facts = (texts: readonly string[], height = 0): Line[] =>
    Array.from({ length: Math.max(texts.length, height) }, (_, index) => ({
      text: texts[index] ?? "",
      size: FACT_SIZE,
      color: palette.facts,
      room: node.room?.width,
      highlight,
    }));
  const ink = kind === "terminal" ? palette.muted : palette.ink;
  const lines = [
    ...facts(above, node.room?.above),
    { text: label, size: LABEL_SIZE, color: ink },
    ...facts(below, node.room?.below),
  ];
  if (node.remark) lines.push({ text: node.remark, size: FACT_SIZE, color: palette.widened });

  const styles = ["filled"];
  if (kind !== "statement" && kind !== "heap") styles.push("rounded");
  if (mark === "waiting") styles.push("dashed");
  const attributes = [
    `id=${id}`,
    `style="${styles.join(",")}"`,
    `color="${color}"`,
    `fillcolor="${kind === "condition" || kind === "heap" ? palette.tint : palette.surface}"`,
    `penwidth=${mark ? 2 : 1}`,
    labelOf(lines),
  ];
  return `${id} [${attributes.join(" ")}]`;
}

function edgeStatement(from: string, to: string, edge: DrawnEdge, palette: Palette): string {
  const label = edge.label ? ` label=< ${escaped(edge.label)} >` : "";
  const attributes = edgeLook(edge, palette) + label;
  // Written the other way round, these edges keep a loop's head above its body, and a call above its callee.
  if (edge.kind === "back" || edge.kind === "return")
    return `${to} -> ${from} [${attributes} dir=back]`;
  return `${from} -> ${to} [${attributes}]`;
}
