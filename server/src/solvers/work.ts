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
