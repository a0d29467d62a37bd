// Writes a drawing in Graphviz's DOT. Users' text appears only in labels, escaped: nodes get ids
// of our own.

import type { Drawing, DrawnEdge, DrawnNode, Port } from "../../analyses/drawing";
import type { Palette } from "./palette";

const LABEL_SIZE = 13;
const FACT_SIZE = 11;
const LONGEST_LINE = 60;

/** The id of the drawing's node with this index, in the DOT and in the SVG made from it. */
export function nodeId(index: number): string {
  return `n${index}`;
}

export function toDot(drawing: Drawing, palette: Palette): string {
  const ids = new Map(drawing.nodes.map((node, index) => [node.id, nodeId(index)]));
  const groups = new Map<string | undefined, string[]>();
  for (const node of drawing.nodes) {
    if (!groups.has(node.group)) groups.set(node.group, []);
    groups.get(node.group)!.push(nodeStatement(ids.get(node.id)!, node, palette));
  }
  const rankdir = drawing.direction === "right" ? "LR" : "TB";
  const lines = [
    `graph [rankdir=${rankdir} bgcolor="${palette.paper}" pad=0.15 nodesep=0.35 ranksep=0.3]`,
    `graph [fontname=Courier fontsize=${LABEL_SIZE} fontcolor="${palette.muted}" labeljust=l]`,
    `node [fontname=Courier shape=box margin="0.12,0.05" width=0 height=0]`,
    `edge [fontname=Courier fontsize=${FACT_SIZE} arrowsize=0.7]`,
    ...[...groups].flatMap(([title, nodes], index) =>
      title === undefined ? nodes : cluster(index, title, nodes, palette),
    ),
    ...drawing.edges.map((edge) => edgeStatement(ids, edge, palette)),
  ];
  return ["digraph {", ...lines.map(indented), "}", ""].join("\n");
}

function cluster(index: number, title: string, nodes: string[], palette: Palette): string[] {
  const frame = `graph [label=<${escaped(title)}> style="rounded,dashed" color="${palette.line}"]`;
  return [`subgraph cluster${index} {`, ...[frame, ...nodes].map(indented), "}"];
}

function nodeStatement(id: string, node: DrawnNode, palette: Palette): string {
  const color = node.mark ? palette[node.mark] : palette.line;
  const factColor = node.mark === "visited" || node.mark === "widened" ? color : palette.facts;
  const rows = [
    ...(node.above ?? []).map((line) => row(line, FACT_SIZE, factColor)),
    row(node.label, LABEL_SIZE, node.kind === "terminal" ? palette.muted : palette.ink),
    ...(node.below ?? []).map((line) => row(line, FACT_SIZE, factColor)),
  ];
  if (node.ports) return explodedNode(id, node, node.ports, palette);
  const table = `<table border="0" cellspacing="0" cellpadding="0">${rows.join("")}</table>`;
  const isTinted = node.kind === "condition" || node.kind === "heap";
  const styles = [
    "filled",
    ...(node.kind === "statement" || node.kind === "heap" ? [] : ["rounded"]),
    ...(node.mark === "waiting" || node.mark === "removed" ? ["dashed"] : []),
  ];
  const attributes = [
    `id=${id}`,
    `style="${styles.join(",")}"`,
    `color="${color}"`,
    `fillcolor="${isTinted ? palette.tint : palette.surface}"`,
    `penwidth=${node.mark ? 2 : 1}`,
    `label=<${table}>`,
  ];
  return `${id} [${attributes.join(" ")}]`;
}

/** A row of facts, with the statement that they hold before beside it. */
function explodedNode(
  id: string,
  node: DrawnNode,
  ports: readonly Port[],
  palette: Palette,
): string {
  const facts = ports.map(({ label, holds, mark }, index) => {
    const color = mark ? palette[mark] : palette.facts;
    const text = holds ? label : " ".repeat([...label].length);
    const fill = holds ? ` bgcolor="${mark ? palette.tint : palette.surface}"` : "";
    return cell(` ${text} `, FACT_SIZE, color, ` port="p${index}"${fill}`);
  });
  const ink = node.mark
    ? palette[node.mark]
    : node.kind === "terminal"
      ? palette.muted
      : palette.ink;
  const cells = [...facts, cell(` ${node.label}`, LABEL_SIZE, ink)].join("");
  const table = `<table border="0" cellspacing="3" cellpadding="0"><tr>${cells}</tr></table>`;
  return `${id} [id=${id} margin=0 style=rounded color="${palette.line}" label=<${table}>]`;
}

/** We size the cell, as Graphviz takes a symbol such as ⊤ to be three characters wide. */
function cell(text: string, size: number, color: string, extra = ""): string {
  const width = Math.ceil(Math.min([...text].length, LONGEST_LINE) * size * 0.61) + 1;
  const box = `fixedsize="true" width="${width}" height="${size + 4}" align="left"`;
  const font = `<font point-size="${size}" color="${color}">${escaped(text)}</font>`;
  return `<td ${box}${extra}>${font}<br align="left"/></td>`;
}

function row(text: string, size: number, color: string): string {
  return `<tr>${cell(text, size, color)}</tr>`;
}

function edgeStatement(ids: Map<string, string>, edge: DrawnEdge, palette: Palette): string {
  const crossesProcedures = edge.kind === "call" || edge.kind === "return";
  const plainColor = crossesProcedures ? palette.facts : palette.muted;
  const color = edge.mark ? palette[edge.mark] : plainColor;
  const attributes = [`color="${color}"`];
  if (edge.label) attributes.push(`label=< ${escaped(edge.label)} >`, `fontcolor="${color}"`);
  if (edge.kind === "return" || edge.mark === "removed") attributes.push("style=dashed");
  if (edge.mark === "path" || edge.mark === "added") attributes.push("penwidth=2");
  const from = ids.get(edge.from) + (edge.ports ? `:p${edge.ports[0]}:s` : "");
  const to = ids.get(edge.to) + (edge.ports ? `:p${edge.ports[1]}:n` : "");
  // Written the other way round, a back edge keeps the head of its loop above the body.
  if (edge.kind === "back") return `${to} -> ${from} [${attributes.join(" ")} dir=back]`;
  return `${from} -> ${to} [${attributes.join(" ")}]`;
}

/** As the text of an HTML-like label, in which Graphviz still expands `\N` and the like. */
function escaped(text: string): string {
  const characters = [...text];
  const shown =
    characters.length > LONGEST_LINE ? [...characters.slice(0, LONGEST_LINE - 1), "…"] : characters;
  const safe = shown
    .join("")
    .replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, " ")
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`)
    .replaceAll("\\", "\\\\");
  // An empty label is a syntax error.
  return safe.trim() === "" ? "&#160;" : safe;
}

function indented(line: string): string {
  return `  ${line}`;
}
