/**
 * A long computation that pauses often, so that its driver can hear a newer edit. Dropping it at a
 * pause is always safe: the caches that it fills hold only finished results.
 */
export type Work<Result> = Generator<void, Result, void>;

/** Runs work to its end without pausing. */
export function finish<Result>(work: Work<Result>): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

const SLICE_MILLISECONDS = 10;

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

/** Runs a task once waiting messages have been heard. */
export type Defer = (task: () => void) => void;
