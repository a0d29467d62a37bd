import assert from "node:assert/strict";
import { callItemsAt, callsInto, callsOutOf } from "../../src/ide/call-hierarchy";
import { implementation } from "../../src/ide/implementation";
import { inlayHints } from "../../src/ide/inlay-hints";
import { CallGraph } from "../../src/ide/project/call-graph";
import { summarize } from "../../src/ide/project/call-summary";
import { finish } from "../../src/solvers/work";
import { marked } from "../support/marks";
import { analyze, EditedProgram, lineAt, type Version } from "../support/edited-program";
import { codeLenses } from "../support/lenses";

const SHAPES = `class Shape = { fun area(); }
class Dot <: Shape = { fun area() = { return 0; } }
class Tile <: Shape = { fun area() = { return 1; } }
fun measure(shape : Shape) = { return shape.area(); }
fun main() = { return measure(new Dot()) + measure(new Dot()); }`;

function titles(version: Version): string[] {
  return codeLenses(version).map(
    ({ span, title }) => `${lineAt(version.text, span.start)}: ${title}`,
  );
}

function graphOf(version: Version) {
  const summary = finish(summarize(version));
  return new CallGraph([{ summary, isImported: false }], "analysed");
}

describe("lenses", () => {
  it("name a dynamic call's targets, count callers and offer to run", () => {
    const expected = [
      "1: 0 callers",
      "2: 1 caller",
      "3: 0 callers",
      "4: 1 caller, 2 calls",
      "4: → Dot.area",
      "5: ▶ Run",
    ];
    assert.deepEqual(titles(analyze("teal", SHAPES)), expected);
  });

  it("show the algorithm that the setting picks", () => {
    assert.ok(
      titles(analyze("teal", SHAPES, { settings: { callGraph: "cha" } })).includes(
        "4: → Dot.area, Tile.area",
      ),
    );
  });

  it("name five targets and count the rest", () => {
    const names = ["a", "b", "c", "d", "e", "f", "g"];
    const choices = names.map((name) => `if (input) { p = ${name}; }`).join(" ");
    const text = `${names.map((name) => `${name}() { return 0; }`).join(" ")}\nmain() { var p; p = a; ${choices} return p(); }`;
    assert.ok(titles(analyze("tip", text)).includes("2: → a, b, c, d, e and 2 more"));
  });
});

describe("the lenses over calls", () => {
  const CLASSES = "class A = { fun m() = return 1; }\nclass B = { fun m() = return 2; }\n";
  const onLine = (line, text) =>
    titles(analyze("teal", CLASSES + text)).filter((title) => title.startsWith(`${line}: →`));

  it("name no target twice on one line", () => {
    const text =
      "fun main(n) = { var a := new A(); var b := new B(); var c := a; if n { c := b; }\n";
    assert.deepEqual(onLine(4, `${text}return a.m() + a.m() + b.m(); }`), ["4: → A.m", "4: → B.m"]);
    assert.deepEqual(onLine(4, `${text}return a.m() + b.m() + c.m(); }`), ["4: → A.m, B.m"]);
  });

  it("say that an unknown receiver may have other methods", () => {
    assert.deepEqual(onLine(3, "fun ask(x) = { return x.m(); }"), [
      "3: → A.m, B.m, perhaps others",
    ]);
  });

  it("stay on their lines, and complain of nothing, while another line is typed", () => {
    const typed = "if n > 0 { a := new B(); print(a.size(n)); }";
    const program = new EditedProgram("teal");
    for (let length = 0; length <= typed.length; length++) {
      const body = `var a := new A();\nprint(a.m());\n${typed.slice(0, length)}\nreturn a.m();\n`;
      const found = titles(program.update(`${CLASSES}fun main(n) = {\n${body}}`));
      assert.deepEqual(
        found.map((title) => parseInt(title)),
        [1, 2, 3, 5, 7],
        body,
      );
      assert.doesNotMatch(found.join(), /no target|never|unknown/, body);
    }
  });
});

describe("each sort of lens", () => {
  it("has a setting", () => {
    const only = (sort) => {
      const lenses = { callers: false, targets: false, run: false, [sort]: true };
      return new Set(
        codeLenses(analyze("teal", SHAPES, { settings: { lenses } })).map(
          ({ action }) => action.kind,
        ),
      );
    };
    for (const sort of ["callers", "targets", "run"]) assert.deepEqual([...only(sort)], [sort]);
  });

  it("has Run over the first statement of a file without `main`", () => {
    assert.deepEqual(titles(analyze("teal", "print(1);\nprint(2);\n")), ["1: ▶ Run"]);
  });

  it("says whose callers it counts if two functions share a line", () => {
    const text = "f() { return 1; } g() { return f(); }\nmain() { return 0; }";
    assert.deepEqual(titles(analyze("tip", text)).slice(0, 2), [
      "1: f: 1 caller",
      "1: g: 0 callers",
    ]);
  });
});

describe("go to implementation", () => {
  function check(source: string): void {
    const { text, cursor, ranges } = marked(source);
    const version = analyze("teal", text);
    const targets = implementation(graphOf(version), version.compilation, cursor);
    const found = targets.map(({ nameSpan: { start, end } }) => ({ start, end }));
    assert.deepEqual(found, ranges);
  }

  it("goes from a call to its targets", () =>
    check(
      SHAPES.replace("area() = { return 0", "«area»() = { return 0").replace(".area", ".‸area"),
    ));

  it("goes from a method to its overrides", () =>
    check(SHAPES.replaceAll("area() =", "«area»() =").replace("area();", "‸area();")));
});

describe("the call hierarchy", () => {
  const files = { "lib.teal": "fun ask(shape) = { return shape.area(); }" };
  const text =
    "import lib::ask; class Dot = { fun area() = { return 0; } } fun main() = { return ask(new Dot()); }";

  it("goes in and out through a dynamic call in another file", () => {
    const version = analyze("teal", text, { files });
    const graph = graphOf(version);
    const [area] = callItemsAt(graph, version.compilation, text.indexOf("area"));
    const [{ other: ask, calls }] = finish(callsInto(graph, area.key));
    assert.equal(ask.name, "ask");
    assert.equal(files["lib.teal"].slice(calls[0].start, calls[0].end), "area");
    assert.deepEqual(
      finish(callsOutOf(graph, ask.key)).map(({ other }) => other.name),
      ["Dot.area"],
    );
  });

  it("has nothing for a function that is gone", () => {
    assert.deepEqual(finish(callsOutOf(graphOf(analyze("teal", text, { files })), "renamed")), []);
  });
});

describe("inlay hints", () => {
  const text = "main() { var x; x = 2; x = x * 4; return x; }";
  const hints = (isOn: boolean) =>
    finish(
      inlayHints(analyze("tip", text, { settings: { inlayHints: isOn } }), {
        start: 0,
        end: text.length,
      }),
    );

  it("show what an assignment computes, if they are turned on", () => {
    assert.deepEqual(hints(true), [{ offset: text.indexOf(" = x"), label: "∈ [8, 8]" }]);
    assert.deepEqual(hints(false), []);
  });
});
