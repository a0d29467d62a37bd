// The explorer's requests; docs/explorer.md describes them. The VS Code client imports this file too.

import type { Location, TextDocumentPositionParams } from "vscode-languageserver";
import type { Control, LegendEntry, Offer, Stepper, Toggle } from "../ide/explorer/page";
import type { Cell, Row, Table } from "../ide/explorer/tables/table";

export type { Cell, Control, LegendEntry, Offer, Toggle };

export const EXPLORE_REQUEST = "tealtip/explore";

export interface ExploreParams extends TextDocumentPositionParams, Selection {
  /** Asks for all of the page's tables in this format. */
  readonly export?: ExportFormat;
}

export type ExportFormat = "markdown" | "latex";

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
  /** If there are any, they are to be shown in place of the graph. */
  readonly tables?: readonly PageTable[];
  readonly exported?: string;
  /** The ids of the node at the cursor, and of the node to keep in sight. */
  readonly current?: string;
  readonly centre?: string;
  readonly notes: readonly string[];
  readonly offers?: readonly Offer[];
  readonly warning?: string;
  readonly variables?: readonly Toggle[];
  readonly legend?: readonly LegendEntry[];
  readonly stepper?: PageStepper;
}

export type Located<Part> = Omit<Part, "source"> & { readonly location?: Location };

export type PageStepper = Located<Stepper>;
export type PageRow = Located<Row>;

export interface PageTable extends Omit<Table, "rows"> {
  readonly rows: readonly PageRow[];
  /** The index of the row that is nearest to the cursor. */
  readonly current?: number;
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
