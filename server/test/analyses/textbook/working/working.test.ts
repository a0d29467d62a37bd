import assert from "node:assert/strict";
import { ZERO_LABEL } from "../../../../src/analyses/flows/flows";
import { finish } from "../../../../src/solvers/work";
import { compile } from "../../../support/compile";
import { generateProgram } from "../../../support/generate";
import { runs } from "../../../support/runs";
import { answerOf } from "../dataflow/check";
import { constraintsOf, derivationOf, jsonOf, lines } from "./support";

const PROGRAMS = Number(process.env.TEALTIP_PROGRAMS ?? 4);
const SEEDS = Array.from({ length: PROGRAMS }, (_, seed) => seed);

const known = new Map();
function generated(language: "tip" | "teal", seed: number) {
  const key = `${language} ${seed}`;
  return (
    known.get(key) ?? known.set(key, compile(language, generateProgram(language, seed))).get(key)
  );
}

const LOOP =
  "main() { var x, y; x = input; y = 0; while (x > 1) { y = y + x; x = x - 1; } return y; }";

describe("the equations of available expressions", () => {
  const killsIn = (source: string) =>
    constraintsOf("available", source).flatMap((text) => text.split(" ↓ ").slice(1));

  it("name what a store changes, and no other part of the heap", () => {
    const source = `type Box(item);
      fun main() = { var b := new Box(1); var a := [1]; a[0] := a[0] + b.item * 2; }`;
    assert.deepEqual(killsIn(source), ["b", "a", "a[0]"]);
  });

  it("name a pointer to a variable, even to a caller's", () => {
    const source = `inc(p) { *p = *p + 1; return 0; }
      main() { var x, q; q = &x; x = 1; return *q + inc(q); }`;
    assert.deepEqual(killsIn(source), ["*p", "q", "{x, *q}", "{x, *q}"]);
  });
});

describe("the rounds", () => {
  const roundsOf = (name, options) =>
    jsonOf(name, LOOP, { rounds: true }, options).rounds.map(({ facts }) =>
      facts.map((set) => set.join("")).join("|"),
    );

  it("of the naive solver each use only the round before", () => {
    assert.deepEqual(roundsOf("liveness", { solver: "naive" }), [
      "||||||",
      "|||x|xy|x|y",
      "||x|xy|xy|x|y",
      "||x|xy|xy|xy|y",
      "||x|xy|xy|xy|y",
    ]);
  });

  it("are fewer if a round uses its own results", () => {
    assert.ok(
      roundsOf("reaching", { solver: "round-robin" }).length <
        roundsOf("reaching", { solver: "naive" }).length,
    );
  });

  for (const language of ["tip", "teal"] as const) {
    it(`end twice in the solution, for generated ${language}`, () => {
      const variants = [
        ["very-busy", "before", { solver: "naive" }],
        ["shape", "after", { solver: "round-robin" }],
        ["intervals", "after", { conditions: true, contexts: "call-strings" }],
      ] as const;
      for (const seed of SEEDS) {
        const [name, side, options] = variants[seed % variants.length];
        const { points, rounds, constraints } = jsonOf(
          name,
          generated(language, seed),
          { rounds: true, constraints: true },
          options,
        );
        const solution = points.map((point) => point[side]);
        assert.deepEqual(
          [rounds.at(-2).facts, rounds.at(-1).facts],
          [solution, solution],
          `${name} ${seed}`,
        );
        assert.ok(constraints.length >= points.length);
        assert.doesNotMatch(JSON.stringify(constraints), /undefined|, \)/);
      }
    });
  }
});

/** Solves Andersen's constraints from their text, as a student would. */
function solveByHand(constraints: string[]): Map<string, Set<string>> {
  const sets = new Map<string, Set<string>>();
  const set = (name: string) => sets.get(name) ?? sets.set(name, new Set()).get(name);
  const size = () => [...sets.values()].reduce((sum, { size }) => sum + size, 0);
  const apply = (text: string) => {
    for (const [, token, subset, to] of text.matchAll(/(?:^|∧ )(?:(\S+) ∈|(⟦.*?⟧) ⊆) (⟦.*?⟧)/g))
      for (const one of token ? [token] : [...set(subset)]) set(to).add(one);
  };
  for (let before = -1; before !== size();) {
    before = size();
    for (const constraint of constraints) {
      const [, token, variable, rest] = /^(\S+) ∈ (⟦.*?⟧) ⇒ (.*)/.exec(constraint) ?? [];
      if (!rest || set(variable).has(token)) apply(rest ?? constraint);
      const cells = token === "&α" ? [...set(variable)].filter((one) => one.startsWith("&")) : [];
      for (const cell of cells) apply(rest.replace("⟦α", `⟦${cell.slice(1)}`));
    }
  }
  return sets;
}

