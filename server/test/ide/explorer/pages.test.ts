import assert from "node:assert/strict";
import { instance, type Viz } from "@viz-js/viz";
import { toDot } from "../../../src/ide/explorer/drawings/dot";
import { paletteFrom, PRINT_PALETTE } from "../../../src/ide/explorer/drawings/palette";
import type { Page } from "../../../src/ide/explorer/page";
import { edgesIn, nodeIn, pagesOf, rowsIn } from "./support";

/** Every choice of view, analysis and display. */
function everyChoice(page: ReturnType<typeof pagesOf>): Record<string, string>[] {
  return page()
    .controls[0].options.flatMap(({ value: view }) => {
      const menu = page({ view }).controls.find(({ label }) => label === "Analysis");
      return menu ? menu.options.map(({ value }) => ({ view, [menu.key]: value })) : [{ view }];
    })
    .flatMap((choices) => {
      const menu = page(choices).controls.find(({ label }) => label === "Show");
      return menu
        ? menu.options.map(({ value }) => ({ ...choices, [menu.key]: value }))
        : [choices];
    });
}

const LOOP = `other() { return 1; }
main() {
  var i;
  i = 0;
  while (i < 3 * 4) { ‸i = i + 1; }
  return i;
}`;

describe("the explorer's pages", () => {
  it("draws the function at the cursor with its facts", () => {
    const page = pagesOf(LOOP)({ conditions: "on" });
    assert.deepEqual(nodeIn(page, "i = i + 1").below, ["i ↦ [1, 12]"]);
    assert.equal(page.current, nodeIn(page, "i = i + 1").id);
    assert.equal(nodeIn(page, "return 1"), undefined);
  });

  it("puts a backward analysis's facts above the statement", () => {
    const { above, below } = nodeIn(pagesOf(LOOP)({ "flow.analysis": "liveness" }), "i = 0");
    assert.deepEqual([above, below], [["{}"], []]);
  });

  it("offers only the variants that an analysis has, and ignores choices that are not on offer", () => {
    const { controls } = pagesOf(LOOP)({ "flow.analysis": "liveness", solver: "constructor" });
    assert.deepEqual(
      controls.map(({ value }) => value),
      ["flow", "liveness", "worklist", "graph"],
    );
  });

  it("steps through widening and narrowing", () => {
    const page = pagesOf(LOOP);
    const { last } = page({ conditions: "on" }).stepper;
    const steps = Array.from({ length: last }, (_, step) => page({ conditions: "on" }, step));
    const struck = steps.filter((one) => nodeIn(one, "i < 3 * 4").mark === "widened");
    assert.deepEqual(
      struck.map(({ stepper }) => stepper.description),
      [
        "Round 2, before i < 3 * 4: widened i: [0, 0] → [0, 1]",
        "Round 3, before i < 3 * 4: widened i: [0, 1] → [0, 3]",
        "Round 4, before i < 3 * 4: widened i: [0, 3] → [0, 4]",
        "Round 5, before i < 3 * 4: widened i: [0, 4] → [0, +∞]",
        "Round 6, before i < 3 * 4: narrowed i: [0, +∞] → [0, 12]",
      ],
    );
    assert.deepEqual(steps[3].stepper.worklist, ["i < 3 * 4", "i = i + 1", "return i", "exit"]);
    assert.deepEqual(steps.at(-1).stepper.worklist, []);
  });

  it("takes fewer steps with a better solver", () => {
    const [naive, roundRobin, worklist] = ["naive", "round-robin", "worklist"].map(
      (solver) => pagesOf(LOOP)({ solver, "flow.analysis": "reaching" }).stepper.last,
    );
    assert.ok(naive > roundRobin && roundRobin > worklist, `${naive} ${roundRobin} ${worklist}`);
  });

  it("numbers versions in SSA form", () => {
    const page = pagesOf(LOOP)({ view: "ssa" });
    assert.deepEqual(nodeIn(page, "i₂ < 3 * 4").above, ["i₂ = φ(i₁, i₃)"]);
    assert.ok(nodeIn(page, "i₃ = i₂ + 1"));
  });

  it("marks the call edges that an algorithm removes", () => {
    const page = pagesOf(`class A = { fun m() = return 1; }
      class B <: A = { fun m() = return 2; }
      fun main() = { var a : A := new A(); ‸return a.m(); }`);
    const by = (name: string, baseline: string) =>
      page({ view: "calls", "calls.analysis": name, baseline });
    assert.deepEqual(edgesIn(by("rta", "cha"), "removed"), ["main → B.m"]);
    assert.deepEqual(edgesIn(by("cha", "rta"), "added"), ["main → B.m"]);
    assert.deepEqual(edgesIn(by("cha", "cha"), "removed"), []);
  });

  it("draws the shape graph after the statement at the cursor", () => {
    const page = pagesOf("main() { var p, a, b; p = &a; ‸p = &b; return 0; }");
    const by = (name: string) => edgesIn(page({ view: "pointers", "pointers.analysis": name }));
    assert.deepEqual(by("shape"), ["main.p → main.b"]);
    assert.deepEqual(by("andersen"), ["main.p → main.a", "main.p → main.b"]);
  });

  it("keeps callers' cells apart in the editor's points-to graph", () => {
    const page = pagesOf(`set(to, v) { *to = v; return 0; }
      main() { var p, q, a, b; ‸set(&p, &a); set(&q, &b); return 0; }`);
    const edges = edgesIn(page({ view: "pointers", "pointers.analysis": "points-to" }));
    assert.deepEqual(
      edges.filter((edge) => edge.startsWith("main")),
      ["main.p → main.a", "main.q → main.b"],
    );
  });

  it("marks a finding's path through the supergraph", () => {
    const page = pagesOf(`none() { return null; }
      main() { var p, q; p = none(); q = p; ‸return *q; }`);
    assert.deepEqual(edgesIn(page({ view: "supergraph" }), "path").sort(), [
      "0 at return null → result at exit",
      "p at q = p → q at return *q",
      "result at exit → p at q = p",
    ]);
    assert.deepEqual(edgesIn(page({ view: "supergraph", finding: "none" }), "path"), []);
  });

  it("cuts a large graph to the cursor's neighbourhood, and says so", () => {
    const body = Array.from({ length: 300 }, (_, n) => `${n === 200 ? "‸" : ""}x = ${n};`);
    const page = pagesOf(`main() { var x; ${body.join(" ")} return x; }`)({ "flow.show": "graph" });
    assert.deepEqual(page.notes, ["Showing the 50 of 304 nodes nearest to the cursor."]);
    assert.ok(nodeIn(page, "x = 180") && nodeIn(page, "x = 220") && !nodeIn(page, "x = 100"));
  });

  it("says so if there is no function", () => {
    assert.match(pagesOf("‸")().notes[0], /no function/);
  });
});

