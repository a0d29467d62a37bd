// The command line as users get it: installed outside the checkout.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { MAYBE_NULL } from "../../../server/test/support/programs";
import { useSandboxes } from "../../../server/test/support/sandbox";

describe("installing the command line", function () {
  this.timeout(600_000);
  const sandboxWith = useSandboxes();
  const run = (program, words, cwd) =>
    execFileSync(program, words, { cwd, encoding: "utf8", stdio: "pipe" });

  function installAndCheck(sandbox, source) {
    run("npm", ["install", "--prefix", sandbox.folder, source], sandbox.folder);
    const output = run(
      sandbox.path("node_modules/.bin/tealtip"),
      ["check", "a.tip"],
      sandbox.folder,
    );
    assert.match(output, /null-dereference/);
    const svg = ["analyze", "cfg", "a.tip", "--format", "svg"];
    assert.match(run(sandbox.path("node_modules/.bin/tealtip"), svg, sandbox.folder), /<svg/);
    const bundles = readdirSync(sandbox.path("node_modules/tealtip/dist"));
    // npm always packs the manifest's `main` and `browser` too.
    assert.deepEqual(bundles.sort(), [
      "THIRD-PARTY-NOTICES.txt",
      `command-${process.versions.v8}-${process.arch}.cache`,
      "command.js",
      "extension-web.js",
      "extension.js",
      "graphviz.js",
      "tealtip.js",
    ]);
  }

  it("works from the tarball", () => {
    const sandbox = sandboxWith({ "a.tip": MAYBE_NULL });
    run("npm", ["pack", "--pack-destination", sandbox.folder], ".");
    const tarball = readdirSync(sandbox.folder).find((name) => name.endsWith(".tgz"));
    installAndCheck(sandbox, sandbox.path(tarball));
  });

  it("works from a git URL", () => {
    const commit = run("git", ["rev-parse", "HEAD"], ".").trim();
    installAndCheck(
      sandboxWith({ "a.tip": MAYBE_NULL }),
      `git+${pathToFileURL(process.cwd())}#${commit}`,
    );
  });
});
