// The explorer's tabs. Each offers the registered analyses whose results it can draw.

import type { NamedAnalysis, ResultKind, Subject } from "../../analyses/analysis";
import { LADDER } from "../../analyses/textbook/call-graphs/ladder";
import { drawSupergraph, findingsIn } from "../../analyses/editor/supergraph";
import { DEFAULT_OPTIONS, type Options } from "../../analyses/options";
import { shapeAnalysis } from "../../analyses/textbook/pointers/named";
import { ANALYSES } from "../../analyses/registry";
import type { Drawing } from "../../analyses/results/drawing";
import type { AnalysisResult } from "../../analyses/results/results";
import { sourceText } from "../../analyses/results/source-names";
import { cfg } from "../../analyses/textbook/structure/cfg";
import { icfg } from "../../analyses/textbook/structure/icfg";
import { ssa } from "../../analyses/textbook/structure/ssa";
import { types } from "../../analyses/textbook/structure/types";
import type { PlacedProcedure } from "../../languages/compilation";
import { drawCalls } from "./call-drawing";
import { drawPointsTo, drawTypes } from "./cell-drawing";
import type { Controls } from "./controls";
import { drawFacts } from "./flow-drawing";
import { distanceTo } from "./neighbourhood";
import type { ControlOption, Page } from "./page";
import { drawStep, lastStepOf } from "./stepping";

interface View extends ControlOption {
  draw(scene: Scene): Picture;
}

interface Scene {
  readonly subject: Subject;
  /** The procedure at the cursor. */
  readonly placed: PlacedProcedure;
  readonly cursor: number;
  readonly step: number | undefined;
  readonly controls: Controls;
  run(analysis: NamedAnalysis, options: Options): AnalysisResult;
}

interface Picture extends Pick<Page, "title" | "centre" | "stepper"> {
  readonly drawing: Drawing;
  readonly notes?: readonly string[];
}

export const VIEWS: readonly View[] = [
  { value: "flow", label: "Dataflow", draw: flowView },
  { value: "ssa", label: "SSA", draw: (scene) => graphView(scene, ssa) },
  { value: "calls", label: "Calls", draw: callsView },
  { value: "pointers", label: "Pointers", draw: pointersView },
  { value: "supergraph", label: "Supergraph", draw: supergraphView },
  { value: "types", label: "Types", draw: typesView },
];

const MOST_WAITING = 12;

function flowView(scene: Scene): Picture {
  const { placed, controls, step } = scene;
  const analysis = chooseAnalysis(scene, "flow", [cfg, icfg, ...yielding("points")], "intervals");
  if (!analysis.yields.includes("points")) return graphView(scene, analysis);

  const result = scene.run(analysis, controls.chooseOptions(analysis));
  const runs = result.runs?.(placed.procedure.id) ?? [];
  const last = lastStepOf(runs);
  const title = titleOf(analysis, placed);
  if (step !== undefined && step < last && runs.length > 0) {
    const { drawing, visited, description, worklist } = drawStep(placed, runs, step);
    const shown =
      worklist.length > MOST_WAITING ? [...worklist.slice(0, MOST_WAITING), "…"] : worklist;
    return {
      title,
      drawing,
      centre: visited,
      stepper: { step, last, description, worklist: shown },
    };
  }

  const points = result.points!(placed.procedure.id);
  const visits = runs.reduce((count, { visitCount }) => count + visitCount, 0);
  const contexts = runs.length > 1 ? `, joined over ${runs.length} contexts` : "";
  const kept = visits >= last ? ` Only ${last - 1} of them are kept for stepping.` : "";
  const description = `The solution after ${visits} visits${contexts}.${kept}`;
  return {
    title,
    drawing: drawFacts(placed, points, runs.at(0)?.direction ?? "forward"),
    notes: result.notes?.(),
    stepper: runs.length > 0 ? { step: last, last, description, worklist: [] } : undefined,
  };
}

function graphView({ run, placed }: Scene, analysis: NamedAnalysis): Picture {
  const drawing = run(analysis, DEFAULT_OPTIONS).graph!([placed.procedure.id]);
  return { title: titleOf(analysis, placed), drawing };
}

function callsView(scene: Scene): Picture {
  const { subject, placed, controls, run } = scene;
  const rungs = Object.keys(LADDER);
  const rank = ({ name }: NamedAnalysis): number =>
    rungs.includes(name) ? rungs.indexOf(name) : rungs.length;
  const algorithms = yielding("calls").sort((left, right) => rank(left) - rank(right));
  const analysis = chooseAnalysis(scene, "calls", algorithms, "calls");
  const baseline = controls.choose("baseline", "Compared with", algorithms.map(optionFor)).analysis;

  const [calls, others] = [analysis, baseline].map((one) => run(one, DEFAULT_OPTIONS).calls!);
  const drawing = drawCalls(subject.compilation, calls, others);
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
  return { title: analysis.summary, drawing, notes, centre };
}

function pointersView(scene: Scene): Picture {
  const { subject, placed, cursor, run } = scene;
  const analysis = chooseAnalysis(
    scene,
    "pointers",
    [...yielding("pointsTo"), shapeAnalysis],
    "andersen",
  );
  const result = run(analysis, DEFAULT_OPTIONS);
  let [title, pointsTo] = [analysis.summary, result.pointsTo ?? new Map()];

  const { statements } = placed.sourceMap;
  const distance = (statement: number): number =>
    distanceTo(statements[statement].span, cursor - placed.offset);
  const points = result.points?.(placed.procedure.id) ?? [];
  const point = points
    .toSorted((left, right) => distance(left.statement) - distance(right.statement))
    .at(0);
  if (point?.after.kind === "pointers") {
    title = `The shape graph after ${sourceText(placed, statements[point.statement].span)}`;
    pointsTo = point.after.pointsTo;
  }
  const drawing = drawPointsTo(subject.compilation, pointsTo);
  return { title, drawing, notes: drawing.edges.length === 0 ? ["Nothing points anywhere."] : [] };
}

function supergraphView({ subject, placed, controls }: Scene): Picture {
  const { id, name } = placed.procedure;
  const findings = findingsIn(subject, id).map((finding) => ({
    value: finding.label,
    label: finding.label,
    finding,
  }));
  const none = { value: "none", label: "none", finding: undefined };
  const { finding } = controls.choose("finding", "Finding", [...findings, none]);
  const problem = finding?.problem ?? "null";
  return {
    title: `${name}: the exploded supergraph of the ${problem} problem`,
    drawing: drawSupergraph(subject, [id], problem, finding?.path),
  };
}

function typesView({ subject, run }: Scene): Picture {
  const drawing = drawTypes(subject.compilation, run(types, DEFAULT_OPTIONS).types!);
  return { title: types.summary, drawing };
}

/** Each view remembers its own choice. */
function chooseAnalysis(
  { controls }: Scene,
  view: string,
  analyses: readonly NamedAnalysis[],
  fallback: string,
): NamedAnalysis {
  return controls.choose(`${view}.analysis`, "Analysis", analyses.map(optionFor), fallback)
    .analysis;
}

function optionFor(analysis: NamedAnalysis): ControlOption & { analysis: NamedAnalysis } {
  return { value: analysis.name, label: analysis.name, analysis };
}

function yielding(kind: ResultKind): NamedAnalysis[] {
  return ANALYSES.filter(({ yields }) => yields.includes(kind));
}

function titleOf({ summary }: NamedAnalysis, { procedure }: PlacedProcedure): string {
  return `${procedure.name}: ${summary}`;
}