describe("a solver's steps", () => {
  it("end in what the written constraints give by hand, for generated Teal", () => {
    for (const seed of SEEDS) {
      const { constraints, solution } = finish(
        answerOf("andersen", generated("teal", seed)).result.derivation(
          generated("teal", seed).program.entry.procedure,
        ),
      );
      const byHand = solveByHand(constraints.map(({ text }) => text));
      for (const [name, { members }] of solution)
        assert.deepEqual(new Set(members), byHand.get(name) ?? new Set(), `${name} ${seed}`);
    }
  });

  it("are Andersen's tokens and edges", () => {
    const { steps, constraints } = derivationOf("andersen", "var p,q,a,b; q=&b; p=&a; *p=q;");
    assert.deepEqual(
      steps.map(({ event, constraint }) => `${event} by ${constraints[constraint].text}`),
      lines(`
        &b is put into ⟦q⟧ by &b ∈ ⟦q⟧
        &a is put into ⟦p⟧ by &a ∈ ⟦p⟧
        Since &a ∈ ⟦p⟧, the edge ⟦q⟧ ⊆ ⟦a⟧ is added by &α ∈ ⟦p⟧ ⇒ ⟦q⟧ ⊆ ⟦α⟧
        &b flows into ⟦a⟧ from ⟦q⟧ by &α ∈ ⟦p⟧ ⇒ ⟦q⟧ ⊆ ⟦α⟧`),
    );
    assert.deepEqual(
      steps.map(({ after }) => after.get("⟦a⟧")?.members),
      [undefined, undefined, [], ["&b"]],
    );
  });

  it("are Steensgaard's merges", () => {
    const { steps } = derivationOf("steensgaard", "var p,q,a,b; p=&a; q=&b; p=q;");
    assert.equal(steps[2].event, "Unifies {a} with {b}");
    assert.deepEqual(
      steps.map(({ after }) => after.get("pt(p)").members),
      [["a"], ["a"], ["a", "b"]],
    );
  });

  it("are the unifications of type inference, up to the clash", () => {
    const { steps, constraints } = derivationOf(
      "types",
      "main() { var x, p; p = alloc x; x = 1; return p; }",
    );
    assert.deepEqual(
      [...new Set(steps.map(({ after }) => after.get("⟦p⟧").term))],
      ["⟦p⟧", "↑⟦x⟧", "↑int"],
    );
    assert.equal(steps.at(-1).event, "↑int and int cannot be unified, so there is no solution");
    assert.deepEqual(
      constraints.filter(({ clashes }) => clashes).map(({ text }) => text),
      ["⟦p⟧ = int"],
    );
  });

  it("clash just where the editor finds a type error", () => {
    const sources = [
      "id(x) poly { return x; } main() { return *id(alloc id(1)); }",
      "id(x) { return x; } main() { return *id(alloc id(1)); }",
      "main() { var r; r = {a: 1}; return r.a; }",
      "main() { var r; r = {a: 1}; return r.b; }",
    ];
    const clashes = (source) =>
      derivationOf("types", source).constraints.some((one) => one.clashes);
    assert.deepEqual(sources.map(clashes), [false, true, false, true]);
    assert.deepEqual(
      sources.map((source) => jsonOf("types", source).typable),
      [true, false, true, false],
    );
  });

  it("keep two variables of one name apart", () => {
    const source = "f(x) { return x; } main() { var x, y; x = &y; y = f(x); return 0; }";
    assert.ok(constraintsOf("andersen", source).includes("⟦main.x⟧ ⊆ ⟦f.x⟧"));
    assert.ok(constraintsOf("types", source).includes("⟦f⟧ = (⟦f.x⟧) -> ⟦f.x⟧"));
  });
});

