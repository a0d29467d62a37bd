// Every analysis that can be asked for by name. To add one, import it and list it here.

import type { NamedAnalysis } from "./analysis";
import { cfa, cha, rta, vta } from "./textbook/call-graphs/named";
import { available } from "./textbook/dataflow/available";
import { constants } from "./textbook/dataflow/constants";
import { initialized } from "./textbook/dataflow/initialized";
import { intervals } from "./textbook/dataflow/intervals";
import { liveness } from "./textbook/dataflow/liveness";
import { reaching } from "./textbook/dataflow/reaching";
import { sign } from "./textbook/dataflow/sign";
import { taint } from "./textbook/dataflow/taint";
import { veryBusy } from "./textbook/dataflow/very-busy";
import { calls } from "./editor/calls";
import { escape, nullness } from "./editor/flow-facts";
import { pointsTo } from "./editor/points-to";
import { supergraph } from "./editor/supergraph";
import { linearConstants } from "./textbook/linear-constants/linear-constants";
import { andersenAnalysis, shapeAnalysis, steensgaardAnalysis } from "./textbook/pointers/named";
import { cfg } from "./textbook/structure/cfg";
import { icfg } from "./textbook/structure/icfg";
import { ssa } from "./textbook/structure/ssa";
import { types } from "./textbook/structure/types";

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
