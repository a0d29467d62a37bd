// The benchmark compares like with like only if its spellings are one program.

import assert from "node:assert/strict";
import { rebuiltTree } from "../bench/shapes";
import { SPELLINGS, programOfSize } from "../bench/spellings";
import { spell, textOf } from "../bench/spellings/spelling";
import { compile } from "./support/compile";
import { run } from "./support/runs";
import { useSandboxes } from "./support/sandbox";

describe("the benchmark's program", () => {
  const sandboxWith = useSandboxes();

  it("prints the same in TIP and in Teal", () => {
    const program = programOfSize(300, 1);
    const input = "12\n3\n0\n-7\n25\n0\n1\n".repeat(5) + "0\n".repeat(1000);
    const [tip, teal] = Object.entries(SPELLINGS).map(([language, spelling]) => {
      const name = `main.${language}`;
      const sandbox = sandboxWith({ [name]: textOf(spell(program, spelling)) });
      const { status, stdout, stderr } = sandbox.tealtip(["run", name], { input });
      assert.equal(status, 0, stderr);
      return stdout.match(/-?\d+/g);
    });
    assert.ok(tip.length > program.length);
    assert.deepEqual(teal, tip);
  });
});

describe("the benchmark's tree", () => {
  it("is rebuilt to the same size in TIP and in Teal", () => {
    const [tip, teal] = (["tip", "teal"] as const).map((language) => {
      const main = SPELLINGS[language].define("main", [], ["return work(9);"]);
      return run(compile(language, textOf([...rebuiltTree(5)(language), ...main]))).result;
    });
    assert.ok(typeof tip === "bigint" && tip > 9n);
    assert.equal(teal, tip);
  });
});
