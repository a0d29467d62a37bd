// Every analysis that can be asked for by name. To add one, import it and list it here.

import type { NamedAnalysis } from "./analysis";

/** In the order in which `--list` and the explorer's menu show them. */
export const ANALYSES: readonly NamedAnalysis[] = [
  // The program's structure.
  // Values.
  // Sets of variables, expressions and assignments.
  // Pointers.
  // Call graphs, from coarse to precise.
];

export function analysisNamed(name: string): NamedAnalysis | undefined {
  return ANALYSES.find((analysis) => analysis.name === name);
}
