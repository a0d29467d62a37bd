// Every analysis that can be asked for by name. To add one, import it and list it here.

import type { NamedAnalysis } from "../../analyses/analysis";
import { calls } from "../../analyses/editor/calls";
import { escape, nullness } from "../../analyses/editor/flow-facts";
import { hoverValues } from "../../analyses/editor/hover-values";
import { pointsTo } from "../../analyses/editor/points-to";
import { affine, zones } from "../../analyses/editor/relations";
import { supergraph } from "../../analyses/editor/supergraph";
import { cfa, cha, rta, vta } from "../../analyses/textbook/call-graphs/named";
import { constants } from "../../analyses/textbook/dataflow/domains/constants";
import { intervals } from "../../analyses/textbook/dataflow/domains/intervals";
import { sign } from "../../analyses/textbook/dataflow/domains/sign";
import { taint } from "../../analyses/textbook/dataflow/domains/taint";
import { available } from "../../analyses/textbook/dataflow/sets/available";
import { initialized } from "../../analyses/textbook/dataflow/sets/initialized";
import { liveness } from "../../analyses/textbook/dataflow/sets/liveness";
import { reaching } from "../../analyses/textbook/dataflow/sets/reaching";
import { veryBusy } from "../../analyses/textbook/dataflow/sets/very-busy";
import { linearConstants } from "../../analyses/textbook/linear-constants/linear-constants";
import {
  andersenAnalysis,
  shapeAnalysis,
  steensgaardAnalysis,
} from "../../analyses/textbook/pointers/named";
import { cfg } from "../../analyses/textbook/structure/cfg";
import { icfg } from "../../analyses/textbook/structure/icfg";
import { ir, normalized } from "../../analyses/textbook/structure/ir";
import { ssa } from "../../analyses/textbook/structure/ssa";
import { types } from "../../analyses/textbook/structure/types";
import { concolic } from "../../trials/concolic/named";

/** In the order in which `--list` and the explorer's menu show them. */
export const ANALYSES: readonly NamedAnalysis[] = [
  // The program's structure.
  cfg,
  icfg,
  ssa,
  types,
  ir,
  normalized,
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
  hoverValues,
  zones,
  affine,
  pointsTo,
  calls,
  nullness,
  escape,
  supergraph,
  // Running the program.
  concolic,
];

export function analysisNamed(name: string): NamedAnalysis | undefined {
  return ANALYSES.find((analysis) => analysis.name === name);
}
