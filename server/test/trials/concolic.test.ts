import assert from "node:assert/strict";
import { finish } from "../../src/solvers/work";
import { concolic } from "../../src/trials/concolic/named";
import { compile } from "../support/compile";

const explore = (language, text) => finish(concolic.run({ compilation: compile(language, text) }));
const lines = ({ paths }) =>
  paths.map(({ condition, given, outcome }) => `${condition.join(" ∧ ")} | ${given} | ${outcome}`);

describe("the concolic analysis", () => {
  const NEEDLE = `main(x) {
    if (x > 7) { if (2 * x + 10 == input) { error 1; } if (0 > x) { output 2; } }
    return 0;
  }`;

  it("lists each path with its condition, input and outcome", () => {
    assert.deepEqual(lines(explore("tip", NEEDLE)), [
      "x <= 7 | x = 0 | returns 0",
      "x > 7 ∧ 2 * x + 10 != input1 ∧ x >= 0 | x = 8 on the input 0 | returns 0",
      "x > 7 ∧ 2 * x + 10 == input1 | x = 8 on the input 26 | fails at 2:45: error 1",
    ]);
  });

  it("draws them as a tree, with the branches that no input takes", () => {
    const { nodes, edges } = finish(explore("tip", NEEDLE).graph([]));
    assert.equal(edges.length, nodes.length - 1);
    assert.deepEqual(
      nodes.map(({ label }) => label.split(":")[0]),
      ["x > 7", "2 * x + 10 == input", "path 3", "0 > x", "impossible", "path 2", "path 1"],
    );
  });

  it("speaks of strings and remainders as the program does", () => {
    const text = `fun main() = {
      if read() == "go" { return string_to_int(read()) % 7 == 3 and 1; }
      assert string_to_int(read()) % 5 != 2;
    }`;
    assert.deepEqual(
      lines(explore("teal", text)).map((line) => line.split(" | ")[0]),
      [
        'input1 != "go" ∧ input2 is a number ∧ input2 % 5 != 2',
        'input1 == "go" ∧ input2 is a number',
        'input1 != "go" ∧ input2 is a number ∧ input2 % 5 == 2',
      ],
    );
  });

  it("gets past a product", () => {
    const text = "main(n) { if (n * n == 2) { output 1; } return 6 / (n - 41); }";
    assert.match(lines(explore("tip", text)).join("\n"), /n = 41 \| fails at/);
  });

  it("says where it stopped, and why it could not start", () => {
    const endless = explore("tip", "main(n) { while (n > 0) { n = n - 1; } return 0; }");
    assert.deepEqual(endless.notes([]), ["Exploration stopped after 20 paths."]);
    assert.match(explore("tip", "main() { return x; }").notes([])[0], /has errors/);
  });
});
