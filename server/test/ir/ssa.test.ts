import assert from "node:assert/strict";
import { operandsOf } from "../../src/ir/operands";
import { ssaOf } from "../../src/ir/ssa";
import { compile } from "../support/compile";
import { generateProgram } from "../support/generate";

function variablesWithPhis(body: string): string[] {
  const procedure = compile("tip", `main() { ${body} }`).program.procedures.get("main")!;
  const { phis, names } = ssaOf(procedure);
  return phis.flat().map(({ target }) => procedure.variables[names[target].variable].name);
}

describe("SSA form", () => {
  it("has a φ where two definitions meet, and only for a variable that is still needed", () => {
    assert.deepEqual(
      variablesWithPhis("var a, b; a = 1; b = 1; if (input) { a = 2; b = 2; } return a;"),
      ["a"],
    );
  });

  it("has a φ at each head of nested loops", () => {
    assert.deepEqual(
      variablesWithPhis("var a; a = 0; while (input) { while (input) { a = a + 1; } } return a;"),
      ["a", "a"],
    );
  });

  it("defines each name before all its uses", () => {
    for (let seed = 0; seed < 30; seed++) {
      for (const procedure of compile(
        "teal",
        generateProgram("teal", seed),
      ).program.procedures.values()) {
        const { instructions, names, dominators, phis, cfg } = ssaOf(procedure);
        const assertDominates = (name: number, use: number) => {
          let node = use;
          while (node > 0 && node !== names[name].node) node = dominators.parent[node];
          assert.ok(
            node === names[name].node || dominators.parent[use] < 0,
            `seed ${seed}, node ${use}`,
          );
        };
        instructions.forEach((instruction, node) => {
          for (const operand of operandsOf(instruction))
            if (operand.kind === "variable") assertDominates(operand.variable, node);
          for (const { sources } of phis[node])
            sources.forEach((source, edge) =>
              assertDominates(source, cfg.predecessors[node][edge]),
            );
        });
      }
    }
  });
});
