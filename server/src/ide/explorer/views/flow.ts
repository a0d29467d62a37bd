// The Dataflow tab: an analysis's facts on the graph or beside the source, or its working.

import type { NamedAnalysis } from "../../../analyses/analysis";
import type { Options } from "../../../analyses/options";
import { factsText } from "../../../analyses/results/facts-text";
import type { AnalysisResult, Point } from "../../../analyses/results/results";
import { statementGraphOf } from "../../../analyses/textbook/dataflow/statement-graph";
import { cfg, drawCfg } from "../../../analyses/textbook/structure/cfg";
import { icfg } from "../../../analyses/textbook/structure/icfg";
import { mapEach, type Work } from "../../../solvers/work";
import {
  drawFacts,
  factsByNode,
  sidesOf,
  sidesToShow,
  type NodeFacts,
} from "../drawings/flow-drawing";
import { sourceTable, type Annotation } from "../tables/source-table";
import { factsCell } from "../tables/table";
import {
  changesOnly,
  constraintTable,
  roundsTable,
  type RoundCell,
} from "../tables/working-tables";
import { graphView } from "./plain-views";
import {
  chooseAnalysis,
  MOST_LEGIBLE_NODES,
  titleOf,
  yielding,
  type Picture,
  type Scene,
} from "./scene";
import { sharperValues } from "./sharper";
import { extentsIn, Replay } from "./stepping";
import { filterFor, type Filter } from "./variable-filter";

const MOST_ROUNDS = 40;
/** Facts that are longer than this leave room for too few rounds. */
const LONGEST_WHOLE_ENTRY = 24;

interface Flow {
  readonly scene: Scene;
  readonly analysis: NamedAnalysis;
  readonly options: Options;
  readonly result: AnalysisResult;
  readonly points: readonly Point[];
  readonly show: "graph" | "source" | "constraints" | "rounds";
  readonly filter: Filter;
}

export function* flowView(scene: Scene): Work<Picture> {
  const { placed, controls, workbook } = scene;
  const analysis = chooseAnalysis(scene, "flow", [cfg, icfg, ...yielding("points")], "intervals");
  if (!analysis.yields.includes("points")) return yield* graphView(scene, "flow", analysis);

  const options = controls.chooseOptions(analysis);
  const result = yield* workbook.run(analysis, options);
  const isLong = statementGraphOf(placed).nodes.length > MOST_LEGIBLE_NODES;
  const working = (["constraints", "rounds"] as const).filter((part) => result[part]);
  const show = controls.chooseWord(
    "flow.show",
    "Show",
    ["graph", "source", ...working],
    isLong ? "source" : "graph",
  );
  const points = yield* result.points!(placed.procedure.id);
  const flow = {
    scene,
    analysis,
    options,
    result,
    points,
    show,
    filter: yield* filterFor(scene, points),
  };

  const picture = yield* { graph: facts, source: facts, constraints, rounds }[show](flow);
  const notes = [...(result.notes?.([placed.procedure.id]) ?? []), ...(picture.notes ?? [])];
  return { ...picture, title: titleOf(analysis, placed), notes };
}

