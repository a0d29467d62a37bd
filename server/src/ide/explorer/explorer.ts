// Answers the explorer's panel. It works only when asked, so a closed panel costs nothing.

import type { Subject } from "../../analyses/analysis";
import type { Drawing } from "../../analyses/results/drawing";
import { lineOf } from "../../analyses/results/source-names";
import { drawCfg } from "../../analyses/textbook/structure/cfg";
import type { ProcedureId } from "../../ir/program";
import type { Compilation, PlacedProcedure } from "../../languages/compilation";
import { shifted, touches } from "../../languages/span";
import type { Work } from "../../solvers/work";
import { Controls } from "./controls";
import { aroundCentre, aroundFocus, byDistance, distanceTo } from "./neighbourhood";
import type { Page, Query } from "./page";
import { NO_DRAWING, type Picture } from "./views/scene";
import { VIEWS } from "./views/views";
import { BUDGETS, OverBudget, Workbook } from "./workbook";

interface Remembered {
  readonly asked: string;
  readonly procedure: ProcedureId | undefined;
  readonly page: Page;
}

export class Explorer {
  /** The latest page of a text that parsed, and what had been asked for. */
  private lastGood: Remembered | undefined;

  *page(subject: Subject, query: Query): Work<Page> {
    const { compilation } = subject;
    const asked = JSON.stringify([compilation.root.uri, [...query.choices], query.step]);
    const error = compilation.root.diagnostics.find(({ code }) => code === "syntax-error");
    const near = procedureNear(compilation, query.cursor)?.procedure;
    if (!error) {
      const page = yield* pageFor(subject, query);
      if (!query.isWhole) this.lastGood = { asked, procedure: near?.id, page };
      return page;
    }
    const problem = `Line ${lineOf(compilation, error.span)} has a syntax error.`;
    const hasMovedOn = near && !near.broken && near.id !== this.lastGood?.procedure;
    if (this.lastGood?.asked === asked && !hasMovedOn) {
      const warning = `${problem} This shows the last version that had none.`;
      return { ...withoutSources(this.lastGood.page), warning };
    }
    const warning = `${problem} Code that does not parse may do anything, so this is a best effort.`;
    return { ...(yield* pageFor(subject, query)), warning };
  }
}

function* pageFor(subject: Subject, { cursor, choices, step, isWhole = false }: Query): Work<Page> {
  const { root } = subject.compilation;
  const controls = new Controls(choices);
  const view = controls.choose("view", "View", VIEWS);
  const placed = procedureNear(subject.compilation, cursor);
  if (!placed) {
    const notes = ["This file has no function to draw yet."];
    return { controls: controls.offered, title: "", drawing: NO_DRAWING, notes };
  }

  const isLarge = controls.chosen("budget") === "large";
  const workbook = new Workbook(subject, isLarge ? BUDGETS.large : BUDGETS.normal);
  let picture: Picture;
  try {
    picture = yield* view.draw({ subject, placed, cursor, step, isWhole, controls, workbook });
  } catch (error) {
    if (!(error instanceof OverBudget)) throw error;
    picture = overBudget(placed, isLarge);
  }

  yield;
  const { drawing = NO_DRAWING, tables, notes = [] } = picture;
  const nearest = byDistance(drawing, root.uri, cursor);
  const shown = withoutSingleFrame(aroundCentre(drawing, nearest, picture));
  const shownTables = isWhole
    ? tables
    : tables?.map((table) => aroundFocus(table, root.uri, cursor));
  const current = nearest.find(({ source }) => source?.uri === root.uri && touches(source, cursor));
  const [all, kept] = tables
    ? [tables, shownTables!].map((some) => some.flatMap(({ rows }) => rows).length)
    : [drawing.nodes.length, shown.nodes.length];
  const centre = step === undefined ? "the cursor" : "this step";
  const cut = `Showing the ${kept} of ${all} ${tables ? "rows" : "nodes"} nearest to ${centre}.`;
  return {
    ...picture,
    controls: controls.offered,
    drawing: shown,
    tables: shownTables,
    current: current?.id,
    centre: picture.centre ?? nearest.at(0)?.id,
    notes: kept < all ? [...notes, cut] : notes,
  };
}

function overBudget(placed: PlacedProcedure, isLarge: boolean): Picture {
  const text =
    "This takes more steps than the panel allows, so no facts are shown. The worklist solver and fewer contexts take fewer, and `tealtip analyze` has no limit.";
  const actions = isLarge
    ? []
    : [{ label: "Allow ten times as many", choices: { budget: "large" } }];
  return { title: placed.procedure.name, drawing: drawCfg(placed), offers: [{ text, actions }] };
}

/** The text has changed since, so its places would lead astray. */
function withoutSources(page: Page): Page {
  const unplaced = <Part>(part: Part): Part => ({ ...part, source: undefined });
  return {
    ...page,
    current: undefined,
    drawing: { ...page.drawing, nodes: page.drawing.nodes.map(unplaced) },
    tables: page.tables?.map((table) => ({ ...table, rows: table.rows.map(unplaced) })),
    stepper: page.stepper && unplaced(page.stepper),
  };
}

/** The innermost procedure around the cursor, else the nearest. */
export function procedureNear(
  compilation: Compilation,
  cursor: number,
): PlacedProcedure | undefined {
  const { root } = compilation;
  let nearest: { id: string; distance: number } | undefined;
  for (const { unit, start } of root.units) {
    for (const { procedure, sourceMap } of unit.procedures) {
      const distance = distanceTo(shifted(sourceMap.span, start), cursor);
      if (!nearest || distance < nearest.distance) nearest = { id: procedure.id, distance };
    }
  }
  return nearest && compilation.sourceOf(nearest.id);
}

/** The page's title names the function already. */
function withoutSingleFrame(drawing: Drawing): Drawing {
  if (new Set(drawing.nodes.map(({ group }) => group)).size > 1) return drawing;
  return { ...drawing, nodes: drawing.nodes.map((node) => ({ ...node, group: undefined })) };
}
