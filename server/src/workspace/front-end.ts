import type { Compilation } from "../languages/compilation";
import type { Work } from "../solvers/work";
import type { WorkLog } from "../solvers/work-log";

/** Compiles successive versions of one program, and redoes only the declarations that changed. */
export interface FrontEnd {
  compile(root: SourceFile, environment: Environment, log: WorkLog): Work<Compilation>;
}

export interface SourceFile {
  readonly uri: string;
  readonly text: string;
}

export interface Environment {
  /** An open buffer, else the file on disk; `undefined` if there is neither. */
  read(uri: string): string | undefined;
  /** Whether the file is saved with a byte-order mark, which editors and `read` leave out. */
  isMarked?(uri: string): boolean;
  /** The URI by which a file is known, whichever symbolic links lead to it. */
  realUri?(uri: string): string;
  /** The URI under which the root was opened, which may be a link to it. */
  readonly rootName?: string;
  /** Whether another file of the workspace imports the root. */
  readonly isImported?: boolean;
  /** The URIs of folders in which imports are looked for, after the importing file's own. */
  readonly searchPath: readonly string[];
  /** The course tools that the program must also satisfy. */
  readonly tipDialect: "any" | "aarhus" | "tipc";
  readonly tealLayer: "any" | "0" | "1" | "2" | "3";
}
