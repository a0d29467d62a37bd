import type { Flows } from "../analyses/flows/flows";
import type { ProgramValues } from "../analyses/values";
import type { Compilation } from "../languages/compilation";
import type { WorkLog } from "../solvers/work-log";
import type { Settings } from "./settings";

/** One version of one program, fully analysed. It is valid until the next version's analysis starts. */
export interface Snapshot {
  readonly compilation: Compilation;
  readonly values: ProgramValues;
  readonly flows: Flows;
  readonly settings: Settings;
  /** Whether another file of the workspace imports this one. */
  readonly isImported?: boolean;
  /** What this version had to recompute. */
  readonly log: WorkLog;
}
