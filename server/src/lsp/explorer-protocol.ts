// The explorer's requests; docs/explorer.md describes them. The VS Code client imports this file too.

import type { Location, TextDocumentPositionParams } from "vscode-languageserver";
import type { Control, Stepper } from "../ide/explorer/page";

export type { Control, Stepper };

export const EXPLORE_REQUEST = "tealtip/explore";

export interface ExploreParams extends TextDocumentPositionParams, Selection {}

/** What the user has chosen in the panel. */
export interface Selection {
  /** The value of each control, by its key. */
  readonly choices?: Readonly<Record<string, string>>;
  readonly step?: number;
  /** `#rrggbb` by role. */
  readonly palette?: Readonly<Record<string, string>>;
}

export interface ExplorerPage {
  readonly controls: readonly Control[];
  readonly title: string;
  /** The graph, for Graphviz's `dot` layout. */
  readonly dot: string;
  readonly nodes: readonly PageNode[];
  /** The ids of the node at the cursor, and of the node to keep in sight. */
  readonly current?: string;
  readonly centre?: string;
  readonly notes: readonly string[];
  readonly stepper?: Stepper;
}

export interface PageNode {
  /** Its `id` in the DOT, and so in the SVG. */
  readonly id: string;
  /** All of its text, for a tooltip and a screen reader. */
  readonly description: string;
  readonly location?: Location;
}

/** Both take a document and a position, and give locations. */
export const REACHING_ASSIGNMENTS_REQUEST = "tealtip/reachingAssignments";
export const REACHED_USES_REQUEST = "tealtip/reachedUses";
