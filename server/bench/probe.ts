// Loaded into the server's process ahead of the server, to answer questions about its memory.

export type MemoryQuestion = "peak" | "live";

process.on("message", (question: MemoryQuestion) => {
  process.send?.(question === "peak" ? process.resourceUsage().maxRSS * 1024 : liveBytes());
});

function liveBytes(): number {
  if (!gc) throw new Error("the probe needs --expose-gc");
  gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}
