// Decides when analysis runs: in short slices, between which messages are heard. So a newer edit
// wins, and a large file holds up no other. A slice goes to the first of these that has work:
//
// 1. The background, if a request that needs no analysis waits for it.
// 2. The open programs that have no diagnostics yet, in turn.
// 3. The background, if any other request waits for it.
// 4. The open programs' trials, in turn.
// 5. The background, once the user has paused.

import type { CancellationToken } from "vscode-languageserver";
import { sliceOf, type Work } from "../solvers/work";
import type { LiveProgram } from "../workspace/live-program";
import type { Revision } from "../workspace/pipeline";

const PAUSE_MILLISECONDS = 250;

/**
 * Reading, handling and answering a message take a turn of the event loop each. Sitting out a few
 * turns, which costs microseconds, lets a request through in one go and merges a burst of edits.
 */
const RESTING_TURNS = 6;

/** Trials run while the user types and hovers, so their slices are too short to be felt. */
const TRIAL_MILLISECONDS = 1;

export interface SchedulerOwner {
  defer(task: () => void): void;
  /** While this holds, the program does not run. Call `wake` when it ends. */
  isBlocked(program: LiveProgram): boolean;
  /** A slice is over, and the program may or may not be finished. */
  advanced(program: LiveProgram): void;
  /** The most urgent work on files that are not open. Call `wake` when there is some again. */
  background(): Work<void> | undefined;
}

interface Waiter {
  /** Without one, it waits for the background. */
  readonly program?: LiveProgram;
  readonly isUrgent?: boolean;
  isReady(): boolean;
  resume(ready: boolean): void;
}

export class Scheduler {
  private queue: LiveProgram[] = [];
  private readonly waiters = new Set<Waiter>();
  private state: "asleep" | "awake" | "stopped" = "asleep";
  private turnsToRest = 0;
  /** Runs from each edit until the user has paused. */
  private typing: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly owner: SchedulerOwner) {}

  /** The first program, which the user is editing, goes first. Its importers go last. */
  schedule(programs: readonly LiveProgram[]): void {
    if (programs.length === 0) return;
    this.queue = [...new Set([programs[0], ...this.queue, ...programs])];
    this.turnsToRest = RESTING_TURNS;
    this.awaitPause();
    this.wake();
  }

  drop(program: LiveProgram): void {
    this.queue = this.queue.filter((other) => other !== program);
    for (const waiter of this.waiters) {
      if (waiter.program === program) waiter.resume(false);
    }
  }

  stop(): void {
    this.state = "stopped";
    for (const waiter of this.waiters) waiter.resume(false);
  }

  /**
   * Waits until the program's newest version is ready or settled. It is still the newest when the
   * caller resumes. Gives `false` if the file is closed or the request cancelled first.
   */
  until(
    program: LiveProgram,
    isReady: (revision: Revision) => boolean,
    token: CancellationToken,
  ): Promise<boolean> {
    const isDone = (): boolean => program.revision.settled === true || isReady(program.revision);
    return this.wait({ program, isReady: () => isDone() && !this.owner.isBlocked(program) }, token);
  }

  /** Hurries the background along until the condition holds, or the patience is used up. */
  untilBackground(
    isReady: () => boolean,
    token: CancellationToken,
    milliseconds = Infinity,
  ): Promise<boolean> {
    return this.wait({ isReady }, token, milliseconds);
  }

  /** The same, ahead of the open programs. So it is only for something brief. */
  untilUrgently(isReady: () => boolean, token: CancellationToken): Promise<boolean> {
    return this.wait({ isReady, isUrgent: true }, token);
  }

  /** Lets waiting messages be heard. */
  async rest(): Promise<void> {
    for (let turn = 0; turn < RESTING_TURNS; turn++) {
      await new Promise<void>((resolve) => this.owner.defer(resolve));
    }
  }

  wake(): void {
    if (this.state !== "asleep") return;
    this.state = "awake";
    this.owner.defer(() => {
      if (this.state === "stopped") return;
      this.state = "asleep";
      if (this.turnsToRest > 0) this.turnsToRest--;
      else if (!this.runSlice()) return;
      this.wake();
    });
  }

  private async wait(
    wish: Omit<Waiter, "resume">,
    token: CancellationToken,
    milliseconds = Infinity,
  ): Promise<boolean> {
    if (token.isCancellationRequested || this.state === "stopped") return false;
    if (wish.isReady()) return true;
    return new Promise((resolve) => {
      const giveUp = (): void => waiter.resume(false);
      const cancellation = token.onCancellationRequested(giveUp);
      const timer = milliseconds === Infinity ? undefined : setTimeout(giveUp, milliseconds);
      const waiter: Waiter = {
        ...wish,
        resume: (ready) => {
          this.waiters.delete(waiter);
          cancellation.dispose();
          clearTimeout(timer);
          resolve(ready);
        },
      };
      this.waiters.add(waiter);
      this.wake();
    });
  }

  private awaitPause(): void {
    clearTimeout(this.typing);
    this.typing = setTimeout(() => {
      this.typing = undefined;
      this.wake();
    }, PAUSE_MILLISECONDS);
  }

  /** Gives `false` if there was nothing to run. */
  private runSlice(): boolean {
    const runnable = this.queue.filter((program) => !this.owner.isBlocked(program));
    const isAwaited = [...this.waiters].some(({ program }) => !program);
    const isUrgent = [...this.waiters].some((waiter) => waiter.isUrgent);
    const hasRun =
      (isUrgent && this.advanceBackground()) ||
      this.advance(runnable.find(({ revision }) => !revision.diagnostics)) ||
      (isAwaited && this.advanceBackground()) ||
      this.advance(runnable.at(0)) ||
      (this.typing === undefined && this.advanceBackground());

    if (hasRun) this.turnsToRest = RESTING_TURNS;
    for (const waiter of this.waiters) {
      if (waiter.isReady()) waiter.resume(true);
    }
    return hasRun;
  }

  private advance(program: LiveProgram | undefined): boolean {
    if (!program) return false;
    const waiters = [...this.waiters].filter((waiter) => waiter.program === program);
    const mustStop = (): boolean =>
      this.owner.isBlocked(program) || waiters.some((waiter) => waiter.isReady());
    const { revision } = program;
    const isFirst = !revision.diagnostics;
    if (isFirst) sliceOf(program.work, mustStop);
    else sliceOf(program.settling, mustStop, TRIAL_MILLISECONDS);

    this.queue = this.queue.filter((other) => other !== program);
    if (!revision.settled) this.queue.push(program);
    // The pause counts from the answer, which a long analysis may have taken all of.
    if (isFirst && revision.diagnostics) this.awaitPause();
    this.owner.advanced(program);
    return true;
  }

  private advanceBackground(): boolean {
    const work = this.owner.background();
    if (work) sliceOf(work);
    return work !== undefined;
  }
}
