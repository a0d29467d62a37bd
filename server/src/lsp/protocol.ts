// What Tealtip adds to the Language Server Protocol. The VS Code client imports this file too.

export const STATS_REQUEST = "tealtip/stats";

/** What the last edit of a document cost. */
export interface Stats {
  readonly uri: string;
  readonly version: number;
  readonly milliseconds: number;
  /** How many functions the program has, and how many of them any analysis had to redo. */
  readonly functions: number;
  readonly reanalyzed: number;
  /** Milliseconds by phase. */
  readonly phases: Readonly<Record<string, number>>;
  /** What each stage recomputed. */
  readonly stages: Readonly<Record<string, { count: number; names: readonly string[] }>>;
}

/**
 * With `{ textDocument }`. Answers null once the newest version's trials have ended, and its last
 * diagnostics are published.
 */
export const SETTLED_REQUEST = "tealtip/settled";

/** Sent for a file that is not on the server's own disk, with `{ uri }`. */
export const READ_FILE_REQUEST = "tealtip/readFile";

/** Empty if there is no such file. */
export interface FileContent {
  readonly text?: string;
  readonly tooLarge?: boolean;
}

/** The same for a folder. */
export const READ_FOLDER_REQUEST = "tealtip/readFolder";

export type FolderContent = readonly { readonly name: string; readonly isFolder: boolean }[];

/** With `{ textDocument }`. The answer is the names of the parameters that a run must supply. */
export const ENTRY_PARAMETERS_REQUEST = "tealtip/entryParameters";

/** A lens's command, with the lens's URI and position and the locations to go to. */
export const SHOW_LOCATIONS_COMMAND = "tealtip.showLocations";

/** A lens's command, with the URI of the file to run. */
export const RUN_COMMAND = "tealtip.run";

/** A code action's command, with the URI of the file to debug and optionally `{ arguments, input }`. */
export const DEBUG_COMMAND = "tealtip.debug";
