import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, symlinkSync } from "node:fs";
import { delimiter } from "node:path";
import { BIN, useSandboxes } from "../../../server/test/support/sandbox";
import { EXAMPLES } from "../support/main-job";

/** The manual's set-up turns on `strict`, which reports these. */
const UNPROVEN = {
  "hello.tip": "share(n) { return 100 / n; }",
  "shapes.teal": "fun share(n) = return 100 / n;",
};

describe("Neovim, set up as the manual says", () => {
  const sandboxWith = useSandboxes();

  for (const { file, variable, interval, callee, mended } of EXAMPLES) {
    it(`gets the findings, hover and call targets of ${file}, and follows edits`, () => {
      const sandbox = sandboxWith({
        "init.lua": /```lua\n(.*?)```/s.exec(readFileSync("docs/editors.md", "utf8"))[1],
        "session.lua": readFileSync(`${__dirname}/session.lua`),
        [file]: readFileSync(`test-fixtures/examples/${file}`),
      });
      symlinkSync(BIN, sandbox.path("tealtip"));
      const words = ["--headless", "--clean", "-n", "-u", "init.lua", file];
      const output = execFileSync("nvim", [...words, "-c", "luafile session.lua", "-c", "cquit"], {
        cwd: sandbox.folder,
        env: {
          ...process.env,
          PATH: sandbox.folder + delimiter + process.env.PATH,
          XDG_CACHE_HOME: sandbox.folder,
          XDG_STATE_HOME: sandbox.folder,
          VARIABLE: variable,
          CALLEE: callee,
          MENDED: mended,
          UNPROVEN: UNPROVEN[file],
        },
        stdio: ["ignore", "pipe", "pipe"],
        encoding: "utf8",
        timeout: 50_000,
      });
      const { hover, ...seen } = JSON.parse(output);
      assert.deepEqual(seen, {
        codes: ["null-dereference"],
        targets: 2,
        cleared: true,
        strict: true,
      });
      assert.ok(hover.includes(interval), hover);
    });
  }
});
