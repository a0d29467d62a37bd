// Loaded into the server's process ahead of the server, to answer questions about its costs.

export type MemoryQuestion = "peak" | "live";

process.on("message", (question: MemoryQuestion | "cpu") => {
  const { maxRSS, userCPUTime, systemCPUTime } = process.resourceUsage();
  if (question === "cpu") process.send?.(userCPUTime + systemCPUTime);
  else process.send?.(question === "peak" ? maxRSS * 1024 : liveBytes());
});

function liveBytes(): number {
  if (!gc) throw new Error("the probe needs --expose-gc");
  gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}
