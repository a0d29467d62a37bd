import assert from "node:assert/strict";
import { instance } from "@viz-js/viz";
import { toDot } from "../../../src/ide/explorer/drawings/dot";
import { PRINT_PALETTE } from "../../../src/ide/explorer/drawings/palette";
import { Explorer } from "../../../src/ide/explorer/explorer";
import { analysisNamed } from "../../../src/ide/explorer/registry";
import { written } from "../../../src/ide/explorer/tables/writers";
import { OverBudget, Workbook } from "../../../src/ide/explorer/workbook";
import { finish } from "../../../src/solvers/work";
import { subjectOf } from "../../analyses/textbook/dataflow/check";
import { besideIn, nodeIn, pagesOf, rowsIn } from "./support";

const LOOP = `main() {
  var i, n, p;
  n = 7;
  p = alloc n;
  i = 0;
  while (i < 12) {
    ‸i = i + 1;
  }
  return i + *p;
}`;
const SOURCE = { "flow.show": "source" };

describe("the explorer's source view", () => {
  it("is the default for a long function only", () => {
    assert.equal(pagesOf(LOOP)().tables, undefined);
    const page = pagesOf(
      `main() {\nvar x;\n${"‸x = 1;\n".concat("x = x + 1;\n".repeat(30))}return x; }`,
    )();
    assert.deepEqual(besideIn(page, "x = 1;"), ["x ↦ [1, 1]"]);
    assert.equal(page.tables[0].columns[2].title, "after each statement");
    assert.ok(nodeIn(page, "x = 1"), "a client that knows no tables still gets the graph");
  });

  it("leaves out pointers under intervals, and whatever is switched off", () => {
    const page = pagesOf(LOOP);
    assert.deepEqual(besideIn(page(SOURCE), "i = 0;"), ["i ↦ [0, 0], n ↦ [7, 7]"]);
    const picked = { ...SOURCE, "variable.p": "on", "variable.n": "off" };
    assert.deepEqual(besideIn(page(picked), "i = 0;"), ["i ↦ [0, 0], p ↦ [-∞, +∞]"]);
    assert.deepEqual(besideIn(page({ ...SOURCE, "flow.analysis": "liveness" }), "i = 0;"), ["{p}"]);
  });
});

describe("the explorer's stepper", () => {
  it("marks the variable that changed, and names the round, the side and the source", () => {
    const page = pagesOf(LOOP);
    const { stepper, tables } = page(SOURCE, 5);
    assert.equal(
      stepper.description,
      "Round 1, after i = 0: i: ⊥ → [0, 0], n: ⊥ → [7, 7], p: ⊥ → [-∞, +∞]",
    );
    assert.equal(LOOP.slice(stepper.source.start, stepper.source.end), "i = 0;");
    assert.equal(tables[0].rows.filter(({ mark }) => mark === "visited").length, 1);
    const widened = page(SOURCE, 8).tables[0].rows.find(({ mark }) => mark === "widened");
    assert.deepEqual(widened.cells[2].pieces, [
      { text: "i ↦ [0, 1]", changed: true },
      { text: ", n ↦ [7, 7]", changed: false },
    ]);
  });

  it("has a worklist, and a legend for it, only if the solver has", () => {
    const facts = (solver: string) => {
      const { stepper, legend } = pagesOf(LOOP)({ solver }, 1);
      return [
        stepper.hasWorklist,
        stepper.worklist.length > 0,
        legend.some(({ mark }) => mark === "waiting"),
      ];
    };
    assert.deepEqual(facts("worklist"), [true, true, true]);
    assert.deepEqual(facts("naive"), [false, false, false]);
  });

  it("keeps every node in its place", async () => {
    const graphviz = await instance();
    const page = pagesOf(LOOP);
    const graphs = [
      { conditions: "on" },
      { view: "pointers", "pointers.show": "constraint graph" },
    ];
    for (const choices of graphs) {
      const layouts = [0, 1, 2, 3, 8, 9, undefined].map((step) => {
        const { objects } = graphviz.renderJSON(
          toDot(page(choices, step).drawing, PRINT_PALETTE),
        ) as never;
        return JSON.stringify(objects.map(({ pos, width, height }) => [pos, width, height]));
      });
      assert.equal(new Set(layouts).size, 1, layouts.join("\n"));
    }
  });
});

