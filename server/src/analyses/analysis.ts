// What it takes to be an analysis that `tealtip analyze` and the explorer can run by name.

import type { Compilation } from "../languages/compilation";
import type { Work } from "../solvers/work";
import type { Flows } from "./flows/flows";
import type { Options } from "./options";
import type { AnalysisResult } from "./results/results";
import type { ProgramValues } from "./values";

export interface NamedAnalysis {
  /** As typed after `tealtip analyze`. */
  readonly name: string;
  /** One line for `--list` and the explorer's menu, with no full stop. */
  readonly summary: string;
  /** The parts of `AnalysisResult` that `run` fills. The first is the one that is drawn. */
  readonly yields: readonly ResultKind[];
  /** The options that make a difference to it. Giving any other is a mistake. */
  readonly options?: readonly (keyof Options)[];
  /** Does the part of the work that concerns the whole program. */
  run(subject: Subject, options: Options): Work<AnalysisResult>;
}

export type ResultKind = "points" | "pointsTo" | "calls" | "types" | "graph" | "listing" | "paths";

/** The program to analyse. The editor's own results may be computed on first use. */
export interface Subject {
  readonly compilation: Compilation;
  readonly values: ProgramValues;
  readonly flows: Flows;
}
