// A graph to be looked at, as plain data. It says what things are; a theme says how they look.

import type { FileSpan } from "../languages/span";

export interface Drawing {
  readonly nodes: readonly DrawnNode[];
  readonly edges: readonly DrawnEdge[];
  /** Top to bottom, unless it says otherwise. */
  readonly direction?: "down" | "right";
}

export interface DrawnNode {
  readonly id: string;
  readonly kind: "statement" | "condition" | "terminal" | "function" | "variable" | "heap" | "fact";
  /** Plain text, like every string here. */
  readonly label: string;
  /** Lines of facts to stand above and below the label. */
  readonly above?: readonly string[];
  readonly below?: readonly string[];
  /** Nodes of one group are framed together, under this title. */
  readonly group?: string;
  readonly source?: FileSpan;
  readonly mark?: Mark;
}

export interface DrawnEdge {
  readonly from: string;
  readonly to: string;
  /** A `back` edge closes a loop. A `call` edge enters a procedure, and a `return` edge leaves it. */
  readonly kind: "plain" | "back" | "call" | "return";
  readonly label?: string;
  readonly mark?: Mark;
}

/** On a finding's path; ruled out by this algorithm but not by the one it is compared with; or the reverse. */
export type Mark = "path" | "removed" | "added";
