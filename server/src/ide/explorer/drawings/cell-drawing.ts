// The pictures whose nodes are named cells: points-to graphs, and types.

import type { Drawing, DrawnEdge, DrawnNode } from "../../../analyses/results/drawing";
import type { AnalysisResult, PointsTo } from "../../../analyses/results/results";
import {
  fileSpan,
  lineOf,
  siteName,
  sourceText,
  variableCellName,
} from "../../../analyses/results/source-names";
import { allocates } from "../../../ir/operands";
import type { Compilation } from "../../../languages/compilation";
import { cached } from "../../../solvers/collections";
import { mapEach, type Work } from "../../../solvers/work";

/** A field is a labelled edge out of its cell. Cells with no edge at all are left out. */
export function* drawPointsTo(compilation: Compilation, pointsTo: PointsTo): Work<Drawing> {
  const cells = cellsOf(compilation);
  const bundles = yield* mapEach(pointsTo, ([name, targets]) => {
    const from = split(name, cells);
    return targets.map((target): DrawnEdge => {
      const to = split(target, cells);
      const label = to.part ? `${from.part} → ${to.part}`.trim() : from.part;
      return { from: from.cell, to: to.cell, kind: "plain", label };
    });
  });
  const edges = bundles.flat();
  const names = new Set(edges.flatMap(({ from, to }) => [from, to]));
  return { nodes: [...names].map((name) => nodeFor(name, cells)), edges, direction: "right" };
}

/** A box for each function, which lists its variables. Without a solution, a box for each clash. */
export function drawTypes(
  compilation: Compilation,
  { types = new Map(), clashes = [] }: AnalysisResult,
): Drawing {
  if (clashes.length > 0) {
    const nodes = clashes.map(({ span, message }, index): DrawnNode => ({
      id: `${index}`,
      kind: "statement",
      label: `No solution: a clash on line ${lineOf(compilation, span)}`,
      below: message.match(/\S.{0,44}(?= |$)|\S{1,45}/g) ?? [],
      source: span,
      mark: "path",
    }));
    return { nodes, edges: [], direction: "right" };
  }
  const cells = cellsOf(compilation);
  const boxes = new Map<string, DrawnNode & { below: string[] }>();
  for (const [name, type] of types) {
    if (cells.get(name)?.kind === "variable" && name.includes(".")) continue;
    boxes.set(name, { ...nodeFor(name, cells), label: `${name} : ${type}`, below: [] });
  }
  for (const [name, type] of types) {
    const dot = name.lastIndexOf(".");
    if (!boxes.has(name))
      boxes.get(name.slice(0, dot))?.below.push(`${name.slice(dot + 1)} : ${type}`);
  }
  // Graphviz stacks unconnected nodes from the bottom up.
  return { nodes: [...boxes.values()].reverse(), edges: [], direction: "right" };
}

type Cell = Pick<DrawnNode, "kind" | "source" | "below">;
type Cells = ReadonlyMap<string, Cell>;

function nodeFor(name: string, cells: Cells): DrawnNode {
  return { id: name, label: name, kind: "variable", ...cells.get(name) };
}

/** `new@3:5.next` is the part `.next` of the cell `new@3:5`. */
export function split(name: string, cells: Cells): { cell: string; part: string } {
  let cell = name;
  while (!cells.has(cell)) {
    const end = Math.max(cell.lastIndexOf("."), cell.lastIndexOf("["));
    if (end < 0) return { cell: name, part: "" };
    cell = cell.slice(0, end);
  }
  return { cell, part: name.slice(cell.length) };
}

/** What each name in a result stands for, and where it is in the source. */
export function cellsOf(compilation: Compilation): Cells {
  return cached(knownCells, compilation, () => findCells(compilation));
}

const knownCells = new WeakMap<Compilation, Cells>();

function findCells(compilation: Compilation): Cells {
  const cells = new Map<string, Cell>();
  for (const { id, name } of compilation.program.globals.values()) {
    cells.set(name, { kind: "variable", source: compilation.declarationOf(id)?.source?.name });
  }
  for (const id of compilation.program.procedures.keys()) {
    const placed = compilation.sourceOf(id);
    const { procedure, sourceMap } = placed;
    cells.set(procedure.name, { kind: "function", source: fileSpan(placed, sourceMap.name) });
    sourceMap.variables.forEach((declaration, variable) => {
      const source = fileSpan(placed, declaration ?? sourceMap.name);
      cells.set(variableCellName(procedure, variable), { kind: "variable", source });
    });
    procedure.instructions.forEach((instruction, node) => {
      if (!allocates(instruction)) return;
      const { span } = sourceMap.instructions[node];
      const [source, below] = [fileSpan(placed, span), [sourceText(placed, span)]];
      cells.set(siteName(compilation, id, node), { kind: "heap", source, below });
    });
  }
  return cells;
}
