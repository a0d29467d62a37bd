// The explorer's drawings as files: DOT, and SVG laid out by Graphviz.

import { combined, type Drawing } from "../../analyses/results/drawing";
import { drawCalls } from "../../ide/explorer/call-drawing";
import { drawPointsTo, drawTypes } from "../../ide/explorer/cell-drawing";
import { toDot } from "../../ide/explorer/dot";
import { drawFacts } from "../../ide/explorer/flow-drawing";
import { PRINT_PALETTE } from "../../ide/explorer/palette";
import { UsageError } from "../usage-error";
import { chosenCalls, isBackward, type Answer } from "./answer";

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
    case "points": {
      const direction = isBackward(answer) ? "backward" : "forward";
      return combined(
        procedures.map((id) => drawFacts(compilation.sourceOf(id), result.points!(id), direction)),
      );
    }
    case "pointsTo":
      return drawPointsTo(compilation, result.pointsTo!);
    case "calls":
      return drawCalls(compilation, chosenCalls(answer));
    case "types":
      return drawTypes(compilation, result.types!);
    case "graph":
      return result.graph!(procedures);
  }
}
