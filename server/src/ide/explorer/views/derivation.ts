// The constraints of types, CFA, Andersen and Steensgaard, and their solving step by step.

import type { Drawing, DrawnEdge, DrawnNode } from "../../../analyses/results/drawing";
import { newEntries } from "../../../analyses/results/facts-text";
import type { AnalysisResult, Facts } from "../../../analyses/results/results";
import type { Binding, Bindings, Derivation } from "../../../languages/derivation";
import { mapEach, type Work } from "../../../solvers/work";
import { extended, linesOf } from "../drawings/flow-drawing";
import type { Stepper } from "../page";
import { factsCell, plain, textOf, type Cell, type Row, type Table } from "../tables/table";
import { constraintTable } from "../tables/working-tables";
import type { Picture, Scene } from "./scene";

/** What is known before and after a step. At the start and for the solution, the two are the same. */
interface Moment {
  readonly before: Bindings;
  readonly after: Bindings;
}

const NOTHING: Bindings = new Map();

export function* derivationView(
  { subject, placed, step: wanted = Infinity }: Scene,
  result: AnalysisResult,
  show: "constraints" | "constraint graph",
): Work<Omit<Picture, "title">> {
  const derivation = yield* result.derivation!(placed.procedure.id);
  const { constraints, steps, solution } = derivation;
  const last = steps.length + 1;
  const step = Math.min(wanted, last);
  const taken = step > 0 ? steps.at(step - 1) : undefined;
  const after = step === last ? solution : (taken?.after ?? NOTHING);
  const moment = { before: taken ? (steps[step - 2]?.after ?? NOTHING) : after, after };

  const stepper: Stepper = {
    step,
    last,
    description: taken
      ? `${taken.event}.`
      : step === 0
        ? "Nothing is known yet."
        : outcomeOf(derivation),
    worklist: [],
    hasWorklist: false,
    source: constraints[taken?.constraint ?? -1]?.source,
  };
  const changed = { mark: "changed", label: "changed" } as const;
  if (show === "constraint graph") {
    const drawing = yield* drawInclusions(solution, moment);
    const centre = drawing.nodes.find(({ mark }) => mark)?.id;
    return {
      stepper,
      drawing,
      centre,
      legend: [{ mark: "visited", label: "this step" }, changed, { label: "An edge is ⊆." }],
    };
  }

  const listed = constraintTable(subject.compilation, constraints);
  const rows = listed.rows.map((row, index): Row =>
    index === taken?.constraint ? { ...row, mark: "visited" } : row,
  );
  const clash = constraints.some(({ clashes }) => clashes)
    ? [{ mark: "path", label: "cannot hold" } as const]
    : [];
  return {
    stepper,
    tables: [{ ...listed, rows }, yield* bindingsTable(derivation, moment)],
    legend: [{ mark: "visited", label: "this step's constraint" }, changed, ...clash],
  };
}

function outcomeOf({ constraints, steps, stepCount }: Derivation): string {
  const kept =
    stepCount > steps.length ? ` Only ${steps.length} of them are kept for stepping.` : "";
  if (!constraints.some(({ clashes }) => clashes))
    return `The solution after ${stepCount} steps.${kept}`;
  return `There is no solution. This is what the other constraints give, after ${stepCount} steps.${kept}`;
}

function* bindingsTable({ solution }: Derivation, { before, after }: Moment): Work<Table> {
  const hasEdges = solution.values().some((one) => one.kind === "set" && one.supersets);
  const rows = yield* mapEach(solution, ([name, final]): Row => {
    const [old, now] = [before, after].map((bindings) => bindings.get(name));
    const cells = (hasEdges ? (["members", "supersets"] as const) : (["members"] as const)).map(
      (part) => ({
        ...cellOf(name, final, old, now, part),
        room: textOf(cellOf(name, final, final, final, part)),
      }),
    );
    const isChanged = cells.some(({ pieces }) => pieces.some(({ changed }) => changed));
    return { cells: [plain(name), ...cells], mark: isChanged ? "visited" : undefined };
  });
  const titles = hasEdges ? ["tokens", "edges to"] : ["is"];
  return {
    columns: [
      { title: "variable", style: "formula" },
      ...titles.map((title) => ({ title, style: "facts" as const })),
    ],
    rows,
  };
}

/** A type variable that nothing has been said about is itself. */
function cellOf(
  name: string,
  { kind }: Binding,
  old: Binding | undefined,
  now: Binding | undefined,
  part: "members" | "supersets",
): Cell {
  if (kind === "set") return factsCell(setOf(now, part), setOf(old, part));
  const [was, is] = [old, now].map((one) => (one?.kind === "term" ? one.term : name));
  return { pieces: [{ text: is, changed: was !== is }] };
}

function setOf(
  binding: Binding | undefined,
  part: "members" | "supersets",
): Facts & { kind: "set" } {
  return { kind: "set", members: (binding?.kind === "set" && binding[part]) || [] };
}

/** It is laid out as it will be in the end, so tokens and edges appear in their places. */
function* drawInclusions(solution: Bindings, { before, after }: Moment): Work<Drawing> {
  const edges = [...solution].flatMap(([from, final]) =>
    setOf(final, "supersets").members.map((to): DrawnEdge => {
      const [was, is] = [before, after].map((one) =>
        setOf(one.get(from), "supersets").members.includes(to),
      );
      return { from, to, kind: "plain", isHidden: !is, mark: is && !was ? "visited" : undefined };
    }),
  );
  const entered = edges.find(({ mark }) => mark)?.to;
  const nodes = yield* mapEach(solution, ([name, final]): DrawnNode => {
    const [old, now] = [before, after].map((one) => setOf(one.get(name), "members"));
    const changed = newEntries(old, now);
    const { height, width } = extended(undefined, setOf(final, "members"));
    const isReached = changed.length > 0 || name === entered;
    return {
      id: name,
      kind: "variable",
      label: name,
      below: linesOf(now),
      changed,
      room: { above: 0, below: height, width },
      mark: isReached ? "visited" : undefined,
    };
  });
  return { nodes, edges, isStacked: true };
}
