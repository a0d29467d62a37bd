import { cached } from "./collections";

/**
 * A long computation that pauses often, so that its driver can hear a newer edit. Dropping it at a
 * pause is always safe: a cache holds only finished results, and an agenda redoes what was begun.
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
  milliseconds = SLICE_MILLISECONDS,
): IteratorResult<void, Result> {
  const deadline = performance.now() + milliseconds;
  for (;;) {
    const step = work.next();
    if (step.done || mustStop() || performance.now() >= deadline) return step;
  }
}

/** Runs a task once waiting messages have been heard. */
export type Defer = (task: () => void) => void;

/** Work that is too short to need a pause. */
// eslint-disable-next-line require-yield
export function* instantly<Result>(result: Result): Work<Result> {
  return result;
}

/** `Array.map`, with a pause after each item. */
export function* mapEach<Item, Result>(
  items: Iterable<Item>,
  make: (item: Item, index: number) => Result,
): Work<Result[]> {
  const results: Result[] = [];
  for (const item of items) {
    results.push(make(item, results.length));
    yield;
  }
  return results;
}

/** Work that is done once, for whoever wants it first. If one drops it, the next goes on with it. */
export class SharedWork<Result> {
  /** How often it has paused so far: a measure of its cost that is the same on every machine. */
  pauses = 0;
  private outcome: { result: Result } | { error: unknown } | undefined;

  constructor(private readonly work: Work<Result>) {}

  *result(): Work<Result> {
    while (!(this.outcome ??= this.advance())) yield;
    if ("error" in this.outcome) throw this.outcome.error;
    return this.outcome.result;
  }

  private advance(): typeof this.outcome {
    try {
      const step = this.work.next();
      if (step.done) return { result: step.value };
      this.pauses++;
      return undefined;
    } catch (error) {
      return { error };
    }
  }
}

/** The same function, but its work is done only once for each key. */
export function shared<Key, Result>(work: (key: Key) => Work<Result>): (key: Key) => Work<Result> {
  const begun = new Map<Key, SharedWork<Result>>();
  return (key) => cached(begun, key, () => new SharedWork(work(key))).result();
}
