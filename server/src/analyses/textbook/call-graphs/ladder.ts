// The textbook's call graph algorithms by name. docs/call-graphs.md says what each one trusts.

import type { Callee } from "../../../ir/instructions";
import type { Program } from "../../../ir/program";
import { cached } from "../../../solvers/collections";
import { andersen } from "../pointers/andersen";
import { steensgaard } from "../pointers/steensgaard";
import { callGraphFrom } from "../pointers/whole-program";
import type { CallGraph } from "./call-targets";
import { controlFlowAnalysis } from "./cfa";
import { classHierarchyAnalysis } from "./cha";
import { rapidTypeAnalysis } from "./rta";
import { variableTypeAnalysis } from "./vta";

export type Algorithm = "cha" | "rta" | "vta" | "cfa" | "andersen" | "steensgaard";

interface Rung {
  /** As the literature writes it. */
  readonly label: string;
  build(program: Program): CallGraph;
}

export const LADDER: Readonly<Record<Algorithm, Rung>> = {
  cha: { label: "CHA", build: classHierarchyAnalysis },
  rta: { label: "RTA", build: rapidTypeAnalysis },
  vta: { label: "VTA", build: variableTypeAnalysis },
  cfa: { label: "CFA", build: controlFlowAnalysis },
  steensgaard: {
    label: "Steensgaard",
    build: (program) => callGraphFrom(program, steensgaard(program)),
  },
  andersen: { label: "Andersen", build: (program) => callGraphFrom(program, andersen(program)) },
};

const callGraphs = new WeakMap<Program, Map<Algorithm, CallGraph>>();

export function callGraphBy(algorithm: Algorithm, program: Program): CallGraph {
  const byAlgorithm = cached(callGraphs, program, () => new Map<Algorithm, CallGraph>());
  return cached(byAlgorithm, algorithm, () => LADDER[algorithm].build(program));
}

/**
 * The rungs that the textbook climbs for a kind of call, the coarsest first. Every algorithm has an
 * answer for every call all the same.
 */
export function rungsFor(kind: Callee["kind"]): readonly Algorithm[] {
  switch (kind) {
    case "method":
      return ["cha", "rta", "vta"];
    case "pointer":
      return ["cha", "rta", "cfa"];
    case "direct":
      return [];
  }
}
