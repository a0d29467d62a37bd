// The explorer's drawings as files: DOT, and SVG laid out by Graphviz.

import { combined, type Drawing } from "../../analyses/results/drawing";
import { drawCalls } from "../../ide/explorer/drawings/call-drawing";
import { drawPointsTo, drawTypes } from "../../ide/explorer/drawings/cell-drawing";
import { toDot } from "../../ide/explorer/drawings/dot";
import { drawPoints } from "../../ide/explorer/drawings/flow-drawing";
import { PRINT_PALETTE } from "../../ide/explorer/drawings/palette";
import type { ListedLine } from "../../languages/compilation";
import { finish } from "../../solvers/work";
import { UsageError } from "../usage-error";
import { chosenCalls, type Answer } from "./answer";

/** Beyond this many nodes and edges, the layout can take minutes. */
const LARGEST_SVG = 3000;

export function dotResult(answer: Answer): string {
  return toDot(drawingOf(answer), PRINT_PALETTE);
}

export async function svgResult(answer: Answer): Promise<string> {
  const drawing = drawingOf(answer);
  const { nodes, edges } = drawing;
  if (nodes.length + edges.length > LARGEST_SVG) {
    const size = `${nodes.length} nodes and ${edges.length} edges`;
    throw new UsageError(`${size} are too many to lay out; use --function, or --format dot`);
  }
  // The build keeps Graphviz in a file of its own, so that no other command pays for loading it.
  const { instance } = await import("@viz-js/viz");
  return (await instance()).renderString(toDot(drawing, PRINT_PALETTE), { format: "svg" });
}

function drawingOf(answer: Answer): Drawing {
  const { analysis, compilation, procedures, result } = answer;
  switch (analysis.yields[0]) {
    case "points":
      return combined(
        procedures.map((id) =>
          finish(
            drawPoints(
              compilation.sourceOf(id),
              finish(result.points!(id)),
              result.direction ?? "forward",
            ),
          ),
        ),
      );
    case "pointsTo":
      return finish(drawPointsTo(compilation, result.pointsTo!));
    case "calls":
      return finish(drawCalls(compilation, chosenCalls(answer)));
    case "types":
      return drawTypes(compilation, result);
    case "graph":
    case "paths":
      return finish(result.graph!(procedures));
    case "listing":
      return combined(procedures.map((id) => drawListing(id, result.listing!(id))));
  }
}

function drawListing(id: string, [first, ...others]: readonly ListedLine[]): Drawing {
  if (!first) return combined([]);
  const below = others.map(({ text }) => text);
  return { nodes: [{ id, kind: "statement", label: first.text, below }], edges: [] };
}
