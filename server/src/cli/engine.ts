// Sets V8 up for a server that is to answer quickly, from its first edit on.

import { existsSync, readdirSync } from "node:fs";
import { constants, getPriority, setPriority } from "node:os";
import { setFlagsFromString } from "node:v8";
import { boundYoungGeneration } from "./young-generation";

const FLAGS = [
  // The first analysis keeps nearly all that it allocates. V8 would conclude that the same code
  // always does, and fill the old generation with the garbage of every later edit.
  "--no-allocation-site-pretenuring",
  // V8 would let the heap grow to four times what is live before it collects it all. Each edit
  // leaves a whole text behind there, so a large file would soon take gigabytes.
  "--heap-growing-percent=30",
  // The work is spread over thousands of small functions, and optimising them all takes some
  // hundred edits. So compile them cheaply at once, and inline less, which gets them done sooner.
  "--always-sparkplug",
  "--max-inlined-bytecode-size-cumulative=200",
  // Maglev's threads free a finished job only when no other is waiting. While the server warms up
  // one always is, and over 100 MB would pile up.
  "--no-maglev-destroy-on-background",
];

/** Where Linux lists them. No other system lets Node set the priority of one thread. */
const THREADS = "/proc/self/task";

export function tuneEngine(): void {
  for (const flag of FLAGS) setFlagsFromString(flag);
  boundYoungGeneration();
  if (existsSync(THREADS)) putHelpersBehind();
}

/**
 * V8 optimises on four threads, however few cores there are. On two, they would take turns with the
 * thread that answers, and with the editor.
 */
function putHelpersBehind(): void {
  const { PRIORITY_BELOW_NORMAL, PRIORITY_LOW } = constants.priority;
  try {
    const priority = Math.min(getPriority() + PRIORITY_BELOW_NORMAL, PRIORITY_LOW);
    const helpers = readdirSync(THREADS)
      .map(Number)
      .filter((thread) => thread !== process.pid);
    for (const thread of helpers) setPriority(thread, priority);
  } catch {
    // A sandbox may forbid it, which costs only speed.
  }
}