describe("the explorer, so as not to mislead,", () => {
  it("says that an ill-typed program has no solution, and shows the clash", () => {
    const page = pagesOf("main() { var x, p; x = 1; p = alloc x;\n‸x = p + 1; return x; }")({
      view: "types",
    });
    assert.match(page.tables[0].caption, /no solution/);
    assert.match(rowsIn(page)[0], /^2\|`p` has type `↑int`/);
    assert.match(page.drawing.nodes[0].label, /No solution/);
  });

  it("keeps the last good page during a syntax error, and says so", () => {
    const explorer = new Explorer();
    const good = pagesOf(LOOP, explorer)(SOURCE);
    const broken = pagesOf(LOOP.replace("i + 1", "i +"), explorer);
    assert.deepEqual(rowsIn(broken(SOURCE)), rowsIn(good));
    assert.match(broken(SOURCE).warning, /Line 7 has a syntax error. This shows the last version/);
    assert.match(broken({ view: "ssa" }).warning, /best effort/);
    const elsewhere = pagesOf(`${LOOP.replace("‸i = i + 1", "i =")} f() { ‸return 1; }`, explorer);
    assert.match(elsewhere(SOURCE).title, /^f:/);
    assert.equal(pagesOf(LOOP, explorer)(SOURCE).warning, undefined);
  });

  it("says why the hover is sharper, and offers both the remedy and the editor's result", () => {
    const page = pagesOf(LOOP);
    const [{ text, actions }] = page().offers;
    assert.equal(
      text,
      "On line 7 the hover is sharper, with i ∈ [1, 12]: the editor learns from conditions.",
    );
    assert.deepEqual(page(actions[0].choices).offers, []);
    assert.deepEqual(nodeIn(page(actions[1].choices), "i = i + 1").below, ["i ↦ [1, 12]"]);

    const calls = pagesOf("f(x) { return x; } main() { var a; a = f(1); ‸a = f(2); return a; }");
    assert.match(calls({ "flow.analysis": "constants" }).offers[0].text, /keeps calls apart\.$/);
  });

  it("says that the editor has fewer targets", () => {
    const page = pagesOf(
      "main() { var p, a; ‸a = 1; p = null; if (0) { p = &a; } p = alloc 1; return *p; }",
    );
    assert.match(
      page({ view: "pointers" }).offers[0].text,
      /For main.p the hover has fewer targets/,
    );
  });

  it("says why SSA leaves a variable alone", () => {
    assert.deepEqual(
      pagesOf("main() { var x, r, p; ‸r = {a: 1}; r.a = 2;\np = &x; return 0; }")({ view: "ssa" })
        .notes,
      [
        "r has no versions: line 1 assigns one of its fields, which changes it in place.",
        "x has no versions: line 2 takes its address, so a store through a pointer may change it.",
      ],
    );
    assert.match(
      pagesOf("var g; fun main() = { ‸g := 1; }")({ view: "ssa" }).notes[0],
      /g .* is a global/,
    );
  });

  it("shows what Teal's variables hold, in source order", () => {
    const page = pagesOf(`type Box(item); fun wrap(v) = { return new Box(v); }
      var last : int; fun main() = { ‸var b := wrap("s"); wrap(null); last := 1; return b; }`);
    assert.deepEqual(
      rowsIn(page({ view: "types" })).filter((row) => !row.startsWith("Box")),
      [
        "wrap : (any) -> any|returns an object of `Box`",
        "wrap.v : any|a string or null",
        "last : int|an integer",
        "main : () -> any|returns an object of `Box`",
        "main.b : any|an object of `Box`",
      ],
    );
  });
});

describe("the explorer's work", () => {
  const pausesOf = (work) => [...work].length;

  it("is kept when a request is dropped, and is not done twice", () => {
    const intervals = analysisNamed("intervals");
    const points = (workbook: Workbook) => finish(workbook.run(intervals)).points("main");
    const text = LOOP.replace("‸", "");
    const whole = pausesOf(points(new Workbook(subjectOf(text), Infinity)));
    const workbook = new Workbook(subjectOf(text), Infinity);
    const dropped = points(workbook);
    for (let pause = 0; pause < 5; pause++) dropped.next();
    assert.deepEqual([pausesOf(points(workbook)), pausesOf(points(workbook))], [whole - 5, 0]);
  });

  it("stops at its budget, however often it is asked for", () => {
    const subject = subjectOf(LOOP.replace("‸", ""));
    const solve = (budget: number) =>
      finish(finish(new Workbook(subject, budget).run(analysisNamed("sign"))).points("main"));
    for (let attempt = 0; attempt < 5; attempt++) assert.throws(() => solve(10), OverBudget);
    assert.equal(solve(1000).length, 7);
  });
});

describe("exported tables", () => {
  const { tables } = pagesOf('fun main() = { var a_b; ‸a_b := "|<b>%$"; return a_b; }')({
    "flow.analysis": "liveness",
    "flow.show": "rounds",
  });

  it("are Markdown, with changes in bold and the program's text as text", () => {
    const rows = written(tables, "markdown").split("\n");
    assert.equal(rows[0], "|  | before, in round | 0 | 1 | 2 |");
    assert.ok(rows[4].includes('a\\_b := "\\|\\<b\\>%\\$'), rows[4]);
    assert.equal(rows[5], "| 1 | return a\\_b | {} | {**a\\_b**} | {a\\_b} |");
  });

  it("are LaTeX in plain ASCII, with changes underlined", () => {
    const latex = written(tables, "latex");
    assert.match(
      latex,
      /^\\begin\{tabular\}\{rl\|l\|l\|l\}[^]*\\%\\\$[^]*\\underline\{a[^]*\\end\{tabular\}\n$/,
    );
    const equations = written(pagesOf(LOOP)({ "flow.show": "constraints" }).tables, "latex");
    assert.match(equations, /\$\[\\!\[\$i = 0\$\]\\!\]\$ = .*\$\\mapsto\$/);
    const row = { cells: [{ pieces: [{ text: "α₁₂ \\ {a_1 _2}" }] }] };
    const odd = written([{ columns: [{ title: "", style: "prose" }], rows: [row] }], "latex");
    assert.ok(odd.includes("$\\alpha _{12}$ $\\backslash$ \\{a\\_1 \\_2\\}"), odd);
    assert.doesNotMatch(equations, /[^\n -~]/);
  });
});
