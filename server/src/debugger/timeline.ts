// A run that can be taken to any moment, where a moment is a number of steps. Forward is execution.
// Backward is a return to a checkpoint, and a replay from there.

import type { Frame } from "../interpreter/frame";
import { Execution, type Outcome, type RunOptions } from "../interpreter/interpret";
import { DEFAULT_LIMITS, MEGABYTE } from "../interpreter/limits";
import type { Machine, Mark } from "../interpreter/machine";
import type { Observer } from "../interpreter/observer";
import type { Procedure } from "../ir/program";
import type { Work } from "../solvers/work";
import type { Debuggee, Point } from "./debuggee";
import { History } from "./history";
import { InputWanted, Recording, type Console } from "./recording";

/** Is asked when the frame is about to execute the point. */
export type Test = (point: Point, frame: Frame) => boolean;

export interface TimelineOptions extends Pick<RunOptions, "arguments" | "limits"> {
  readonly console: Console;
  /** The lines of the whole input, unless the run is to wait for each. */
  readonly input: readonly string[] | undefined;
  /** In steps. A run that will never go back needs no checkpoints. */
  readonly checkpointInterval: number | undefined;
}

export const CHECKPOINT_INTERVAL = 10_000;

/** Few, since a breakpoint's condition may make a step slow. */
const STEPS_PER_PAUSE = 1000;

/** The part of the run's memory limit that its history may take besides. */
const HISTORY_SHARE = 1 / 4;

export class Timeline {
  /** The work has paused for want of input, and will get no further without it. */
  isWaiting = false;
  readonly history: History | undefined;
  readonly recording: Recording;
  private readonly execution: Execution;
  /** The points of the procedure that ran last, which saves a look-up at each step. */
  private current: { procedure?: Procedure; points: readonly (Point | undefined)[] } = {
    points: [],
  };

  constructor(
    private readonly debuggee: Debuggee,
    private readonly options: TimelineOptions,
  ) {
    this.recording = new Recording(options.console, options.input, () => this.now);
    const { program } = debuggee.compilation;
    this.execution = new Execution(program, {
      ...options,
      host: this.recording,
      printResult: true,
    });
    const capacity = (options.limits?.memory ?? DEFAULT_LIMITS.memory) * MEGABYTE * HISTORY_SHARE;
    if (options.checkpointInterval) {
      this.history = new History(this.machine, () => this.mark(), capacity);
    }
  }

  get machine(): Machine {
    return this.execution.machine;
  }

  get now(): number {
    return this.machine.budget.steps;
  }

  get outcome(): Outcome | undefined {
    return this.execution.outcome;
  }

  /** Runs until the test holds, the moment `end` comes, or the run is over. It may wait for input. */
  *forward(stopsAt: Test, end = Infinity, observer: Observer = {}): Work<void> {
    const { history } = this;
    const { checkpointInterval = Infinity } = this.options;
    const stride = Math.min(STEPS_PER_PAUSE, checkpointInterval);
    this.machine.observer = observer;
    let hasStopped = false;
    const stopsBefore = (frame: Frame): boolean => {
      const point = this.pointOf(frame);
      if (!point) return false;
      if (point.isStop) history?.latest.passed.add(point);
      return (hasStopped = stopsAt(point, frame));
    };

    for (;;) {
      if (history && this.now >= history.latest.steps + checkpointInterval) history.add();
      this.isWaiting = false;
      try {
        this.execution.advance(Math.min(stride, end - this.now), stopsBefore);
      } catch (error) {
        if (!(error instanceof InputWanted)) throw error;
        this.isWaiting = true;
      }
      this.recording.reach(this.now);
      if (hasStopped || this.outcome || (this.now >= end && this.machine.top)) return;
      yield;
    }
  }

  *goTo(moment: number): Work<void> {
    if (moment < this.now) this.history?.rewind(moment);
    yield* this.forward(() => false, moment);
  }

  /**
   * The last moment before `end` at which the test held of a stop; of one among `candidates`, if
   * they are given. The search leaves the run somewhere in its past.
   */
  *findLast(holds: Test, end: number, candidates?: readonly Point[]): Work<number | undefined> {
    const { history } = this;
    if (!history) return undefined;
    let found: number | undefined;
    const note: Test = (point, frame) => {
      if (point.isStop && holds(point, frame)) found = this.now;
      return false;
    };

    while (found === undefined) {
      const stretch = history.lastStretch(
        end,
        ({ passed }) => candidates?.some((one) => passed.has(one)) ?? true,
      );
      if (!stretch) return undefined;
      history.rewind(stretch.from);
      yield* this.forward(note, stretch.to);
      end = stretch.from;
    }
    return found;
  }

  pointOf({ procedure, node }: Frame): Point | undefined {
    if (this.current.procedure !== procedure) {
      this.current = { procedure, points: this.debuggee.pointsOf(procedure) };
    }
    return this.current.points[node];
  }

  private mark(): Mark {
    const { linesRead } = this.recording;
    const mark = this.execution.mark();
    const undo = (): void => {
      mark.undo();
      this.recording.linesRead = linesRead;
    };
    return { ...mark, undo };
  }
}
