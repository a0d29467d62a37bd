import type { DiagnosticCode, Severity } from "../languages/diagnostic";
import type { Environment } from "./front-end";

/** The `tealtip.*` settings, under the same names. */
export interface Settings extends Pick<Environment, "tipDialect" | "tealLayer"> {
  /** Folders as the user wrote them; relative ones count from the workspace folder. */
  readonly searchPath: readonly string[];
  /** Report every division, index, array length and assertion that is not proved safe. */
  readonly strict: boolean;
  /** Run the program, to find an input on which each unproved operation fails. */
  readonly trials: boolean;
  readonly severity: Readonly<Partial<Record<DiagnosticCode, Severity | "off">>>;
  /** Also report problems in the workspace's files that are not open. */
  readonly closedFiles: boolean;
  readonly lenses: Readonly<Record<"callers" | "targets" | "run", boolean>>;
  /** The algorithm whose targets the lenses show. */
  readonly callGraph: "points-to" | "cha" | "rta" | "vta" | "cfa" | "andersen" | "steensgaard";
  readonly inlayHints: boolean;
}

export const DEFAULT_SETTINGS: Settings = {
  tipDialect: "any",
  tealLayer: "any",
  searchPath: ["."],
  strict: false,
  trials: true,
  severity: {},
  closedFiles: true,
  lenses: { callers: true, targets: true, run: true },
  callGraph: "points-to",
  inlayHints: false,
};
