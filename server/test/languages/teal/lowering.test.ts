import assert from "node:assert/strict";
import { compile } from "../../support/compile";
import { run } from "../../support/runs";

/** What the program prints, on one line, with "fails" at the end if it does. */
function behaviour(text: string) {
  const { output, failure } = run(compile("teal", text));
  return `${output}${failure ? "fails" : ""}`.trim().replaceAll("\n", " ");
}

/** The instructions of `f` between its entry and the return at its end. */
function body(text: string) {
  const { procedure, sourceMap, offset } = compile("teal", text).sourceOf("f");
  const slice = (span) => span && text.slice(offset + span.start, offset + span.end);
  return procedure.instructions.slice(1, -1).map((instruction, index) => {
    const source = sourceMap.instructions[index + 1];
    return {
      instruction,
      kind: instruction.kind,
      text: slice(source.span),
      operands: source.operands.map(slice),
      assigned: slice(source.assigned),
      synthetic: source.synthetic === true,
      statement: source.statement,
    };
  });
}

const kinds = (text: string) =>
  body(text)
    .map(({ kind }) => kind)
    .join(" ");

const SAY = "fun say(x) = { print(x); return x; }";

describe("lowering Teal", () => {
  it("computes an assignment's last operation into its variable", () => {
    const [sum, end] = body("fun f(x, a) = { x := (a + 1); }");
    assert.deepEqual([sum.text, sum.operands, sum.assigned], ["a + 1", ["a", "1"], "x"]);
    assert.deepEqual([sum.kind, sum.instruction.target], ["binary", 0]);
    assert.deepEqual([end.text, end.synthetic, end.statement], ["}", true, undefined]);
    assert.equal(end.instruction.value.reason, "no-return");
  });

  it("starts a local without a value as an unassigned null", () => {
    const [copy] = body("fun f() = { var x; }");
    assert.deepEqual([copy.instruction.source.reason, copy.assigned], ["unassigned", undefined]);
  });

  it("checks values against annotations other than `any`", () => {
    assert.equal(kinds("fun f(a : int) = { a := 1; }"), "check copy return");
    assert.equal(kinds("fun f(a : any) : any = { a := (1 : any); }"), "copy return");
    assert.equal(kinds("var g : int; fun f() = { g := 1; }"), "check store return");
    assert.equal(kinds("fun f() : int = return 1;"), "check return check return");
    assert.deepEqual(body("fun f(a) = (a : int);")[0].operands, ["a"]);
  });

  it("turns built-in operators into operators, and a wrong count into a bad call", () => {
    assert.equal(kinds("fun f() = __builtin_int_add(1, 2);"), "binary return");
    assert.equal(kinds("fun f() = { print(); new array[int](); }"), "bad-call bad-call return");
  });

  it("lets a hole read, assign and call what it names", () => {
    const text = "var g; fun h(a) = {}\nfun f(x, y) = {\n  x := g + h(;\n}";
    const steps = body(text).filter(({ kind }) => kind !== "skip" && kind !== "jump");
    assert.equal(
      steps.map(({ kind }) => kind).join(" "),
      "load hole copy store branch call return",
    );
    assert.deepEqual(steps[1].operands, ["x", "g", "h"]);
    assert.equal(steps.at(-1)!.instruction.value.kind, "unknown");
    assert.equal(compile("teal", text).program.procedures.get("f")!.broken, "body");
  });

  it("evaluates an assignment's right side first, and all else from left to right", () => {
    const main = "fun main() = { say([0])[say(0)] := say(1) + say(2); say(0) and say(3); }";
    assert.equal(behaviour(SAY + main), "1 2 [0] 0 0 3");
    const global = "var g; fun set() = { g := 5; return 0; }";
    assert.equal(behaviour(`${global} fun main() = { g := 1; print(g + set()); }`), "1");
  });

  it("walks the array that a loop started with, as it is at each pass", () => {
    const loop = "for x in a { print(x); a := null; b[1] := 7; x := 0; }";
    assert.equal(behaviour(`fun main() = { var a := [1, 2]; var b := a; ${loop} }`), "1 7");
  });

  it("fails where null meets `nonnull`", () => {
    assert.equal(behaviour("fun main() : nonnull int = { print(1); }"), "1 fails");
    assert.equal(
      behaviour("fun main() = for x : nonnull int in [1, null] { print(x); }"),
      "1 fails",
    );
    const alias = "type List[T] = array[T];";
    const main = "fun main() = { var a := new List[nonnull int](1); print(a); a[0] := null; }";
    assert.equal(behaviour(alias + main), "[null] fails");
  });

  it("calls a declared `assert`", () => {
    assert.equal(behaviour("fun main() = { assert(0); }"), "fails");
    assert.equal(behaviour("fun assert(x) = print(x); fun main() = { assert(0); }"), "0");
  });

  it("runs only the class's own body on a new object", () => {
    const text = `class A = { var a := 1; print(0); }
      class B(p) <: A = { show(); var b := p + 1; fun show() = print([a, b, p]); show(); }
      fun main() = new B(1);`;
    assert.equal(behaviour(text), "[null, null, 1] [null, 2, 1]");
  });

  it("dispatches to the first method that no other overrides", () => {
    const text = `class Top = { fun m() = print(1); fun n() = print(1); }
      class Left <: Top = { fun n() = print(2); }
      class Right <: Top = { fun m() = print(3); fun n() = print(3); }
      class Both <: Left, Right = { m(); n(); }
      class X <: Y = { fun m() = print(4); }
      class Y <: X, Top = { m(); }
      fun main() = { new Both(); new Y(); }`;
    assert.equal(behaviour(text), "3 2 4");
  });

  it("lets user qualifiers check each later assignment, rightmost first", () => {
    const text = `qualifier Q(n) = { print(n); fun check(v) = { print([n, v]); assert v > n; } }
      fun main() = { var v : Q(1) Q(2) int := 0; v := 3; v := 2; }`;
    assert.equal(behaviour(text), "2 1 [2, 3] [1, 3] [2, 2] fails");
  });

  it("makes the best of a lecture slide", () => {
    assert.equal(behaviour("var g := 2; fun main() = print(g + 1);"), "3");
    assert.equal(behaviour("var x := 1;\nwhile x < 3 { x := x + 1; }\nprint(x);"), "3");
    assert.equal(compile("teal", "fun f() = x := 1;").program.globals.get("x")!.undeclared, true);
    assert.equal(kinds("fun f(a) = return read_int(a + 1);"), "binary hole return return");
  });

  it("takes a long sum, in a function and in a constructor", () => {
    const sum = Array(5000).fill("1").join(" + ");
    const text = `class C = { var x := ${sum}; } fun main() = print(new C().x + ${sum});`;
    const compilation = compile("teal", text, { settings: { tealLayer: "3" } });
    assert.equal(run(compilation).output, "10000\n");
  });

  it("takes long chains of aliases, also when each doubles the last", () => {
    const chain = (next) =>
      Array.from({ length: 300 }, (_, n) => next(n))
        .reverse()
        .join("\n");
    const text = `type A0[T] = array[T]; ${chain((n) => `type A${n + 1}[T] = A${n}[A${n}[T]];`)}`;
    const { program } = compile("teal", `${text} var g : A300[int];`);
    assert.equal(program.globals.get("g")!.type!.base.kind, "array");
  });
});
