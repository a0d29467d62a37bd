// An exploded supergraph is read as a grid, so we place it ourselves and Graphviz only paints it.
// Procedures stand side by side. The first has its statements on the left and the others on the
// right, which keeps the edges between them clear of the text.

import type { Drawing, DrawnEdge, DrawnNode, Port } from "../../../analyses/results/drawing";
import { append } from "../../../solvers/collections";
import { FACT_SIZE, LABEL_SIZE, labelOf, nodeId, shortened, widthOf } from "./dot-text";
import { edgeLook, type Palette } from "./palette";

// In points. As in Graphviz, y grows upward.
const ROW_HEIGHT = 42;
const FACT_HEIGHT = 18;
const PADDING = 6;
const COLUMN_GAP = 16;
const PROCEDURE_GAP = 24;
const ARROW_LENGTH = 7;
/** In characters. The facts need the rest of the width. */
const LONGEST_LABEL = 32;

interface Point {
  readonly x: number;
  readonly y: number;
}

interface Spot extends Point {
  readonly id: string;
  readonly width: number;
}

export function gridStatements({ nodes, edges }: Drawing, palette: Palette): string[] {
  const groups = Map.groupBy(nodes, ({ group }) => group);
  const ids = new Map(nodes.map((node, index) => [node, nodeId(index)]));
  const spots = new Map<string, Spot[]>();
  const statements = ["graph [layout=nop2 overlap=true outputorder=edgesfirst]", "node [margin=0]"];

  let left = 0;
  for (const [title, rows] of groups) {
    const columns = rows[0].ports!.map(({ label }) => widthOf(label, FACT_SIZE) + 2 * PADDING);
    const factsWidth = columns.reduce((sum, width) => sum + width + COLUMN_GAP, 0);
    const textWidth = rows.reduce((widest, { label }) => Math.max(widest, boxWidth(label)), 0);
    const [textLeft, factsLeft] =
      left === 0 ? [0, textWidth + COLUMN_GAP] : [left + factsWidth, left];

    if (title !== undefined) {
      const heading = labelOf([{ text: title, size: LABEL_SIZE + 2, color: palette.ink }]);
      const centre = { x: factsLeft + (factsWidth - COLUMN_GAP) / 2, y: 0.8 * ROW_HEIGHT };
      statements.push(`title${left} [shape=plain pos="${coordinates(centre)}" ${heading}]`);
    }
    rows.forEach((row, index) => {
      const [id, y] = [ids.get(row)!, -index * ROW_HEIGHT];
      statements.push(
        rowStatement({ id, x: textLeft + textWidth / 2, y, width: textWidth }, row, palette),
      );
      let x = factsLeft;
      row.ports!.forEach((port, column) => {
        const width = columns[column];
        const spot = { id: `${id}_${column}`, x: x + width / 2, y, width };
        append(spots, row.id, spot);
        statements.push(factStatement(spot, port, palette));
        x += width + COLUMN_GAP;
      });
    });
    left += textWidth + factsWidth + PROCEDURE_GAP;
  }

  // The path comes last, so that it is painted on top.
  const ordered = edges.toSorted((one, other) => Number(!!one.mark) - Number(!!other.mark));
  const arrows = ordered.map((edge) => {
    const [from, to] = [spots.get(edge.from)![edge.ports![0]], spots.get(edge.to)![edge.ports![1]]];
    return `${from.id} -> ${to.id} [${edgeLook(edge, palette)} pos="${spline(from, to, edge)}"]`;
  });
  return [...statements, ...arrows];
}

function boxWidth(label: string): number {
  return widthOf(shortened(label, LONGEST_LABEL), LABEL_SIZE) + 2 * PADDING;
}

function rowStatement(spot: Spot, { kind, label, mark }: DrawnNode, palette: Palette): string {
  const text = {
    text: shortened(label, LONGEST_LABEL),
    size: LABEL_SIZE,
    color: kind === "terminal" ? palette.muted : palette.ink,
  };
  const fill = kind === "condition" ? palette.tint : palette.surface;
  const look = `style=filled fillcolor="${fill}" color="${mark ? palette[mark] : fill}"`;
  return `${spot.id} [id=${spot.id} ${placement(spot, FACT_HEIGHT + PADDING)} ${look} ${labelOf([text])}]`;
}

function factStatement(spot: Spot, { label, holds, mark }: Port, palette: Palette): string {
  if (!holds) {
    return `${spot.id} [shape=point width=0.03 color="${palette.line}" pos="${coordinates(spot)}"]`;
  }
  const color = mark ? palette[mark] : palette.facts;
  const look = `style="filled,rounded" fillcolor="${palette.paper}" color="${mark ? color : palette.line}"`;
  const text = labelOf([{ text: label, size: FACT_SIZE, color }]);
  return `${spot.id} [${placement(spot, FACT_HEIGHT)} ${look} penwidth=${mark ? 2 : 1} ${text}]`;
}

function placement(spot: Spot, height: number): string {
  const inches = (points: number): string => (points / 72).toFixed(3);
  return `pos="${coordinates(spot)}" width=${inches(spot.width)} height=${inches(height)}`;
}

/** The arrow's tip, and then one cubic Bézier curve. */
function spline(from: Spot, to: Spot, edge: DrawnEdge): string {
  const [start, pull, push, tip] = curve(from, to, edge);
  const back = ARROW_LENGTH / Math.hypot(tip.x - push.x, tip.y - push.y);
  const end = { x: tip.x + (push.x - tip.x) * back, y: tip.y + (push.y - tip.y) * back };
  return `e,${[tip, start, pull, push, end].map(coordinates).join(" ")}`;
}

function curve(from: Spot, to: Spot, { kind }: DrawnEdge): Point[] {
  const beside = (spot: Spot, side: number, by = 0, down = 0): Point => ({
    x: spot.x + side * (spot.width / 2 + by),
    y: spot.y - down,
  });
  const descent = Math.sign(from.y - to.y);
  if (kind === "plain" && Math.abs(from.y - to.y) === ROW_HEIGHT) {
    const [start, tip] = [
      { ...from, y: from.y - (descent * FACT_HEIGHT) / 2 },
      { ...to, y: to.y + (descent * FACT_HEIGHT) / 2 },
    ];
    return [start, start, { x: (start.x + tip.x) / 2, y: (start.y + tip.y) / 2 }, tip];
  }
  if (kind === "call" || kind === "return") {
    const side = to.x > from.x ? 1 : -1;
    const down = (descent * ROW_HEIGHT) / 2;
    return [
      beside(from, side),
      beside(from, side, PROCEDURE_GAP, down),
      beside(to, -side, PROCEDURE_GAP, -down),
      beside(to, -side),
    ];
  }
  // A jump over rows bows out to the right, and a loop to the left.
  const side = kind === "back" ? -1 : 1;
  const [bow, down] = [0.55 * COLUMN_GAP, 0.4 * (descent || side) * ROW_HEIGHT];
  return [
    beside(from, side),
    beside(from, side, bow, down),
    beside(to, side, bow, -down),
    beside(to, side),
  ];
}

function coordinates({ x, y }: Point): string {
  return `${x.toFixed(1)},${y.toFixed(1)}`;
}
