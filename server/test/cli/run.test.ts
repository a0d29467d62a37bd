import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { BIN, useSandboxes } from "../support/sandbox";

describe("tealtip run", () => {
  const sandboxWith = useSandboxes();
  const run = (files, words: string[] = [], input = "") => {
    const { status, stdout, stderr } = sandboxWith(files).tealtip(
      ["run", Object.keys(files)[0], ...words],
      { input },
    );
    return { status, stdout, stderr };
  };
  const start = (name, text) =>
    spawn(process.execPath, [BIN, "run", sandboxWith({ [name]: text }).path(name)]);

  it("prints the output and then the result", () =>
    assert.deepEqual(run({ "a.tip": "main(n) { output input; return n; }" }, ["--", "-4"], "9"), {
      status: 0,
      stdout: "9\n-4\n",
      stderr: "",
    }));

  it("reports a failure with its place and its calls, after the earlier output", () => {
    const files = {
      "a.teal": "import lib::first;\nfun main() = {\n  print(1);\n  first(null);\n}",
      "lib.teal": "fun first(a) = return a[0];",
    };
    assert.deepEqual(run(files), {
      status: 1,
      stdout: "1\n",
      stderr:
        "lib.teal:1:23: cannot index null\n  in first at lib.teal:1:23\n  in main at a.teal:4:3\n",
    });
  });

  it("names the option of a limit, and shortens a long stack", () => {
    const { status, stderr } = run({ "a.tip": "main() { return main(); }" }, [
      "--max-depth",
      "1020",
    ]);
    assert.equal(status, 1);
    assert.match(
      stderr,
      /^a\.tip:1:17: .*--max-depth.*\n(.*\n){10} {2}… 1,000 more calls …\n(.*\n){10}$/,
    );
  });

  it("refuses a program with a name error, but runs an ill-typed one", () => {
    const refused = run({ "a.tip": "main() { output 1; return x; }" });
    assert.deepEqual([refused.status, refused.stdout], [1, ""]);
    assert.match(refused.stderr, /^a\.tip:1:27: error: .*`x`/);

    const illTyped = run({ "a.tip": "main() { var x; x = null; x = 3; return x; }" });
    assert.deepEqual([illTyped.status, illTyped.stdout], [0, "3\n"]);
    assert.match(illTyped.stderr, /despite a type error/);
  });

  it("shows a prompt before it waits for the answer", async () => {
    const child = start("a.teal", 'fun main() = { print("name?"); return read(); }');
    const exit = once(child, "exit");
    assert.equal(String(await once(child.stdout, "data")), '"name?"\n');
    child.stdin.write("Åsa\r\n");
    assert.equal(String(await once(child.stdout, "data")), '"Åsa"\n');
    assert.deepEqual(await exit, [0, null]);
  });

  it("ends quietly when its reader does", async () => {
    const child = start("a.tip", "main() { while (1) { output 1; } return 0; }");
    await once(child.stdout, "data");
    child.stdout.destroy();
    assert.deepEqual(await once(child, "exit"), [0, null]);
  });
});