function* facts(flow: Flow): Work<Omit<Picture, "title">> {
  const { scene, analysis, options, result, points, show, filter } = flow;
  const { placed, controls, workbook, step } = scene;
  const { id } = placed.procedure;
  const { direction = "forward" } = result;
  const [, output] = sidesOf(direction);
  const graph = statementGraphOf(placed);
  const { nodes } = drawCfg(placed, graph);

  // Entry and exit are no statements, so only the solver has their facts.
  const final = result.rounds && (yield* result.rounds(id)).at(-1);
  const solution = yield* mapEach(factsByNode(graph, points), (own, node) =>
    filtered(final ? { ...own, [output]: final.factsAt(node) } : own, filter),
  );
  const runs = result.runs ? yield* result.runs(id) : [];
  const replay = new Replay(nodes, runs, direction, step);
  const key = [analysis.name, options, id, filter.toggles];
  const extents = yield* workbook.once(key, () => extentsIn(solution, runs, filter.apply));
  const shown = yield* mapEach(solution, (solved, node): NodeFacts => {
    const then = replay.factsAt(node);
    return {
      ...(then ? { ...filtered(then, filter), remark: solved.remark } : solved),
      ever: extents[node],
    };
  });

  const picture = {
    drawing: yield* drawFacts(placed, graph, shown, yield* sidesToShow(graph, solution, direction)),
    centre: replay.visited?.id,
    stepper: replay.stepper,
    variables: filter.toggles,
    offers: yield* sharperValues(scene, analysis, options, points),
  };
  if (show === "graph") {
    const reading = { label: "Facts above a statement hold before it, and below it after." };
    return { ...picture, legend: [...replay.legend, reading] };
  }

  const side = controls.asVariants(() =>
    controls.chooseWord(`flow.${direction}`, "Facts", ["before", "after"], output),
  );
  const annotations = yield* mapEach(nodes, ({ source, label }, node): Annotation[] => {
    const { remark, mark, previous, ever, [side]: now } = shown[node];
    if (!now || !solution[node][side]) return [];
    const cell = { ...factsCell(now, previous?.[side]), room: ever?.[side]?.longest };
    return [{ source: source!, label, facts: cell, remark, mark }];
  });
  return {
    ...picture,
    legend: replay.legend,
    tables: [sourceTable([placed], annotations.flat(), `${side} each statement`)],
  };
}

function* constraints({ scene, result, options }: Flow): Work<Omit<Picture, "title">> {
  const { subject, placed, controls } = scene;
  const join = controls.asVariants(() =>
    controls.chooseWord("join", "JOIN", ["written out", "named"]),
  );
  const equations = yield* result.constraints!(placed.procedure.id);
  const [, side] = sidesOf(result.direction ?? "forward");
  return {
    tables: [constraintTable(subject.compilation, equations, join)],
    notes:
      options.contexts === "none"
        ? []
        : ["Each calling context has its own copy of these equations."],
    legend: [{ label: `⟦v⟧ is what holds ${side} v.` }],
  };
}

function* rounds({ scene, analysis, options, result, filter }: Flow): Work<Omit<Picture, "title">> {
  const { subject, placed, controls, workbook, isWhole } = scene;
  const { id } = placed.procedure;
  const all = yield* result.rounds!(id);
  const kept =
    isWhole || all.length <= MOST_ROUNDS
      ? all
      : [...all.slice(0, MOST_ROUNDS - 2), ...all.slice(-2)];
  const final = all[all.length - 1];
  const lengths = yield* mapEach(
    statementGraphOf(placed).nodes,
    (_, node) => factsText(filter.apply(final.factsAt(node))).length,
  );
  const isLong = lengths.some((length) => length > LONGEST_WHOLE_ENTRY);
  const entries = controls.asVariants(() =>
    controls.chooseWord("entries", "Entries", ["whole", "changes"], isLong ? "changes" : "whole"),
  );
  const write = entries === "whole" ? factsCell : changesOnly;
  const cellOf: RoundCell = (now, previous) =>
    write(filter.apply(now), previous && filter.apply(previous));
  const table = yield* workbook.once(
    [analysis.name, options, id, filter.toggles, entries, isWhole],
    () => roundsTable(subject.compilation, placed, kept, result.direction ?? "forward", cellOf),
  );

  const { length: contexts } = yield* result.runs!(id);
  const last = final.round;
  return {
    tables: [table],
    variables: filter.toggles,
    notes: [
      ...(kept.length <= last
        ? [`Of ${last} rounds, the first ${kept.length - 3} and the last two are shown.`]
        : []),
      ...(contexts > 1 ? [`Each entry is joined over ${contexts} contexts.`] : []),
    ],
    legend: [
      { mark: "changed", label: "changed in this round" },
      ...(entries === "changes" ? [{ label: "· is as in the round before." }] : []),
    ],
  };
}

function filtered(facts: NodeFacts, { apply }: Filter): NodeFacts {
  const { before, after, previous } = facts;
  return {
    ...facts,
    before: before && apply(before),
    after: after && apply(after),
    previous: previous && {
      before: previous.before && apply(previous.before),
      after: previous.after && apply(previous.after),
    },
  };
}
