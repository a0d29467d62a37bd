import assert from "node:assert/strict";
import { describe, it } from "mocha";
import type { Instruction, Operand, Place } from "../../../src/ir/instructions";
import { operandsOf, targetOf } from "../../../src/ir/operands";
import type { Procedure } from "../../../src/ir/program";
import type { Span } from "../../../src/languages/span";
import { compile } from "../../support/compile";

/** `main`'s instructions without labels and jumps, as `target = kind operands`. */
function listing(text: string) {
  const { procedure } = compile("tip", text).sourceOf("main");
  return procedure.instructions
    .filter(({ kind }) => !["entry", "exit", "skip", "jump"].includes(kind))
    .map((instruction) => show(procedure, instruction));
}

function show({ variables }: Procedure, instruction: Instruction) {
  const name = (id: number) => variables[id].name || "t";
  const operand = (one: Operand) => {
    if (one.kind === "variable") return name(one.variable);
    if (one.kind === "function") return one.procedure;
    return one.kind === "integer" ? `${one.value}` : one.kind;
  };
  const place = (one: Place) =>
    one.kind === "local"
      ? [name(one.variable), ...one.path].join(".")
      : one.kind === "pointee" && ["*", ...one.path].join(".");
  const target = targetOf(instruction);
  return [
    target !== undefined && `${name(target)} =`,
    instruction.kind === "builtin" ? instruction.name : instruction.kind,
    "place" in instruction && place(instruction.place),
    "callee" in instruction && instruction.callee.kind === "direct" && instruction.callee.procedure,
    ...operandsOf(instruction).map(operand),
  ]
    .filter(Boolean)
    .join(" ");
}

describe("lowering TIP", () => {
  it("computes the last operation straight into the variable", () => {
    assert.deepEqual(listing("x = (a + b * 2); y = x; p = malloc;"), [
      "t = binary b 2",
      "x = binary a t",
      "y = copy x",
      "p = alloc",
      "return 0",
    ]);
  });

  it("keeps a variable in memory if its address is taken or a field assigned", () => {
    assert.deepEqual(listing("main(n) { var p, r, s; p = &n; r.a.b = s.c; return r.a.b + n; }"), [
      "store n n",
      "p = address n",
      "t = select s",
      "store r.a.b t",
      "t = load r.a.b",
      "t = load n",
      "t = binary t t",
      "return t",
    ]);
  });

  it("loads nested fields through a pointer at once, under either reading", () => {
    assert.equal(listing("x = (*p).f.g;")[0], "x = load *.f.g p");
    assert.deepEqual(listing("x = *p.f;").slice(0, 2), ["t = select p", "x = load * t"]);
    assert.equal(listing("x = *p.f; p = null;")[0], "x = load *.f p");
  });

  it("reads variables and locates pointees before a later call or input", () => {
    assert.deepEqual(listing("*p = a + input;").slice(0, -1), [
      "t = address * p",
      "t = copy a",
      "t = input",
      "t = binary t t",
      "store * t t",
    ]);
  });

  it("calls a function's name directly, and anything else through a pointer", () => {
    assert.deepEqual(
      listing("f(a) { return a; } main() { var g; g = f; (f)(1); error g(2); return 0; }"),
      ["g = copy f", "t = call f 1", "t = call g 2", "abort t", "return 0"],
    );
  });

  it("lets a hole change its variables and call its functions", () => {
    const text = "f(a) { return a; } main() { var x, y, p; p = &y; x = f(y +); return x; }";
    assert.deepEqual(listing(text).slice(1), [
      "t = address y",
      "hole x f t",
      "x = copy unknown",
      "branch unknown",
      "t = call f unknown",
      "return x",
    ]);
    assert.equal(compile("tip", text).program.procedures.get("main")?.broken, "body");
  });

  it("uses unknown values for undeclared names and a missing return", () => {
    assert.deepEqual(listing("main() { output y; }"), ["t = output unknown", "return unknown"]);
  });

  it("chooses the entry", () => {
    const entryOf = (text: string) => {
      const { entry } = compile("tip", text).program;
      return entry && `${entry.procedure} ${entry.arguments}`;
    };
    assert.equal(entryOf("main() { return 0; } f() { return 0; }"), "main integers");
    assert.equal(entryOf("f() { return 0; } g() { return 0; }"), "g unknown");
    assert.equal(entryOf("output 1;"), "main integers");
    assert.equal(entryOf(""), undefined);
  });

  it("maps instructions and statements back to the text", () => {
    const text = "\n\nmain(n) { var p, x; while (n > 0) x = (*p).f((n)); return 0; }";
    const { procedure, sourceMap, offset } = compile("tip", text).sourceOf("main");
    const at = (span?: Span) => span && text.slice(offset + span.start, offset + span.end);
    const sourceOf = (kind: string) =>
      sourceMap.instructions[procedure.instructions.findIndex((one) => one.kind === kind)];
    const [load, call] = [sourceOf("load"), sourceOf("call")];
    assert.deepEqual([load.span, load.dereference, ...load.operands].map(at), [
      "(*p).f",
      "*p",
      "p",
    ]);
    assert.deepEqual([call.assigned, call.callee, ...call.operands].map(at), [
      "x",
      "f",
      "(*p).f",
      "n",
    ]);
    assert.deepEqual(
      sourceMap.statements.map(({ kind, span, inBlock }) => [kind, at(span), inBlock]),
      [
        ["declaration", "var p, x;", true],
        ["while", "n > 0", true],
        ["assignment", "x = (*p).f((n));", false],
        ["return", "return 0;", true],
      ],
    );
  });

  it("copes with a long sum, deep nesting and a deep chain of calls", () => {
    const chain = Array.from({ length: 3000 }, (_, n) => `f${n}() { return alloc f${n + 1}(); }`);
    for (const text of [
      `x = ${Array(5000).fill("x").join(" + ")};`,
      `${"if (x) { ".repeat(200)} x = ${"(1 + ".repeat(200)} input ${")".repeat(200)}; ${"}".repeat(200)}`,
      `${"while (x) ".repeat(630)} x = f${"(1)".repeat(630)};`,
      `${chain.join("\n")} f3000() { return 0; } main() { return f0() == null; }`,
    ]) {
      const compilation = compile("tip", text, { settings: { tipDialect: "tipc" } });
      assert.deepEqual(
        compilation.root.diagnostics.filter(({ code }) => code !== "dialect"),
        [],
      );
      assert.equal(compilation.inferredTypes?.().get("main"), "() -> int");
    }
  });
});
