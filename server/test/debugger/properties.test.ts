import assert from "node:assert/strict";
import * as fc from "fast-check";
import * as Integer from "../../src/analyses/domains/integer";
import { mayBeNull } from "../../src/analyses/values";
import { Debuggee } from "../../src/debugger/debuggee";
import { Predictions } from "../../src/debugger/predictions";
import { Timeline } from "../../src/debugger/timeline";
import { abstractText, realText } from "../../src/debugger/value-text";
import { globalsOf, localsOf, partsOf, type Variable } from "../../src/debugger/variables";
import { MEGABYTE, reachableBytes } from "../../src/interpreter/limits";
import { finish } from "../../src/solvers/work";
import { compile, environmentOf } from "../support/compile";
import { generateInputs, generateProgram } from "../support/generate";
import { run, TEST_LIMITS } from "../support/runs";

const PROGRAMS = Number(process.env.TEALTIP_PROGRAMS ?? 5);

function timelineOf(language, text: string, options, seed = 0) {
  const debuggee = new Debuggee(compile(language, text), environmentOf());
  const { procedures, entry } = debuggee.compilation.program;
  const [input] = generateInputs(
    language,
    seed,
    procedures.get(entry.procedure).parameters.length,
    1,
  );
  const written = [];
  const console = { write: (piece) => written.push(piece), read: () => undefined };
  const timeline = new Timeline(debuggee, {
    console,
    input: input.stdin.split("\n"),
    arguments: input.arguments,
    ...options,
  });
  return { debuggee, timeline, input, written };
}

async function forPrograms(
  language,
  check: (subject: ReturnType<typeof timelineOf>, picks) => void,
) {
  const options = { limits: TEST_LIMITS, checkpointInterval: 3 };
  const property = fc.property(
    fc.noShrink(fc.noBias(fc.nat())),
    fc.noShrink(fc.constantFrom("general" as const, "heap" as const)),
    fc.noShrink(fc.array(fc.noBias(fc.nat()), { minLength: 8, maxLength: 8 })),
    (seed, theme, picks) =>
      check(timelineOf(language, generateProgram(language, seed, theme), options, seed), picks),
  );
  await fc.assert(property, { seed: 1, numRuns: PROGRAMS });
}

function unfolded(variables: Variable[], depth: number): Variable[] {
  if (depth === 0) return variables;
  return variables.flatMap((one) => [one, ...unfolded(partsOf(one, 0, 6), depth - 1)]);
}

function stopsOf(timeline: Timeline, visit: (moment: number) => void): void {
  finish(timeline.forward((point) => (point.isStop && visit(timeline.now), false)));
}

for (const language of ["tip", "teal"] as const) {
  describe(`the debugger, on ${PROGRAMS} random ${language} programs`, () => {
    it("finds each moment as it left it, and prints what a plain run prints", () =>
      forPrograms(language, ({ debuggee, timeline, input, written }, picks) => {
        const describeState = () => {
          const variables = globalsOf(debuggee, timeline.machine);
          for (let frame = timeline.machine.top; frame; frame = frame.caller) {
            variables.push(...localsOf(debuggee, frame));
          }
          return unfolded(variables, 2).map(({ name, value }) => `${name} = ${realText(value)}`);
        };
        const states = [];
        stopsOf(timeline, (moment) => states.push([moment, describeState()]));
        for (const pick of picks) {
          const [moment, state] = states[pick % states.length];
          finish(timeline.goTo(moment));
          assert.deepEqual([timeline.now, describeState()], [moment, state]);
        }
        finish(timeline.forward(() => false));
        const plain = run(debuggee.compilation, input, { limits: TEST_LIMITS, printResult: true });
        assert.deepEqual([timeline.now, written.join("")], [plain.steps, plain.output]);
      })).timeout(PROGRAMS * 1000);

    it("shows each real value inside its abstract one", () =>
      forPrograms(language, ({ debuggee, timeline }, picks) => {
        const predictions = new Predictions(debuggee.compilation.program);
        const moments = [];
        stopsOf(timeline, (moment) => moments.push(moment));
        for (const pick of picks.slice(0, 2)) {
          finish(timeline.goTo(moments[pick % moments.length]));
          const { top } = timeline.machine;
          const roots = [...localsOf(debuggee, top), ...globalsOf(debuggee, timeline.machine)];
          const variables = unfolded(roots, 2).filter(({ value }) => value !== undefined);
          const probes = variables.map(({ probe }) => probe);
          finish(predictions.at(top.procedure, top.node, probes)).forEach((abstract, at) => {
            const { name, value } = variables[at];
            const claim = `${name} = ${realText(value)} ∈ ${abstractText(abstract)}`;
            const where = `at ${top.procedure.id}@${top.node} of\n${debuggee.compilation.root.text}`;
            const holds =
              typeof value === "bigint"
                ? Integer.contains(abstract.integer, value)
                : value === null
                  ? mayBeNull(abstract)
                  : abstractText(abstract).includes("{");
            assert.ok(holds, `${claim} ${where}`);
          });
        }
      })).timeout(PROGRAMS * 5000);
  });
}

describe("the history of a run", () => {
  it("has few checkpoints, and replays only a fraction of the way back", () => {
    const text = "main() { var i; i = 0; while (1) { i = i + 1; } return i; }";
    const { timeline } = timelineOf("tip", text, { checkpointInterval: 10 });
    finish(timeline.goTo(100_000));
    const moments = timeline.history.checkpoints.map(({ steps }) => steps);
    assert.ok(moments.length < 100, `${moments.length} checkpoints`);
    for (const [index, moment] of moments.slice(1).entries()) {
      assert.ok(moment - moments[index] <= Math.max(10, (100_000 - moment) / 6));
    }
  });

  it("lets go of old checkpoints that keep much garbage alive", () => {
    const text = "var a; fun main() = { while 1 { a := new array[int](1000); a[0] := 1; } }";
    const { timeline } = timelineOf("teal", text, { checkpointInterval: 5, limits: { memory: 1 } });
    finish(timeline.goTo(5000));
    const kept = timeline.history.checkpoints.flatMap(({ trail }) => [...trail.contents()]);
    assert.ok(reachableBytes(kept) < 0.6 * MEGABYTE);
    finish(timeline.goTo(20));
    assert.equal(timeline.now, 20);
  });
});
