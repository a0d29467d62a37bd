// Decides when analysis runs. Programs that are out of date take turns, a short slice each, and
// messages are heard between slices. So a newer edit wins, and a large file holds up no other.

import type { CancellationToken } from "vscode-languageserver";
import type { Work } from "../solvers/work";
import type { Revision } from "../workspace/pipeline";
import type { OpenProgram } from "../workspace/workspace";

const SLICE_MILLISECONDS = 10;

/**
 * Reading, handling and answering a message take a turn of the event loop each. Sitting out a few
 * turns, which costs microseconds, lets a request through in one go and merges a burst of edits.
 */
const RESTING_TURNS = 6;

export interface SchedulerOwner {
  defer(task: () => void): void;
  /** While this holds, nothing runs. Call `wake` when it ends. */
  isBlocked(): boolean;
  /** A slice is over, and the program may or may not be finished. */
  advanced(program: OpenProgram): void;
}

interface Waiter {
  readonly program: OpenProgram;
  isReady(revision: Revision): boolean;
  resume(ready: boolean): void;
}

export class Scheduler {
  private queue: OpenProgram[] = [];
  private readonly waiters = new Set<Waiter>();
  private awake = false;
  private turnsToRest = 0;

  constructor(private readonly owner: SchedulerOwner) {}

  /** The first program, which the user is editing, goes first. Its importers go last. */
  schedule(programs: readonly OpenProgram[]): void {
    if (programs.length === 0) return;
    this.queue = [...new Set([programs[0], ...this.queue, ...programs])];
    this.turnsToRest = RESTING_TURNS;
    this.wake();
  }

  drop(program: OpenProgram): void {
    this.queue = this.queue.filter((other) => other !== program);
    for (const waiter of this.waiters) {
      if (waiter.program === program) waiter.resume(false);
    }
  }

  /**
   * Waits until the program's newest version is ready or finished. It is still the newest when the
   * caller resumes. Gives `false` if the file is closed or the request cancelled first.
   */
  async until(
    program: OpenProgram,
    isReady: (revision: Revision) => boolean,
    token: CancellationToken,
  ): Promise<boolean> {
    if (token.isCancellationRequested) return false;
    if (!this.queue.includes(program)) return true;
    if (isReady(program.revision) && !this.owner.isBlocked()) return true;

    return new Promise((resolve) => {
      const cancellation = token.onCancellationRequested(() => waiter.resume(false));
      const waiter: Waiter = {
        program,
        isReady,
        resume: (ready) => {
          this.waiters.delete(waiter);
          cancellation.dispose();
          resolve(ready);
        },
      };
      this.waiters.add(waiter);
    });
  }

  /** Lets waiting messages be heard. */
  async rest(): Promise<void> {
    for (let turn = 0; turn < RESTING_TURNS; turn++) {
      await new Promise<void>((resolve) => this.owner.defer(resolve));
    }
  }

  wake(): void {
    if (this.awake || this.queue.length === 0) return;
    this.awake = true;
    this.owner.defer(() => {
      this.awake = false;
      if (this.owner.isBlocked()) return;
      if (this.turnsToRest > 0) this.turnsToRest--;
      else this.runSlice();
      this.wake();
    });
  }

  private runSlice(): void {
    const program = this.queue.shift();
    if (!program) return;
    const waiters = [...this.waiters].filter((waiter) => waiter.program === program);
    const isReady = (waiter: Waiter): boolean => waiter.isReady(program.revision);

    const mustStop = (): boolean => this.owner.isBlocked() || waiters.some(isReady);
    const finished = sliceOf(program.work, mustStop).done === true;

    if (!finished) this.queue.push(program);
    this.turnsToRest = RESTING_TURNS;
    this.owner.advanced(program);
    for (const waiter of waiters) {
      if (finished || (isReady(waiter) && !this.owner.isBlocked())) waiter.resume(true);
    }
  }
}

/** Runs work until it is done, its time is up, or it must stop. It always takes one step. */
export function sliceOf<Result>(
  work: Work<Result>,
  mustStop = (): boolean => false,
): IteratorResult<void, Result> {
  const deadline = performance.now() + SLICE_MILLISECONDS;
  for (;;) {
    const step = work.next();
    if (step.done || mustStop() || performance.now() >= deadline) return step;
  }
}
