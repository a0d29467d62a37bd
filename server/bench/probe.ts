// Loaded into the server's process ahead of the server, to answer questions about its costs.

import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

export type MemoryQuestion = "peak" | "live";

const ANSWERS = {
  cpu: cpuMilliseconds,
  stall: longestStall,
  peak: () => process.resourceUsage().maxRSS * 1024,
  live: liveBytes,
};

process.on("message", (question: keyof typeof ANSWERS) => process.send?.(ANSWERS[question]()));

function cpuMilliseconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

let ticking: NodeJS.Timeout | undefined;
let lastTick = { time: 0, cpu: 0 };
let longest = 0;

/** The longest turn of the event loop since this was last asked. The first question starts it. */
function longestStall(): number {
  ticking ??= setInterval(tick, 1).unref();
  tick();
  const answer = longest;
  longest = 0;
  return answer;
}

/** Time in which the process had no processor is the machine's stall, and not the server's. */
function tick(): void {
  const now = { time: performance.now(), cpu: cpuMilliseconds() };
  longest = Math.max(longest, Math.min(now.time - lastTick.time, now.cpu - lastTick.cpu));
  lastTick = now;
}

function liveBytes(): number {
  // Given at the start, the flag would make V8 refuse the command's bytecode.
  setFlagsFromString("--expose-gc");
  runInNewContext("gc()");
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}
