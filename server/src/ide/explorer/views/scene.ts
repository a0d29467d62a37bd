// What a view is given, and what it makes of it.

import type { NamedAnalysis, ResultKind, Subject } from "../../../analyses/analysis";
import type { Drawing } from "../../../analyses/results/drawing";
import type { PlacedProcedure } from "../../../languages/compilation";
import type { Controls } from "../controls";
import type { ControlOption, Page } from "../page";
import { ANALYSES } from "../registry";
import type { Workbook } from "../workbook";

export interface Scene {
  readonly subject: Subject;
  /** The procedure at the cursor. */
  readonly placed: PlacedProcedure;
  readonly cursor: number;
  readonly step: number | undefined;
  /** Its tables are for export. */
  readonly isWhole: boolean;
  readonly controls: Controls;
  readonly workbook: Workbook;
}

/** A page, before it is cut to size. */
export type Picture = Pick<Page, "title"> & Partial<Omit<Page, "controls" | "current" | "warning">>;

export const NO_DRAWING: Drawing = { nodes: [], edges: [] };

/** A graph of more statements is read more easily as text. */
export const MOST_LEGIBLE_NODES = 20;

/** Each view remembers its own choice. */
export function chooseAnalysis(
  { controls }: Scene,
  view: string,
  analyses: readonly NamedAnalysis[],
  fallback: string,
): NamedAnalysis {
  return controls.choose(`${view}.analysis`, "Analysis", analyses.map(optionFor), fallback)
    .analysis;
}

export function optionFor(analysis: NamedAnalysis): ControlOption & { analysis: NamedAnalysis } {
  return { value: analysis.name, label: analysis.name, analysis };
}

export function yielding(kind: ResultKind): NamedAnalysis[] {
  return ANALYSES.filter(({ yields }) => yields.includes(kind));
}

export function titleOf({ summary }: NamedAnalysis, { procedure }: PlacedProcedure): string {
  return `${procedure.name}: ${summary}`;
}
