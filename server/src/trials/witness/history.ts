// Why a run failed: the steps that made the value at fault, which are a dynamic slice (Korel and
// Laski 1988), and the calls and branches that led there. All values are the run's own.

import type { Frame, Step } from "../../interpreter/frame";
import { is, type Cell, type Location, type Value } from "../../interpreter/values";
import type { NodeId } from "../../ir/instructions";
import type { Program } from "../../ir/program";
import { cached } from "../../solvers/collections";
import type { Work } from "../../solvers/work";
import { Shadow, type Move, type Tagging, type Tags } from "../shadow";
import { runTrial, type Trial } from "../trial";

/** Something that happened to a value, or a branch that was taken. */
export interface Event extends Move {
  readonly kind: "computed" | "moved" | "branch";
  readonly time: number;
  /** What happened last to each value that went into it. */
  readonly sources: Tags<Event>;
}

export interface History {
  /** What happened last to each operand of the failing step. */
  readonly operands: Tags<Event>;
  /** The slice, oldest first. Of an instruction that ran several times, only the last time. */
  readonly flow: readonly Event[];
  /** The last few branches, and the one before the slice begins. */
  readonly branches: readonly Event[];
  /** The calls in progress, and those in which the slice lies. Of a recursion, only the last. */
  readonly calls: readonly Event[];
}

const MOST_BRANCHES = 4;
/** Of a longer history, only the events nearest to the failure are looked at. */
const LARGEST_SLICE = 2000;

/** Runs a failed trial again, and watches it closely. */
export function* historyOf(program: Program, { input, cost }: Trial): Work<History> {
  const historian = new Historian();
  const observer = new Shadow(historian);
  const { outcome, failing } = yield* runTrial(program, input, { limit: cost, observer });
  const { kind, operand } = outcome.failure!;

  const operands = failing ? historian.operands : [];
  const culprit = operand === undefined ? undefined : operands[operand];
  const [array] = failing?.operands ?? [null];
  const flow = latestOfEach(sliceFrom(culprit));
  const creation = kind === "bounds" && is("array", array) && historian.creations.get(array);
  if (creation && !flow.includes(creation)) flow.push(creation);

  const stack: Frame[] = [];
  for (let frame: Frame | undefined = historian.frame; frame; frame = frame.caller)
    stack.push(frame);
  const frames = new Set([...flow.map(({ step }) => step.frame), ...stack]);
  const calls = [...frames].flatMap((callee) =>
    callee.call ? [{ ...historian.calls.get(callee.call)!, callee }] : [],
  );

  const taken = [...frames].flatMap((frame) => [
    ...(historian.branches.get(frame)?.values() ?? []),
  ]);
  const branches = latestOfEach(taken);
  const [first] = flow;
  const guard = branches.findLast(
    ({ step, time }) => step.frame === first?.step.frame && time < first.time,
  );
  return {
    operands,
    flow,
    branches: branches.filter(
      (branch, index) => branch === guard || index >= branches.length - MOST_BRANCHES,
    ),
    calls: latestOfEach(calls),
  };
}

function sliceFrom(culprit: Event | undefined): Event[] {
  const slice = new Set(culprit && [culprit]);
  for (const { sources, value, kind } of slice) {
    if (slice.size >= LARGEST_SLICE) break;
    // What an object was made from is not where the reference to it came from.
    if (kind === "computed" && !is("integer", value) && !is("string", value)) continue;
    for (const source of sources) if (source) slice.add(source);
  }
  return [...slice];
}

function latestOfEach(events: readonly Event[]): Event[] {
  const latest = new Map<string, Event>();
  for (const event of events) {
    const { step, operand, time } = event;
    const key = `${step.frame.procedure.id} ${step.node} ${operand}`;
    if (time >= (latest.get(key)?.time ?? 0)) latest.set(key, event);
  }
  return [...latest.values()].sort((left, right) => left.time - right.time);
}

/** Tags each value with the last thing that happened to it. */
class Historian implements Tagging<Event> {
  /** The frame of the step in progress, and the tags of its operands. */
  frame!: Frame;
  operands: Tags<Event> = [];
  readonly branches = new WeakMap<Frame, Map<NodeId, Event>>();
  readonly calls = new WeakMap<Step, Event>();
  readonly creations = new WeakMap<Cell, Event>();
  private time = 0;

  argument(): undefined {}

  before(step: Step, sources: Tags<Event>): void {
    const { frame, node, operands } = step;
    const { kind } = frame.code[node].instruction;
    this.frame = kind === "exit" ? (frame.caller ?? frame) : frame;
    this.operands = sources;
    if (kind === "call") {
      this.calls.set(step, this.event("moved", { step, value: null }, sources));
    } else if (kind === "branch") {
      const taken = cached(this.branches, frame, () => new Map<NodeId, Event>());
      taken.set(node, this.event("branch", { step, value: operands[0] }, sources));
    }
  }

  computed(step: Step, value: Value, sources: Tags<Event>): Event {
    const event = this.event("computed", { step, value }, sources);
    if (is("array", value) || is("object", value)) this.creations.set(value, event);
    return event;
  }

  moved(move: Move, source: Event | undefined): Event {
    return this.event("moved", move, [source ?? this.creationOf(move.from)]);
  }

  /** What nothing was stored in has been null since its array or object was made. */
  private creationOf(location: Location | undefined): Event | undefined {
    return location && this.creations.get(location.cell);
  }

  private event(kind: Event["kind"], move: Move, sources: Tags<Event>): Event {
    const { step, value, operand, from, callee } = move;
    return { kind, time: ++this.time, step, value, operand, from, callee, sources };
  }
}
