// The moves that a user can make in a run: on to a breakpoint, in, over, out, and back.

import type { Failure } from "../interpreter/failure";
import type { Frame } from "../interpreter/frame";
import type { Value } from "../interpreter/values";
import { append } from "../solvers/collections";
import type { Work } from "../solvers/work";
import type { Breakpoint } from "./breakpoints";
import type { Debuggee, Point } from "./debuggee";
import { nullOrigin } from "./null-origin";
import { Timeline, type Test, type TimelineOptions } from "./timeline";
import { evaluate, WatchError, type Watch } from "./watches";

/** Why a move ended, unless the run did. */
export interface Halt {
  readonly reason: "entry" | "step" | "breakpoint" | "pause";
  /** Something that the user should be told. */
  readonly remark?: string;
}

/** It may be dropped at any pause. Then make `pause` the next move. */
export type Move = Work<Halt>;

/** The breakpoints have been tried after `from` and up to `to`, so going back need not try them. */
interface Tried {
  readonly from: number;
  to: number;
  /** By moment. */
  readonly hits: Map<number, Halt>;
}

const ON_NULL: readonly Failure["kind"][] = ["null-dereference", "null-operand", "nonnull"];

export class Debugger {
  readonly timeline: Timeline;
  private breakpoints = new Map<Point, Breakpoint[]>();
  /** The moments from which the latest steps in, over and out were made. */
  private stepsMade: number[] = [];
  private tried = untriedFrom(0);

  constructor(
    readonly debuggee: Debuggee,
    options: TimelineOptions,
  ) {
    this.timeline = new Timeline(debuggee, options);
  }

  /** The calls in progress, innermost first. */
  get stack(): Frame[] {
    const frames: Frame[] = [];
    for (let frame = this.timeline.machine.top; frame; frame = frame.caller) frames.push(frame);
    return frames;
  }

  get failure(): Failure | undefined {
    return this.timeline.outcome?.failure;
  }

  get hasFailedOnNull(): boolean {
    return this.failure !== undefined && ON_NULL.includes(this.failure.kind);
  }

  setBreakpoints(all: readonly Breakpoint[]): void {
    this.breakpoints = new Map();
    this.tried = untriedFrom(this.timeline.now);
    for (const one of all) one.points.forEach((point) => append(this.breakpoints, point, one));
  }

  /** It throws a `WatchError`. */
  evaluate(watch: Watch, frame: Frame): Value {
    const { machine, recording, now } = this.timeline;
    return evaluate(watch, frame, machine, () => recording.now(now + 1));
  }

  *start(stopOnEntry: boolean): Move {
    if (stopOnEntry) return yield* this.toStart();
    return yield* this.runOn(() => false);
  }

  resume(): Move {
    this.stepsMade = [];
    return this.runOn(() => false);
  }

  stepIn(): Move {
    return this.step((point, deeper) => point.isStop || deeper < 0);
  }

  stepOver(): Move {
    return this.step((point, deeper) => (point.isStop && deeper === 0) || deeper < 0);
  }

  stepOut(): Move {
    return this.step((_, deeper) => deeper < 0);
  }

  /** Goes on to the next statement, unless that would mean waiting for input. */
  *pause(): Move {
    this.stepsMade = [];
    const work = this.runOn((point) => point.isStop, this.timeline.now - 1);
    while (!work.next().done && !this.timeline.isWaiting) yield;
    return { reason: "pause" };
  }

  /** Takes back the latest step. With none to take back, it goes to the statement that ran last. */
  *stepBack(): Move {
    const { timeline } = this;
    let moment = this.stepsMade.pop();
    if (moment === undefined) {
      moment = yield* timeline.findLast(() => true, yield* this.startOfStatement());
    }
    if (moment === undefined) return yield* this.toStart();
    yield* timeline.goTo(moment);
    return { reason: "step" };
  }

