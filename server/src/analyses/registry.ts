// Every analysis that can be asked for by name. To add one, import it and list it here.

import type { NamedAnalysis } from "./analysis";
import { cfa, cha, rta, vta } from "./call-graphs/named";
import { linearConstants } from "./linear-constants";
import { andersenAnalysis, shapeAnalysis, steensgaardAnalysis } from "./pointers/named";

/** In the order in which `--list` and the explorer's menu show them. */
export const ANALYSES: readonly NamedAnalysis[] = [
  // The program's structure.
  // Values.
  linearConstants,
  // Sets of variables, expressions and assignments.
  // Pointers.
  steensgaardAnalysis,
  andersenAnalysis,
  shapeAnalysis,
  // Call graphs, from coarse to precise.
  cha,
  rta,
  vta,
  cfa,
];

export function analysisNamed(name: string): NamedAnalysis | undefined {
  return ANALYSES.find((analysis) => analysis.name === name);
}
