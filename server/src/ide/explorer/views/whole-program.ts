// The Calls and Pointers tabs.

import type { NamedAnalysis } from "../../../analyses/analysis";
import { sourceText } from "../../../analyses/results/source-names";
import { LADDER } from "../../../analyses/textbook/call-graphs/ladder";
import { cfa } from "../../../analyses/textbook/call-graphs/named";
import {
  andersenAnalysis,
  shapeAnalysis,
  steensgaardAnalysis,
} from "../../../analyses/textbook/pointers/named";
import type { Work } from "../../../solvers/work";
import { drawCalls } from "../drawings/call-drawing";
import { drawPointsTo } from "../drawings/cell-drawing";
import { distanceTo } from "../neighbourhood";
import { callsTable, pointsToTable } from "../tables/result-tables";
import { derivationView } from "./derivation";
import { chooseAnalysis, optionFor, yielding, type Picture, type Scene } from "./scene";
import { sharperCalls, sharperPointers } from "./sharper";

export function* callsView(scene: Scene): Work<Picture> {
  const { subject, placed, controls, workbook } = scene;
  const rungs = Object.keys(LADDER);
  const rank = ({ name }: NamedAnalysis): number =>
    rungs.includes(name) ? rungs.indexOf(name) : rungs.length;
  const algorithms = yielding("calls").sort((left, right) => rank(left) - rank(right));
  const analysis = chooseAnalysis(scene, "calls", algorithms, "calls");
  const show = chooseDisplay(scene, "calls", analysis);
  const result = yield* workbook.run(analysis);
  const title = analysis.summary;
  if (show !== "graph" && show !== "table")
    return { title, ...(yield* derivationView(scene, result, show)) };
  const offers = yield* sharperCalls(scene, result);
  if (show === "table")
    return { title, offers, tables: [callsTable(subject.compilation, result.calls!)] };

  const baseline = controls.choose("baseline", "Compared with", algorithms.map(optionFor)).analysis;
  const others = (yield* workbook.run(baseline)).calls!;
  const drawing = yield* workbook.once(["call drawing", analysis.name, baseline.name], () =>
    drawCalls(subject.compilation, result.calls!, others),
  );
  const has = (mark: string): boolean => drawing.edges.some((edge) => edge.mark === mark);
  const notes = [
    ...(has("removed")
      ? [`Dashed edges: found by “${baseline.name}”, ruled out by “${analysis.name}”.`]
      : []),
    ...(has("added")
      ? [`Thick edges: found by “${analysis.name}”, ruled out by “${baseline.name}”.`]
      : []),
  ];
  const centre = drawing.nodes.find(({ id }) => id === placed.procedure.id)?.id;
  return { title, drawing, notes, offers, centre };
}

export function* pointersView(scene: Scene): Work<Picture> {
  const { subject, placed, cursor, workbook } = scene;
  const analysis = chooseAnalysis(
    scene,
    "pointers",
    [...yielding("pointsTo"), shapeAnalysis],
    "andersen",
  );
  const show = chooseDisplay(scene, "pointers", analysis);
  const result = yield* workbook.run(analysis);
  let [title, pointsTo] = [analysis.summary, result.pointsTo ?? new Map()];
  if (show !== "graph" && show !== "table")
    return { title, ...(yield* derivationView(scene, result, show)) };

  const { statements } = placed.sourceMap;
  const distance = (statement: number): number =>
    distanceTo(statements[statement].span, cursor - placed.offset);
  const points = result.points ? yield* result.points(placed.procedure.id) : [];
  const point = points
    .toSorted((left, right) => distance(left.statement) - distance(right.statement))
    .at(0);
  if (point?.after.kind === "pointers") {
    title = `The shape graph after ${sourceText(placed, statements[point.statement].span)}`;
    pointsTo = point.after.pointsTo;
  }
  const offers = yield* sharperPointers(scene, result);
  if (show === "table")
    return { title, offers, tables: [pointsToTable(subject.compilation, pointsTo)] };
  const drawing = yield* drawPointsTo(subject.compilation, pointsTo);
  return {
    title,
    drawing,
    offers,
    notes: drawing.edges.length === 0 ? ["Nothing points anywhere."] : [],
  };
}

type Display = "graph" | "table" | "constraints" | "constraint graph";

function chooseDisplay({ controls }: Scene, view: string, analysis: NamedAnalysis): Display {
  const displays: Display[] = ["graph", "table"];
  if ([cfa, andersenAnalysis, steensgaardAnalysis].includes(analysis)) displays.push("constraints");
  if ([cfa, andersenAnalysis].includes(analysis)) displays.push("constraint graph");
  return controls.chooseWord(`${view}.show`, "Show", displays);
}