  *reverse(): Move {
    this.stepsMade = [];
    const [moment, halt] = (yield* this.lastHit()) ?? [];
    if (moment === undefined || !halt) return yield* this.toStart();
    yield* this.timeline.goTo(moment);
    return halt;
  }

  /** From a failure on null. */
  *backToNull(): Move {
    const { timeline } = this;
    this.stepsMade = [];
    const moment = yield* nullOrigin(timeline, this.failure?.operand ?? 0);
    if (moment === undefined) {
      const remark = "The null is in a global from the start, and nothing replaces it in time.";
      return { ...(yield* this.toStart()), remark };
    }
    yield* timeline.goTo(moment);
    return { reason: "step", remark: "The null is made here." };
  }

  private *toStart(): Move {
    yield* this.timeline.goTo(0);
    yield* this.timeline.forward((point) => point.isStop);
    return { reason: "entry" };
  }

  private *lastHit(): Work<[moment: number, Halt] | undefined> {
    const { timeline, tried } = this;
    let end = timeline.now;
    if (tried.from < end && end <= tried.to) {
      const known = [...tried.hits].findLast(([moment]) => moment < end);
      if (known) return known;
      end = tried.from + 1;
    }
    let last: [number, Halt] | undefined;
    const isHit: Test = (point, frame) => {
      const hit = this.hitAt(point, frame);
      if (hit) last = [timeline.now, hit];
      return hit !== undefined;
    };
    yield* timeline.findLast(isHit, end, [...this.breakpoints.keys()]);
    return last;
  }

  /** Of the one that is under way. If that has made a call, it counts as beginning now. */
  private *startOfStatement(): Work<number> {
    const { timeline } = this;
    const { now } = timeline;
    const { top } = timeline.machine;
    if (!top || (!this.failure && timeline.pointOf(top)?.isStop)) return now;
    let isOwn = false;
    const moment = yield* timeline.findLast((_, frame) => {
      isOwn = frame.id === top.id;
      return true;
    }, now);
    return isOwn && moment !== undefined ? moment : now;
  }

  /** `deeper` is the number of calls entered since the step began, less those that have returned. */
  private step(endsAt: (point: Point, deeper: number) => boolean): Move {
    const { now, machine } = this.timeline;
    const depth = machine.top?.depth ?? 1;
    this.stepsMade.push(now);
    return this.runOn((point, frame) => endsAt(point, frame.depth - depth));
  }

  /** It does not stop at the moment `from`. */
  private *runOn(endsAt: Test, from = this.timeline.now): Move {
    const { timeline } = this;
    if (from < this.tried.from || from > this.tried.to) this.tried = untriedFrom(from);
    let hit: Halt | undefined;
    const work = timeline.forward((point, frame) => {
      const { now } = timeline;
      if (now === from) return false;
      hit = this.hitAt(point, frame);
      if (hit) this.tried.hits.set(now, hit);
      return hit !== undefined || endsAt(point, frame);
    });
    for (;;) {
      const { done } = work.next();
      // Unfinished work has yet to try the present moment.
      this.tried.to = Math.max(this.tried.to, timeline.now - (done ? 0 : 1));
      if (done) return hit ?? { reason: "step" };
      yield;
    }
  }

  /** A condition that fails counts as true, so that its mistake does not go unseen. */
  private hitAt(point: Point, frame: Frame): Halt | undefined {
    const here = point.isStop ? this.breakpoints.get(point) : undefined;
    try {
      const isHit = here?.some(
        ({ condition }) => !condition || this.evaluate(condition, frame) !== 0n,
      );
      return isHit ? { reason: "breakpoint" } : undefined;
    } catch (error) {
      if (!(error instanceof WatchError)) throw error;
      return { reason: "breakpoint", remark: `The condition failed: ${error.message}` };
    }
  }
}

function untriedFrom(moment: number): Tried {
  return { from: moment, to: moment, hits: new Map() };
}
