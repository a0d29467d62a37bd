// Bounds V8's young generation, which would soon take 64 MB however small the program is.
//
// The flag for its size counts only on Node's command line, which is the editor's to write. But the
// factor by which it grows is read each time, so that is set after each collection.

import { PerformanceObserver } from "node:perf_hooks";
import { getHeapSpaceStatistics, setFlagsFromString } from "node:v8";

const MEGABYTE = 2 ** 20;

/** For each of its two halves. With less, more of an edit's garbage lives to be copied. */
const USUAL_BOUND = 12 * MEGABYTE;

/** An edit of a large program allocates more. With still more room, one collection could be felt. */
const LARGE_BOUND = 24 * MEGABYTE;
const LARGE_PROGRAM = 200 * MEGABYTE;

export function boundYoungGeneration(): void {
  let factor: number | undefined;
  const adjust = (): void => {
    const wanted = growthFactor();
    if (wanted !== factor) setFlagsFromString(`--semi-space-growth-factor=${wanted}`);
    factor = wanted;
  };
  adjust();
  new PerformanceObserver(adjust).observe({ type: "gc" });
}

function growthFactor(): number {
  const spaces = getHeapSpaceStatistics();
  const [young, old] = ["new_space", "old_space"].map((name) =>
    spaces.find(({ space_name }) => space_name === name),
  );
  // Another engine may have other spaces. Then it doubles, as it would by itself.
  if (!young?.space_size || !old) return 2;
  const capacity = young.space_used_size + young.space_available_size;
  const bound = old.space_used_size < LARGE_PROGRAM ? USUAL_BOUND : LARGE_BOUND;
  return Math.max(1, Math.floor(bound / capacity));
}
