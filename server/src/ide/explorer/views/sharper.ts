// A hover often knows more than the textbook's analysis does. Someone who sees both should be told
// so, and why, or they will think that one of them is wrong.

import type { NamedAnalysis } from "../../../analyses/analysis";
import { show, type Interval } from "../../../analyses/domains/interval";
import { calls } from "../../../analyses/editor/calls";
import { boundsIn, hoverValues } from "../../../analyses/editor/hover-values";
import { pointsTo } from "../../../analyses/editor/points-to";
import type { Options } from "../../../analyses/options";
import type { AnalysisResult, Point } from "../../../analyses/results/results";
import { fileSpan, lineOf } from "../../../analyses/results/source-names";
import type { Work } from "../../../solvers/work";
import type { Side } from "../drawings/flow-drawing";
import { distanceTo } from "../neighbourhood";
import type { Offer } from "../page";
import { OverBudget, Workbook } from "../workbook";
import type { Scene } from "./scene";

/** A variable of which the hover knows more. */
interface Gap {
  readonly statement: number;
  readonly side: Side;
  readonly variable: string;
  readonly bounds: Interval;
}

interface Remedy {
  readonly options: Partial<Options>;
  /** What the editor does, and the analysis with these options too. */
  readonly reason: string;
  readonly label: string;
  readonly choices: Record<string, string>;
}

const REMEDIES: readonly Remedy[] = [
  {
    options: { narrowing: true },
    reason: "narrows after widening",
    label: "Narrow",
    choices: { narrowing: "on" },
  },
  {
    options: { conditions: true },
    reason: "learns from conditions",
    label: "Use conditions",
    choices: { conditions: "on" },
  },
  {
    options: { contexts: "functional" },
    reason: "keeps calls apart",
    label: "Use contexts",
    choices: { contexts: "functional" },
  },
  {
    options: { conditions: true, contexts: "functional" },
    reason: "learns from conditions and keeps calls apart",
    label: "Use both",
    choices: { conditions: "on", contexts: "functional" },
  },
];

/** In a program of more instructions, a note is not worth solving it several times more. */
const MOST_INSTRUCTIONS = 1500;

/** In steps, for each of those times. */
const EXPERIMENT_BUDGET = 10_000;

const OWN_RESULT = "Show the editor's result";

/** The reason is found by experiment: it is the first variant with which the difference goes away. */
export function* sharperValues(
  scene: Scene,
  analysis: NamedAnalysis,
  options: Options,
  points: readonly Point[],
): Work<Offer[]> {
  const { subject, placed } = scene;
  const gap = nearestGap(scene, points);
  if (!gap) return [];
  const { span } = placed.sourceMap.statements[gap.statement];
  const line = lineOf(subject.compilation, fileSpan(placed, span));
  const difference = `On line ${line} the hover is sharper, with ${gap.variable} ∈ ${show(gap.bounds)}: the editor`;
  const own = { label: OWN_RESULT, choices: { "flow.analysis": hoverValues.name } };

  const size = [...subject.compilation.program.procedures.values()].reduce(
    (sum, one) => sum + one.instructions.length,
    0,
  );
  for (const { options: changes, reason, ...action } of size > MOST_INSTRUCTIONS ? [] : REMEDIES) {
    const keys = Object.keys(changes) as (keyof Options)[];
    if (!keys.every((key) => analysis.options?.includes(key) && options[key] !== changes[key]))
      continue;
    const better = yield* attempt(scene, analysis, { ...options, ...changes, solver: "worklist" });
    const point = better?.find(({ statement }) => statement === gap.statement);
    if (point && !isOpen(gap, point))
      return [{ text: `${difference} ${reason}.`, actions: [action, own] }];
  }
  const reason = "also relates variables, and keeps calls, paths and heap cells apart";
  return [{ text: `${difference} ${reason}.`, actions: [own] }];
}

function* attempt(
  { subject, placed }: Scene,
  analysis: NamedAnalysis,
  options: Options,
): Work<readonly Point[] | undefined> {
  try {
    const result = yield* new Workbook(subject, EXPERIMENT_BUDGET).run(analysis, options);
    return yield* result.points!(placed.procedure.id);
  } catch (error) {
    if (error instanceof OverBudget) return undefined;
    throw error;
  }
}

function nearestGap({ subject, placed, cursor }: Scene, points: readonly Point[]): Gap | undefined {
  if (!points.some(({ after }) => after.kind === "values" && after.improvedBy)) return undefined;
  const all = boundsIn(subject, placed.procedure.id);
  const gaps = points.flatMap((point) => {
    const { statement } = point;
    const { read, assigned } = all.get(statement)!;
    const at = (side: Side, known: ReadonlyMap<string, Interval>): Gap[] =>
      Array.from(known, ([variable, bounds]) => ({ statement, side, variable, bounds }));
    return [...at("after", assigned), ...at("before", read)].filter((gap) => isOpen(gap, point));
  });
  const distance = ({ statement }: Gap): number =>
    distanceTo(placed.sourceMap.statements[statement].span, cursor - placed.offset);
  return gaps.sort((one, other) => distance(one) - distance(other)).at(0);
}

function isOpen({ side, variable, bounds }: Gap, point: Point): boolean {
  const facts = point[side];
  return facts.kind === "values" && !!facts.improvedBy?.(variable, bounds);
}

const WHY_FEWER =
  "the editor follows the order of statements, keeps calls apart, and leaves out code that cannot run";

export function* sharperCalls({ subject, workbook }: Scene, result: AnalysisResult): Work<Offer[]> {
  const own = (yield* workbook.run(calls)).calls!;
  // Both list every call, in the same order.
  const fewer = own.find(
    ({ targets }, index) =>
      targets.length > 0 && targets.length < result.calls![index].targets.length,
  );
  if (!fewer) return [];
  const placed = subject.compilation.sourceOf(fewer.caller);
  const line = lineOf(
    subject.compilation,
    fileSpan(placed, placed.sourceMap.instructions[fewer.node].span),
  );
  const text = `For the call on line ${line} the hover has fewer targets: ${WHY_FEWER}.`;
  return [{ text, actions: [{ label: OWN_RESULT, choices: { "calls.analysis": calls.name } }] }];
}

export function* sharperPointers({ workbook }: Scene, result: AnalysisResult): Work<Offer[]> {
  const own = (yield* workbook.run(pointsTo)).pointsTo!;
  const [cell] =
    [...own].find(
      ([name, { length }]) => length > 0 && length < (result.pointsTo?.get(name)?.length ?? 0),
    ) ?? [];
  if (cell === undefined) return [];
  const text = `For ${cell} the hover has fewer targets: ${WHY_FEWER}.`;
  return [
    { text, actions: [{ label: OWN_RESULT, choices: { "pointers.analysis": pointsTo.name } }] },
  ];
}
