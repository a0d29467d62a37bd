// What editors and scripts see of trials.

import assert from "node:assert/strict";
import { win32 } from "node:path";
import { replayCommand } from "../../src/cli/reports/replay";
import { artifactOf } from "../../src/cli/reports/sarif";
import { useEditors } from "../support/editor";
import { useSandboxes } from "../support/sandbox";

const SIMPLE = "main(n) {\n  return 100 / (n + 7) + input;\n}\n";

describe("a witness in the editor", () => {
  const startEditor = useEditors();

  it("comes with a second publication, which tealtip/settled waits for, and can be run", async () => {
    const editor = await startEditor();
    const document = editor.open("a.tip", SIMPLE);
    assert.equal(
      await editor.request("tealtip/settled", { textDocument: { uri: document.uri } }),
      null,
    );
    const [first, last] = document.published;
    assert.deepEqual([first.diagnostics, first.version, last.version], [[], 1, 1]);
    assert.match(last.diagnostics[0].message, /^fails for n = -7: /);

    const context = { diagnostics: [] };
    const actions = await document.ask("codeAction", { range: document.rangeOf("100"), context });
    const given = [document.uri, { arguments: ["-7"], input: [] }];
    assert.deepEqual(
      actions.flatMap(({ command }) => command ?? []),
      [
        { title: "Run for n = -7, to see it fail", command: "tealtip.run", arguments: given },
        { title: "Debug the failing run", command: "tealtip.debug", arguments: given },
      ],
    );
  });
});

describe("a witness on the command line", () => {
  const sandboxWith = useSandboxes();

  it("is in each format, unless trials are off", () => {
    const sandbox = sandboxWith({ "a.tip": SIMPLE });
    const check = (...flags) => sandbox.tealtip(["check", ...flags, "a.tip"]).stdout;
    const witness = { arguments: ["-7"], input: [] };
    assert.match(check(), /replay: tealtip run a\.tip -- -7\n/);
    assert.deepEqual(JSON.parse(check("--format=json"))[0].witness, witness);
    const [{ results, tool }] = JSON.parse(check("--format=sarif")).runs;
    assert.deepEqual(results[0].properties.witness, witness);
    assert.ok(tool.driver.rules.every((rule) => rule.fullDescription.text && rule.help.text));
    assert.deepEqual(JSON.parse(check("--format=json", "--no-trials")), []);
  });

  it("is quoted for the shell", () => {
    const input = { arguments: ["$(x)"], input: ["it's", "", "7"] };
    assert.equal(
      replayCommand("my file.teal", input, ["-I", "lib"], "linux"),
      `printf '%s\\n' 'it'\\''s' '' 7 | tealtip run -I lib 'my file.teal' -- '$(x)'`,
    );
    assert.equal(
      replayCommand("a.teal", input, [], "win32"),
      `'it''s', '', '7' | tealtip run a.teal -- '$(x)'`,
    );
  });
});

describe("a path in SARIF", () => {
  it("counts from the working directory, with forward slashes on Windows too", () => {
    for (const file of ["src\\a b.tip", "./src/a b.tip", "C:\\work\\src\\a b.tip"]) {
      assert.deepEqual(artifactOf(file, win32, "C:\\work"), {
        uri: "src/a%20b.tip",
        uriBaseId: "SRCROOT",
      });
    }
  });
});
