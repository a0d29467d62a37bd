// Replays a dataflow solver's visits. Step 0 is the start, step n is just after the nth visit, and
// the step after the last visit is the solution.

import type { DrawnNode } from "../../../analyses/results/drawing";
import { factsChanges } from "../../../analyses/results/facts-text";
import type { Direction, Facts, RecordedVisit, SolverRun } from "../../../analyses/results/results";
import type { Work } from "../../../solvers/work";
import {
  extended,
  sidesOf,
  type Extent,
  type NodeFacts,
  type Side,
  type Sides,
} from "../drawings/flow-drawing";
import type { LegendEntry, Stepper } from "../page";

const MOST_WAITING = 12;

export class Replay {
  private readonly last: number;
  /** The run that the step falls in. There is none for the solution. */
  private readonly run: SolverRun | undefined;
  private readonly visit: RecordedVisit | undefined;
  /** By node: its latest visit before this one. */
  private readonly earlier = new Map<number, RecordedVisit>();
  private readonly waiting: readonly number[];

  constructor(
    private readonly nodes: readonly DrawnNode[],
    private readonly runs: readonly SolverRun[],
    private readonly direction: Direction,
    private readonly step = Infinity,
  ) {
    this.last = runs.reduce((count, { visits }) => count + visits.length, 1);
    let remaining = step;
    for (const run of runs) {
      if (remaining <= run.visits.length) {
        const done = run.visits.slice(0, remaining);
        [this.run, this.visit] = [run, done.pop()];
        for (const visit of done) this.earlier.set(visit.node, visit);
        break;
      }
      remaining -= run.visits.length;
    }
    this.waiting = (this.visit ?? this.run)?.worklist ?? [];
  }

  get visited(): DrawnNode | undefined {
    return this.visit && this.nodes[this.visit.node];
  }

  /** Nothing, if this is the solution. */
  factsAt(node: number): NodeFacts | undefined {
    const { run, visit } = this;
    if (!run) return undefined;
    const sidesIn = (one: RecordedVisit | undefined): Record<Side, Facts> => ({
      before: one?.before() ?? run.bottom,
      after: one?.after() ?? run.bottom,
    });
    const held = sidesIn(this.earlier.get(node));
    if (node !== visit?.node)
      return { ...held, mark: this.waiting.includes(node) ? "waiting" : undefined };
    return {
      ...sidesIn(visit),
      previous: held,
      mark: visit.operator === "join" ? "visited" : "widened",
    };
  }

  get stepper(): Stepper | undefined {
    if (this.runs.length === 0) return undefined;
    const labels = this.waiting.slice(0, MOST_WAITING).map((node) => this.nodes[node].label);
    return {
      step: Math.min(this.step, this.last),
      last: this.last,
      description: this.run ? this.event(this.run) : this.outcome(),
      worklist: this.waiting.length > MOST_WAITING ? [...labels, "…"] : labels,
      hasWorklist: this.hasWorklist,
      round: this.visit?.round,
      source: this.visited?.source,
    };
  }

  /** The same in every step, so that it keeps its size. */
  get legend(): LegendEntry[] {
    if (this.runs.length === 0) return [];
    const widens = this.runs.some(({ visits }) =>
      visits.some(({ operator }) => operator !== "join"),
    );
    return [
      { mark: "visited", label: "visited" },
      { mark: "changed", label: "changed" },
      ...(widens ? [{ mark: "widened", label: "widened or narrowed" } as const] : []),
      ...(this.hasWorklist ? [{ mark: "waiting", label: "on the worklist" } as const] : []),
    ];
  }

  private get hasWorklist(): boolean {
    return this.runs[0].worklist !== undefined;
  }

  private event({ context }: SolverRun): string {
    const { visit } = this;
    const where = context ? `In context ${context}. ` : "";
    if (!visit) return `${where}Every node starts at ⊥.`;
    const facts = this.factsAt(visit.node)!;
    const [input, output] = sidesOf(this.direction);
    const side = visit.operator === "join" ? output : input;
    const changes = factsChanges(facts.previous![side]!, facts[side]!).join(", ") || "no change";
    const verb = { join: "", widen: "widened ", narrow: "narrowed " }[visit.operator];
    return `${where}Round ${visit.round}, ${side} ${this.nodes[visit.node].label}: ${verb}${changes}`;
  }

  private outcome(): string {
    const { runs, last } = this;
    const visits = runs.reduce((count, { visitCount }) => count + visitCount, 0);
    const contexts = runs.length > 1 ? `, joined over ${runs.length} contexts` : "";
    const kept = visits >= last ? ` Only ${last - 1} of them are kept for stepping.` : "";
    return `The solution after ${visits} visits${contexts}.${kept}`;
  }
}

/** By node, the room for the largest facts that it ever has, so that the layout stands still. */
export function* extentsIn(
  solution: readonly NodeFacts[],
  runs: readonly SolverRun[],
  shown: (facts: Facts) => Facts,
): Work<Sides<Extent>[]> {
  const extents = solution.map((): Sides<Extent> => ({}));
  const include = (node: number, sides: Sides<Facts>): void => {
    for (const side of ["before", "after"] as const) {
      const facts = sides[side];
      if (facts) extents[node][side] = extended(extents[node][side], shown(facts));
    }
  };
  const bottom = runs.at(0)?.bottom;
  for (const [node, facts] of solution.entries()) {
    include(node, facts);
    include(node, { before: bottom, after: bottom });
    yield;
  }
  for (const visit of runs.flatMap(({ visits }) => visits)) {
    include(visit.node, { before: visit.before(), after: visit.after() });
    yield;
  }
  return extents;
}
