// A graph to be looked at, as plain data. It says what things are; a theme says how they look.

import type { FileSpan } from "../../languages/span";

export interface Drawing {
  readonly nodes: readonly DrawnNode[];
  readonly edges: readonly DrawnEdge[];
  /** Top to bottom, unless it says otherwise. */
  readonly direction?: "down" | "right";
  /** Parts that no edge connects stand below each other, not side by side. */
  readonly isStacked?: boolean;
  /** In an exploded graph: the edges run against the program. */
  readonly isBackward?: boolean;
}

export interface DrawnNode {
  readonly id: string;
  readonly kind: "statement" | "condition" | "terminal" | "function" | "variable" | "heap";
  /** Plain text, like every string here. */
  readonly label: string;
  /** Lines of facts to stand above and below the label. */
  readonly above?: readonly string[];
  readonly below?: readonly string[];
  /** Pieces of those lines that have just changed. */
  readonly changed?: readonly string[];
  /** The space that those lines take at least, so that the node keeps its size from step to step. */
  readonly room?: { readonly above: number; readonly below: number; readonly width: number };
  readonly remark?: string;
  /** In an exploded graph: a column for each fact, at which edges start and end. */
  readonly ports?: readonly Port[];
  /** Nodes of one group are framed together, under this title. */
  readonly group?: string;
  readonly source?: FileSpan;
  readonly mark?: Mark;
}

export interface Port {
  readonly label: string;
  /** Whether the fact holds at this node. */
  readonly holds: boolean;
  readonly mark?: Mark;
}

export interface DrawnEdge {
  readonly from: string;
  readonly to: string;
  /** A `back` edge closes a loop. A `call` edge enters a procedure, and a `return` edge leaves it. */
  readonly kind: "plain" | "back" | "call" | "return";
  readonly label?: string;
  /** Indices into the `ports` of `from` and `to`. */
  readonly ports?: readonly [number, number];
  /** It comes in a later step, and only has its place kept. */
  readonly isHidden?: boolean;
  readonly mark?: Mark;
}

/** The label of an edge that stands for a way through a callee. */
export const SUMMARY = "summary";

export type Mark =
  /** On the way to a finding, or the finding itself. */
  | "path"
  /** Compared with another algorithm's answer. */
  | "removed"
  | "added"
  /** In a step of the solver. */
  | "visited"
  | "widened"
  | "waiting";

export function combined(parts: readonly Drawing[]): Drawing {
  return { nodes: parts.flatMap(({ nodes }) => nodes), edges: parts.flatMap(({ edges }) => edges) };
}
