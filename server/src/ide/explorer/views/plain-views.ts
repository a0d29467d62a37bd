// The tabs that show one result as it is: a graph, generated code, paths, or types.

import type { NamedAnalysis } from "../../../analyses/analysis";
import { ir } from "../../../analyses/textbook/structure/ir";
import { types } from "../../../analyses/textbook/structure/types";
import type { Work } from "../../../solvers/work";
import { concolic } from "../../../trials/concolic/named";
import { drawTypes } from "../drawings/cell-drawing";
import { graphTables } from "../tables/graph-tables";
import { listingTable, pathsTable, typeTables } from "../tables/result-tables";
import { derivationView } from "./derivation";
import {
  chooseAnalysis,
  MOST_LEGIBLE_NODES,
  titleOf,
  yielding,
  type Picture,
  type Scene,
} from "./scene";

export function* graphView(
  { subject, placed, controls, workbook }: Scene,
  view: string,
  analysis: NamedAnalysis,
): Work<Picture> {
  const { id } = placed.procedure;
  const result = yield* workbook.run(analysis);
  const drawing = yield* result.graph!([id]);
  const isLong =
    drawing.nodes.some(({ above }) => above) && drawing.nodes.length > MOST_LEGIBLE_NODES;
  const show = controls.chooseWord(
    `${view}.show`,
    "Show",
    ["graph", "table"],
    isLong ? "table" : "graph",
  );
  const tables = show === "table" ? graphTables(subject.compilation, drawing) : undefined;
  return { title: titleOf(analysis, placed), drawing, tables, notes: result.notes?.([id]) };
}

export function* codeView(scene: Scene): Work<Picture> {
  const { placed, workbook } = scene;
  const { id } = placed.procedure;
  const analysis = chooseAnalysis(scene, "code", yielding("listing"), ir.name);
  const { listing, notes } = yield* workbook.run(analysis);
  return {
    title: titleOf(analysis, placed),
    tables: [listingTable(listing!(id))],
    notes: notes?.([id]),
  };
}

export function* pathsView({ placed, controls, workbook }: Scene): Work<Picture> {
  const { graph, paths, notes } = yield* workbook.run(concolic);
  const drawing = yield* graph!([]);
  const isLarge = drawing.nodes.length > MOST_LEGIBLE_NODES;
  const show = controls.chooseWord(
    "paths.show",
    "Show",
    ["graph", "table"],
    isLarge ? "table" : "graph",
  );
  const tables = show === "table" ? [pathsTable(paths!)] : undefined;
  return { title: concolic.summary, drawing, tables, notes: notes?.([placed.procedure.id]) };
}

export function* typesView(scene: Scene): Work<Picture> {
  const { subject, controls, workbook } = scene;
  const result = yield* workbook.run(types);
  const isTypable = result.clashes!.length === 0;
  const title = !result.derivation
    ? "What each name is annotated with, and what the analysis finds that it holds"
    : isTypable
      ? "The inferred type of each function and variable"
      : "The type constraints have no solution";
  if (
    result.derivation &&
    controls.chooseWord("types.show", "Show", ["table", "constraints"]) === "constraints"
  )
    return { title, ...(yield* derivationView(scene, result, "constraints")) };
  const tables = yield* workbook.once(["type tables"], () => typeTables(subject, result));
  return { title, tables, drawing: drawTypes(subject.compilation, result) };
}
