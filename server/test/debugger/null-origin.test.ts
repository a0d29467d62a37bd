import assert from "node:assert/strict";
import { Debuggee } from "../../src/debugger/debuggee";
import { Debugger } from "../../src/debugger/debugger";
import { finish } from "../../src/solvers/work";
import { compile, environmentOf } from "../support/compile";

/** Runs to the failure and goes back to the null. Counts the steps that this replays. */
function goBack(language, text: string, checkpointInterval: number) {
  const debuggee = new Debuggee(compile(language, text), environmentOf());
  const console = { write: () => undefined, read: () => undefined };
  const run = new Debugger(debuggee, { console, input: [], checkpointInterval });
  finish(run.start(false));
  assert.ok(run.hasFailedOnNull, run.failure?.message);

  const { timeline } = run;
  const { machine, now: length } = timeline;
  const step = machine.step.bind(machine);
  let replayed = 0;
  machine.step = (frame) => (replayed++, step(frame));
  finish(run.backToNull());
  const { start } = timeline.pointOf(machine.top).span;
  return { line: text.slice(start).split("\n")[0], replayed, length };
}

const JOURNEYS = [
  [
    "tip",
    "records, pointers to locals, the heap and calls",
    `pick(first, second) { return second; }
    put(place, value) { *place = value; return 0; }
    main() { var p, q, r, box, f, done;
      q = null;
      p = null; // made
      f = pick;
      r = {left: q, right: f(q, p)};
      box = alloc r;
      (*box).left = null;
      r = *box;
      done = put(&q, r.right);
      p = null;
      return *q; }`,
  ],
  [
    "tip",
    "a variable that held another null before",
    `main() { var p, i;
      p = null; i = 0;
      while (5 > i) { i = i + 1; }
      p = null; // made
      while (9 > i) { i = i + 1; }
      return *p; }`,
  ],
  [
    "tip",
    "the returns of a recursion",
    `down(n) { var p; p = null;
      if (n > 0) { p = down(n - 1); } else {
        p = null; // made
      }
      return p; }
    main() { return *down(4); }`,
  ],
  [
    "teal",
    "a literal result, fields, elements and a global",
    `type Pair(left, right); var kept;
    fun nothing() = {
      return null; // made
    }
    fun main() = {
      var pair := new Pair(null, nothing());
      var all := [null, pair.right, null];
      all[2] := null;
      kept := all[1];
      pair.left := kept;
      pair.right := null;
      return pair.left.left; }`,
  ],
  [
    "teal",
    "an element that was never written",
    `fun main() = {
      var other := new array[any](3);
      var all := new array[any](3); // made
      all[0] := null; other[1] := null;
      return all[1][0]; }`,
  ],
];

describe("going back to a null", () => {
  for (const [language, way, text] of JOURNEYS) {
    it(`follows it through ${way}, wherever the checkpoints fall`, () => {
      for (const interval of [1, 2, 3, 7, 1000]) {
        assert.match(goBack(language, text, interval).line, /\/\/ made$/);
      }
    });
  }

  it("replays little of a long run in which the null lay still", () => {
    const text = `fun main() = { var all := new array[any](2); var i := 0;
      var old := null; // made
      while i < 10000 { i := i + 1; }
      all[0] := old;
      while i < 20000 { all[1] := null; i := i + 1; }
      return all[0][0]; }`;
    const { line, replayed, length } = goBack("teal", text, 100);
    assert.match(line, /\/\/ made$/);
    assert.ok(replayed < length / 3, `${replayed} of ${length} steps`);
  });
});
