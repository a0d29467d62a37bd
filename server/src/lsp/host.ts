// What the server needs from the place where it runs: Node, or a browser's worker.

import type { Disk } from "../workspace/files";

export interface Host {
  /** `onChange` is to be called when a `read` may give another answer, and when loading ends. */
  files(onChange: () => void): Files;
  /** Runs the task once waiting messages have been heard, and with no timer's delay. */
  defer(task: () => void): void;
  /** The page that explains each diagnostic code under a heading of that name. */
  readonly diagnosticsPage?: string;
}

export interface Files extends Disk {
  /** Whether some `read` said "no such file" only because its answer has not arrived yet. */
  readonly loading: boolean;
  /** These are all the files that are imported now. */
  watch(uris: ReadonlySet<string>): void;
  /** The editor saw these files or folders change. */
  changed(uris: readonly string[]): void;
}
