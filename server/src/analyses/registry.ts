// Every analysis that can be asked for by name. To add one, import it and list it here.

import type { NamedAnalysis } from "./analysis";
import { cfa, cha, rta, vta } from "./call-graphs/named";
import { available } from "./dataflow/available";
import { constants } from "./dataflow/constants";
import { initialized } from "./dataflow/initialized";
import { intervals } from "./dataflow/intervals";
import { liveness } from "./dataflow/liveness";
import { reaching } from "./dataflow/reaching";
import { sign } from "./dataflow/sign";
import { taint } from "./dataflow/taint";
import { veryBusy } from "./dataflow/very-busy";
import { calls } from "./editor/calls";
import { escape, nullness } from "./editor/flow-facts";
import { pointsTo } from "./editor/points-to";
import { supergraph } from "./editor/supergraph";
import { linearConstants } from "./linear-constants/linear-constants";
import { andersenAnalysis, shapeAnalysis, steensgaardAnalysis } from "./pointers/named";
import { cfg } from "./structure/cfg";
import { icfg } from "./structure/icfg";
import { ssa } from "./structure/ssa";
import { types } from "./structure/types";

/** In the order in which `--list` and the explorer's menu show them. */
export const ANALYSES: readonly NamedAnalysis[] = [
  // The program's structure.
  cfg,
  icfg,
  ssa,
  types,
  // Values.
  sign,
  constants,
  intervals,
  linearConstants,
  // Sets of variables, expressions and assignments.
  liveness,
  available,
  veryBusy,
  reaching,
  initialized,
  taint,
  // Pointers.
  steensgaardAnalysis,
  andersenAnalysis,
  shapeAnalysis,
  // Call graphs, from coarse to precise.
  cha,
  rta,
  vta,
  cfa,
  // The editor's own.
  pointsTo,
  calls,
  nullness,
  escape,
  supergraph,
];

export function analysisNamed(name: string): NamedAnalysis | undefined {
  return ANALYSES.find((analysis) => analysis.name === name);
}
