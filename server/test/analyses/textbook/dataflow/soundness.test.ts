// Runs generated programs, and holds each analysis to what the runs really do.

import assert from "node:assert/strict";
import type { Options } from "../../../../src/analyses/options";
import { Effects } from "../../../../src/analyses/textbook/dataflow/memory/effects";
import { Scope } from "../../../../src/analyses/textbook/dataflow/scope";
import { Expressions } from "../../../../src/analyses/textbook/dataflow/sets/expressions";
import type { Frame } from "../../../../src/interpreter/frame";
import type { Observer } from "../../../../src/interpreter/observer";
import type { Compilation } from "../../../../src/languages/compilation";
import { finish } from "../../../../src/solvers/work";
import { compile } from "../../../support/compile";
import { generateProgram } from "../../../support/generate";
import { runs } from "../../../support/runs";
import { answerOf } from "./check";

const PROGRAMS = Number(process.env.TEALTIP_PROGRAMS ?? 12);

const VARIANTS: Partial<Options>[] = [
  {},
  { conditions: true },
  { conditions: true, contexts: "functional", solver: "round-robin" },
  { conditions: true, contexts: "call-strings", k: 2, widening: "infinity", solver: "naive" },
];

const COVERS = {
  sign: (fact, value) => fact === "⊤" || fact === (value > 0n ? "+" : value < 0n ? "-" : "0"),
  constants: (fact, value) => fact === "⊤" || fact === `${value}`,
  intervals: (fact, value) => {
    const [, low, high] = /\[(.*), (.*)\]/.exec(fact) ?? [];
    return (
      !!low && (low === "-∞" || BigInt(low) <= value) && (high === "+∞" || value <= BigInt(high))
    );
  },
};

function memoized<Result>(compute: (id: string) => Result): (id: string) => Result {
  const known = new Map<string, Result>();
  return (id) => known.get(id) ?? known.set(id, compute(id)).get(id);
}

/** Calls `look` each time that a run starts a statement, with the facts before it and the variables' values. */
function watch(compilation: Compilation, name: string, options: Partial<Options>, look): Observer {
  const { result } = answerOf(name, compilation, options);
  const effects = finish(Effects.of(compilation));
  const scopeOf = memoized((id) => new Scope(effects, id));
  const pointsOf = memoized(
    (id) => new Map(finish(result.points(id)).map((one) => [one.statement, one])),
  );
  return {
    before({ frame, node }) {
      const scope = scopeOf(frame.procedure.id);
      const { statement } = scope.sourceMap.instructions[node];
      const first = scope.sourceMap.instructions.findIndex((one) => one.statement === statement);
      if (statement === undefined || node !== first) return;
      const variables = frame.procedure.variables.flatMap(({ inMemory }, variable) => {
        const shown = scope.variables.get(scope.locationOf(variable));
        const value = inMemory ? frame.cells[variable]?.content : frame.registers[variable];
        return shown === undefined ? [] : [[shown, value] as const];
      });
      look(pointsOf(frame.procedure.id).get(statement).before, new Map(variables), frame, scope);
    },
  };
}

/** A variable that is not live is overwritten with rubbish, which must not change what the run does. */
function spoilDeadVariables(live, variables, frame: Frame, scope: Scope): void {
  frame.procedure.variables.forEach(({ inMemory }, variable) => {
    const shown = scope.variables.get(scope.locationOf(variable));
    // An uninitialised variable has no value that could be live.
    if (variables.get(shown) === undefined || live.members.includes(shown)) return;
    if (!inMemory) frame.registers[variable] = "spoilt";
    // A store to a field needs the rest of its record, though it reads none of it.
    else if (typeof frame.cells[variable]?.content === "bigint")
      frame.cells[variable].content = "spoilt";
  });
}

/** An expression that is available has the value that it had when this call last computed it. */
function watchAvailable(compilation: Compilation, seen: () => void): () => Observer {
  const effects = finish(Effects.of(compilation));
  const expressionsOf = memoized((id) => new Expressions(new Scope(effects, id)));
  const available = new WeakMap<Frame, string[]>();
  const latest = new WeakMap<Frame, Map<number, unknown>>();
  const statements = watch(compilation, "available", {}, (facts, _, frame) =>
    available.set(frame, facts.members),
  );
  return () => ({
    before: statements.before,
    after({ frame, node }, { result }) {
      const expressions = expressionsOf(frame.procedure.id);
      const values = latest.get(frame) ?? latest.set(frame, new Map()).get(frame);
      const text = (expression: number) => expressions.texts.get(expression);
      for (const expression of expressions.computedAt(node)) {
        if (available.get(frame)?.includes(text(expression))) {
          assert.equal(result, values.get(expression), text(expression));
          seen();
        }
        values.set(expression, result);
      }
      if (frame.procedure.instructions[node].kind === "call") available.delete(frame);
    },
  });
}

for (const language of ["tip", "teal"] as const) {
  describe(`the dataflow analyses on generated ${language} programs`, () => {
    function forEachProgram(test: (compilation: Compilation, seed: number) => void): void {
      for (let seed = 1; seed <= PROGRAMS; seed++) {
        const text = generateProgram(language, seed);
        try {
          test(compile(language, text), seed);
        } catch (error) {
          throw new Error(`seed ${seed}:\n${text}`, { cause: error });
        }
      }
    }

    for (const [name, covers] of Object.entries(COVERS)) {
      it(`${name} covers every integer that a run has`, () => {
        let seen = 0;
        forEachProgram((compilation, seed) => {
          const observer = watch(
            compilation,
            name,
            VARIANTS[seed % VARIANTS.length],
            (facts, variables, frame) => {
              for (const [variable, value] of variables) {
                if (typeof value !== "bigint") continue;
                const fact = facts.values.get(variable);
                assert.ok(
                  covers(fact, value),
                  `${frame.procedure.name}.${variable} is ${value}, not ${fact}`,
                );
                seen++;
              }
            },
          );
          runs(compilation, seed, { observe: () => observer });
        });
        assert.ok(seen > PROGRAMS);
      });
    }

    it("an initialised variable has a value", () =>
      forEachProgram((compilation, seed) => {
        const observer = watch(compilation, "initialized", {}, (facts, variables) => {
          for (const [variable, value] of variables) {
            assert.ok(value !== undefined || !facts.members.includes(variable), variable);
          }
        });
        runs(compilation, seed, { observe: () => observer });
      }));

    it("a variable that is not live does not matter", () =>
      forEachProgram((compilation, seed) => {
        const observer = watch(compilation, "liveness", {}, spoilDeadVariables);
        const outputs = (options) =>
          runs(compilation, seed, options).map(({ output, failure }) => [
            output,
            failure?.at,
            failure?.kind,
          ]);
        const honest = outputs({});
        const spoilt = outputs({ observe: () => observer });
        assert.deepEqual(spoilt, honest);
      }));

    it("an available expression has not changed", () => {
      let seen = 0;
      forEachProgram((compilation, seed) => {
        runs(compilation, seed, { observe: watchAvailable(compilation, () => seen++) });
      });
      assert.ok(seen > 0);
    });
  });
}
