import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { truncateSync } from "node:fs";
import { text as readAll } from "node:stream/consumers";
import { version } from "../../../package.json";
import {
  CLEAN,
  IMPORTER,
  MAKES_NULL,
  manyFunctions,
  MAYBE_NULL,
  SURELY_NULL,
  UNPROVEN,
} from "../support/programs";
import { BIN, useSandboxes } from "../support/sandbox";

describe("tealtip check", () => {
  const sandboxWith = useSandboxes();
  const json = (sandbox, ...words) =>
    JSON.parse(sandbox.tealtip(["check", "--format", "json", ...words]).stdout);

  it("exits with 1 on an error, or on what --fail-on names", () => {
    const sandbox = sandboxWith({ "warning.tip": MAYBE_NULL, "error.tip": SURELY_NULL });
    assert.equal(sandbox.tealtip(["check", "warning.tip"]).status, 0);
    assert.equal(sandbox.tealtip(["check", "--fail-on", "warning", "warning.tip"]).status, 1);
    assert.equal(sandbox.tealtip(["check", "."]).status, 1);
  });

  it("exits with 2 on a wrong call, and with 0 on --version", () => {
    const sandbox = sandboxWith({ "a.tip": CLEAN });
    assert.equal(sandbox.tealtip(["check", "--format", "xml", "a.tip"]).status, 2);
    const { status, stderr } = sandbox.tealtip(["check", "--severity", "typo=off", "a.tip"]);
    assert.deepEqual(
      [status, stderr],
      [2, 'tealtip: severity: there is no diagnostic code "typo"\n'],
    );
    const asked = sandbox.tealtip(["--version"]);
    assert.deepEqual([asked.status, asked.stdout], [0, `${version}\n`]);
  });

  it("names each file that it cannot check, and checks the rest", () => {
    const sandbox = sandboxWith({ "a.tip": CLEAN, "empty/notes.txt": "" });
    const { status, stdout, stderr } = sandbox.tealtip([
      "check",
      "gone.tip",
      "empty",
      "empty/notes.txt",
      "a.tip",
    ]);
    assert.equal(status, 2);
    assert.equal(stdout, "No findings in 1 file\n");
    assert.deepEqual(stderr.trimEnd().split("\n"), [
      "tealtip: cannot read gone.tip: there is no such file or folder",
      "tealtip: empty holds no .tip or .teal file",
      "tealtip: empty/notes.txt is neither a .tip nor a .teal file",
    ]);
  });

  it("gives the same finding however a file was saved", () => {
    const text = MAYBE_NULL.replace("return", "/* é */ return");
    const files = {
      "BOM.TIP": `\ufeff${text}`,
      "cr.tip": text.replaceAll("\n", "\r"),
      "crlf.tip": text.replaceAll("\n", "\r\n"),
      "latin-1.tip": Buffer.from(text, "latin1"),
      "odd #1/é 100%.tip": text.trimEnd(),
      "utf-16.tip": Buffer.from(text, "utf16le"),
    };
    const findings = json(sandboxWith({ ...files, ".hidden/a.tip": text }), ".", "cr.tip");
    assert.deepEqual(
      findings.map(({ file, line, column, endLine, endColumn, severity, code }) => [
        file,
        line,
        column,
        endLine,
        endColumn,
        severity,
        code,
      ]),
      Object.keys(files).map((file) => [file, 5, 18, 5, 20, "warning", "null-dereference"]),
    );
  });

  it("takes the settings as flags", () => {
    const sandbox = sandboxWith({
      "a.tip": UNPROVEN,
      "b.teal": IMPORTER,
      "lib/lib.teal": MAKES_NULL,
    });
    const flags = ["--strict", "--severity", "division-by-zero=info", "-I", "lib"];
    const [division, dereference] = json(sandbox, ...flags, "a.tip", "b.teal");
    assert.deepEqual([division.code, division.severity], ["division-by-zero", "info"]);
    assert.deepEqual(
      dereference.related.map(({ file, line }) => `${file}:${line}`),
      ["b.teal:2", "lib/lib.teal:1"],
    );
  });

  it("refuses a 100 MB file", () => {
    const sandbox = sandboxWith({ "huge.tip": "" });
    truncateSync(sandbox.path("huge.tip"), 100 * 1024 * 1024);
    assert.deepEqual(
      json(sandbox, "huge.tip").map(({ code }) => code),
      ["analysis-limit"],
    );
  });

  it("writes a long report in full, and ends quietly if nobody reads it", async () => {
    const sandbox = sandboxWith({ "a.tip": manyFunctions(300, () => "return x + *null;") });
    assert.equal(json(sandbox, "a.tip").length, 300);

    const child = spawn(process.execPath, [BIN, "check", sandbox.path("a.tip")]);
    child.stdout.destroy();
    assert.deepEqual(await Promise.all([readAll(child.stderr), once(child, "exit")]), [
      "",
      [1, null],
    ]);
  });

  it("colours its text on request", () => {
    const env = { ...process.env, NO_COLOR: "", FORCE_COLOR: "1" };
    const { stdout } = sandboxWith({ "a.tip": SURELY_NULL }).tealtip(["check", "a.tip"], { env });
    assert.ok(stdout.includes("\x1b[31m^^"), stdout);
  });
});
