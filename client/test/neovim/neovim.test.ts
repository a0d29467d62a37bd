import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { BIN } from "../../../server/test/support/sandbox";
import { EXAMPLES } from "../support/main-job";

describe("Neovim", () => {
  for (const { file, variable, interval, callee, mended } of EXAMPLES) {
    it(`gets the findings, hover and call targets of ${file}, and follows an edit`, () => {
      const script = `luafile ${join(__dirname, "session.lua")}`;
      const question = { VARIABLE: variable, CALLEE: callee, MENDED: mended };
      const output = execFileSync(
        "nvim",
        ["--headless", "--clean", "-n", file, "-c", script, "-c", "cquit"],
        {
          cwd: "test-fixtures/examples",
          env: { ...process.env, ...question, NODE: process.execPath, TEALTIP: BIN },
          stdio: ["ignore", "pipe", "pipe"],
          encoding: "utf8",
          timeout: 50_000,
        },
      );
      const { hover, ...seen } = JSON.parse(output);
      assert.deepEqual(seen, { codes: ["null-dereference"], targets: 2, cleared: true });
      assert.ok(hover.includes(interval), hover);
    });
  }
});