describe("the explorer's DOT", () => {
  let graphviz: Viz;
  before(async () => (graphviz = await instance()));
  const svgOf = ({ drawing }: Page) =>
    graphviz.renderString(toDot(drawing, PRINT_PALETTE), { format: "svg" });

  const PROGRAMS = {
    "a TIP program":
      "f(p) { return *p; } main() { var g; g = f; while (input) {} ‸return g(null); }",
    "a broken TIP program": "f(a { return a; } main() { var x; x = = 1; ‸return f(y); }",
    "a Teal program": `var __proto__; class C(v) = { var w := [v]; fun m(); }
      fun main() = { for x in new C(1).w { ‸__proto__ := x.m(); } return 0; print(1); }`,
  };
  for (const [name, source] of Object.entries(PROGRAMS)) {
    it(`is laid out for every view and analysis of ${name}`, () => {
      const page = pagesOf(source);
      for (const choices of everyChoice(page)) {
        for (const step of [undefined, 2]) {
          const shown = page(choices, step);
          if (shown.tables) {
            assert.doesNotMatch(
              rowsIn(shown).join(),
              /undefined|NaN|\[object/,
              JSON.stringify(choices),
            );
          } else {
            const ids = svgOf(shown).match(/<g id="n\d+"/g) ?? [];
            assert.equal(ids.length, shown.drawing.nodes.length, JSON.stringify(choices));
          }
        }
      }
    });
  }

  for (const text of ["<script>x()</script>&lt;", '\\"]; a -> b [URL=x]; }', "\\N \\G \\l >>"]) {
    it(`shows ${text} as plain text`, () => {
      const page = pagesOf(`fun main() = { var s; ‸s := "${text}"; }`);
      for (const choices of [{ "flow.analysis": "reaching" }, { view: "supergraph" }]) {
        const svg = svgOf(page(choices));
        const shown = [...svg.matchAll(/<text[^>]*>([^<]*)<\/text>/g)].map((match) =>
          match[1].replace(
            /&(#?\w+);/g,
            (_, name) =>
              ({ lt: "<", gt: ">", amp: "&", quot: '"' })[name] ??
              String.fromCharCode(name.slice(1)),
          ),
        );
        assert.ok(shown.includes(`s := "${text}"`), shown.join("\n"));
        assert.doesNotMatch(svg, /<script|<a /);
      }
    });
  }

  it("takes nothing but colours from a client", () => {
    const palette = paletteFrom({ ink: '#000000" URL="x', paper: "#101010" });
    assert.deepEqual(palette, { ...PRINT_PALETTE, paper: "#101010" });
  });
});
