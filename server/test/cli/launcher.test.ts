import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { BIN, useSandboxes } from "../support/sandbox";

describe("the launcher", () => {
  const sandboxWith = useSandboxes();
  const dist = dirname(BIN);

  function checkWith(spoil: (cache: Buffer) => Buffer, flags: string[] = []): void {
    const sandbox = sandboxWith({ "a.tip": "main() { return 1 / 0; }" });
    for (const name of ["tealtip.js", "command.js"]) {
      copyFileSync(join(dist, name), sandbox.path(name));
    }
    const cache = readdirSync(dist).find((name) => name.endsWith(".cache"));
    assert.ok(cache, "the build leaves bytecode");
    writeFileSync(sandbox.path(cache), spoil(readFileSync(join(dist, cache))));
    const words = [...flags, "tealtip.js", "check", "a.tip"];
    const { stdout } = spawnSync(process.execPath, words, { cwd: sandbox.folder });
    assert.match(String(stdout), /division-by-zero/);
  }

  it("does without bytecode that is cut short", () => checkWith((all) => all.subarray(0, 5000)));

  it("does without bytecode that is damaged in the middle", () =>
    checkWith((all) => all.fill(0xff, 5000, all.length - 5000)));

  it("does without bytecode that is empty", () => checkWith(() => Buffer.alloc(0)));

  it("does without bytecode made under other flags", () => checkWith((all) => all, ["--no-opt"]));
});