describe("the constraints of linear constants", () => {
  it("are the edge functions of a statement, composed", () => {
    const source =
      "f(a) { return a + 1; } main() { var x, y; x = input; y = 2 * (x + 3); x = 5 * f(y - 1); return x; }";
    assert.deepEqual(
      constraintsOf("linear-constants", source).filter((text) =>
        /^⟦(y =|x = 5|entry of f)/.test(text),
      ),
      lines(`
        ⟦y = 2 * (x + 3)⟧ = ⟦x = input⟧[y ↦ 2·⟦x = input⟧(x) + 6]
        ⟦x = 5 * f(y - 1)⟧ = ⟦y = 2 * (x + 3)⟧[x ↦ 5·⟦exit of f⟧(result)]
        ⟦entry of f⟧(a) ⊒ ⟦y = 2 * (x + 3)⟧(y) - 1`),
    );
  });
});

describe("generated code", () => {
  const listing = (name, source) => jsonOf(name, source).listing.map(({ text }) => text);

  it("is three-address code", () => {
    assert.deepEqual(
      listing("ir", "main(p) { while (*p > 0) { *p = *p - 1; } return p; }").map((text) =>
        text.trim().replace(/^\d+ +/, ""),
      ),
      [
        "main(p):",
        "entry",
        "skip",
        "%1 = load *p",
        "%2 = %1 > 0",
        "if %2 goto 5 else 9",
        "%3 = load *p",
        "%4 = %3 - 1",
        "store *p = %4",
        "goto 1",
        "skip",
        "return p",
        "exit",
      ],
    );
  });

  it("is TIP with one pointer operation or call in each statement", () => {
    const source =
      "f(a) { return a; } main() { var t1, p; p = &t1; while (**&p > f(1)) { var f; f = 0; *p = f; } return t1 + 1; }";
    assert.deepEqual(
      listing("normalized", source)
        .slice(3)
        .map((text) => text.trim())
        .join(" "),
      "main() { var t1, p, f_2, t2, t3, t4, t5, t6, t7; p = &t1; t2 = &p; t3 = *t2; t4 = *t3; t5 = 1; t6 = f(t5); " +
        "while (t4 > t6) { f_2 = 0; *p = f_2; t2 = &p; t3 = *t2; t4 = *t3; t5 = 1; t6 = f(t5); } t7 = t1 + 1; return t7; }",
    );
  });

  it("does, once normalised, what the program did", () => {
    let compared = 0;
    for (const seed of SEEDS) {
      const original = generated("tip", seed);
      const normal = compile("tip", listing("normalized", original).join("\n"));
      const errors = ({ root }) => [...new Set(root.diagnostics.map(({ code }) => code))];
      assert.deepEqual(errors(normal), errors(original), `${seed}`);
      const after = runs(normal, seed, { limits: { steps: 50_000 } });
      runs(original, seed).forEach((run, index) => {
        if (run.failure) return;
        compared++;
        assert.deepEqual(
          [after[index].failure, after[index].output],
          [undefined, run.output],
          `${seed}`,
        );
      });
    }
    assert.ok(compared > 0);
  });
});

describe("the supergraph", () => {
  const factsOf = (source, problem) =>
    jsonOf("supergraph", source, {}, { problem }).graph.nodes.map(
      ({ text, facts }) => `${text}: ${facts.filter((one) => one !== ZERO_LABEL).sort()}`,
    );

  it("has no fact before its variable exists, or after", () => {
    assert.deepEqual(
      factsOf(
        "main() { var a; a = input; if (a) { var b; output 1; } return a; }",
        "uninitialized",
      ),
      [
        "entry: ",
        "var a: ",
        "a = input: a",
        "a: ",
        "var b: ",
        "output 1: b",
        "return a: ",
        "exit: ",
      ],
    );
  });

  it("of liveness agrees with the dataflow analysis", () => {
    const { points } = jsonOf("liveness", LOOP);
    assert.deepEqual(
      factsOf(LOOP, "liveness").slice(1, -1),
      points.map(({ text, before }) => `${text}: ${before}`),
    );
  });

  it("of liveness goes through calls", () => {
    const source = `var g; var h; fun set(used, unused) = { g := used; }
      fun main() = { var a := 1; var b := 2; h := 3; set(a, b); return g + h; }`;
    assert.ok(factsOf(source, "liveness").includes("set(a, b): a,h"));
    assert.ok(factsOf(source, "liveness").includes("g := used: used"));
  });
});
