import assert from "node:assert/strict";
import type { Observer } from "../../src/interpreter/observer";
import { compile } from "../support/compile";
import { run } from "../support/runs";

const kindOf = ({ frame, node }) => frame.procedure.instructions[node].kind;
const watch = (language, text, observer: Observer) =>
  run(compile(language, text), {}, { observer });

describe("an observer of a run", () => {
  it("hears a call around its callee", () => {
    const heard: string[] = [];
    watch("tip", "twice(x) { return x + x; } main() { return twice(4); }", {
      before: (step) => kindOf(step) === "call" && heard.push(`before ${step.operands}`),
      entered: ({ id, procedure, actuals }) => heard.push(`${id}: ${procedure.name}(${actuals})`),
      left: ({ id, result }) => heard.push(`${id} gave ${result}`),
      after: (_, { result, callee }) => callee && heard.push(`after ${callee.id}: ${result}`),
    });
    const expected = ["0: main()", "before 4", "1: twice(4)", "1 gave 8", "after 1: 8", "0 gave 8"];
    assert.deepEqual(heard, expected);
  });

  it("hears which variable and field a pointer led to", () => {
    const stores: string[] = [];
    const text = "set(p) { *p = 2; return 0; } main() { var r; r = {n: 1}; return set(&r.n); }";
    watch("tip", text, {
      after(step, { location, result }) {
        if (step.frame.id !== 1 || location?.cell.kind !== "stack") return;
        const { procedure } = location.cell.frame;
        const { name } = procedure.variables[location.cell.variable];
        stores.push(`${procedure.name}.${name} ${location.path} ${result}`);
      },
    });
    assert.deepEqual(stores, ["main.r n 2"]);
  });

  it("hears where an array was made, and which element was read", () => {
    const loads: string[] = [];
    watch("teal", "fun make() = return [5, 6]; fun main() = return make()[1];", {
      after(step, { location }) {
        if (kindOf(step) !== "load" || location?.cell.kind !== "array") return;
        loads.push(`${location.cell.site.procedure} ${location.path}`);
      },
    });
    assert.deepEqual(loads, ["make 1"]);
  });

  it("hears the operands of the step that fails, and no end of it", () => {
    let last = "";
    watch("tip", "main() { return 7 / 0; }", {
      before: (step) => (last = `${kindOf(step)} ${step.operands}`),
      after: () => (last = "completed"),
    });
    assert.equal(last, "binary 7,0");
  });
});
