import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { getPriority } from "node:os";
import { useEditors } from "../support/editor";

describe("the server's engine", () => {
  const start = useEditors();

  it("puts its helper threads behind the one that answers, on Linux", async function () {
    if (process.platform !== "linux" || getPriority() === 19) this.skip();
    const { pid } = await start();
    const threads = readdirSync(`/proc/${pid}/task`).map(Number);
    const behind = threads.filter((thread) => getPriority(thread) > getPriority(pid));
    assert.equal(getPriority(pid), getPriority());
    assert.ok(behind.length >= 4, `${behind.length} of ${threads.length}`);
  });
});
