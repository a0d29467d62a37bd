import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { getPriority } from "node:os";
import { join } from "node:path";
import { useEditors } from "../support/editor";

describe("the server's engine", () => {
  const start = useEditors();

  it("knows all the flags, and keeps its young generation small", () => {
    const words = ["--import", "tsx", join(__dirname, "engine-probe.ts")];
    const { stdout, stderr } = spawnSync(process.execPath, words, { encoding: "utf8" });
    assert.equal(stderr, "");
    const megabytes = Number(stdout);
    assert.ok(megabytes > 4 && megabytes < 16, `${megabytes} MB`);
  });

  it("puts its helper threads behind the one that answers, on Linux", async function () {
    if (process.platform !== "linux" || getPriority() === 19) this.skip();
    const { pid } = await start();
    const threads = readdirSync(`/proc/${pid}/task`).map(Number);
    const behind = threads.filter((thread) => getPriority(thread) > getPriority(pid));
    assert.equal(getPriority(pid), getPriority());
    assert.ok(behind.length >= 4, `${behind.length} of ${threads.length}`);
  });
});
