// Loaded into the server's process ahead of the server, to answer questions about its costs.

import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

export type MemoryQuestion = "peak" | "live";

process.on("message", (question: MemoryQuestion | "cpu") => {
  const { maxRSS, userCPUTime, systemCPUTime } = process.resourceUsage();
  if (question === "cpu") process.send?.(userCPUTime + systemCPUTime);
  else process.send?.(question === "peak" ? maxRSS * 1024 : liveBytes());
});

function liveBytes(): number {
  // Given at the start, the flag would make V8 refuse the command's bytecode.
  setFlagsFromString("--expose-gc");
  runInNewContext("gc()");
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}
