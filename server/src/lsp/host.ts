// What the server needs from the place where it runs: Node, or a browser's worker.

import type { Connection, ConnectionOptions } from "vscode-languageserver";
import type { Disk } from "../workspace/files";

export interface Host {
  connect(options: ConnectionOptions): Connection;
  /** For `file:` URIs. `onChange` is to be called when a watched file may have changed. */
  disk?(onChange: () => void): WatchedDisk;
  /** Runs the task once waiting messages have been heard, and with no timer's delay. */
  defer(task: () => void): void;
  /** A timer that does not keep the process alive. Without one, the folders are not polled. */
  later?(task: () => void, milliseconds: number): void;
  /** The page that explains each diagnostic code under a heading of that name. */
  readonly diagnosticsPage?: string;
}

export interface WatchedDisk extends Required<Disk> {
  /** These are all the files that the open programs import now. */
  watch(uris: ReadonlySet<string>): void;
}
