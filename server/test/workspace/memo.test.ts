import assert from "node:assert/strict";
import { reuseIfEqual, structurallyEqual } from "../../src/ir/equality";
import { Memo } from "../../src/workspace/memo";

function counted() {
  const memo = new Memo();
  const counts = { computed: 0, asked: 0 };
  const scopeOf = (answers) => ({
    lookUp(question) {
      counts.asked++;
      return answers[question];
    },
  });
  const get = (key, input, scope) =>
    memo.get(key, input, scope, (recording) => {
      counts.computed++;
      return recording.lookUp("x");
    });
  return { memo, counts, scopeOf, get };
}

describe("Memo", () => {
  it("asks nothing of the very same scope", () => {
    const { counts, scopeOf, get } = counted();
    const scope = scopeOf({ x: 1 });
    assert.deepEqual([get("f", 0, scope), get("f", 0, scope)], [1, 1]);
    assert.deepEqual(counts, { computed: 1, asked: 1 });
  });

  it("recomputes only if the input or an answer that it used changes", () => {
    const { counts, scopeOf, get } = counted();
    get("f", 0, scopeOf({ x: 1, y: 1 }));
    get("f", 0, scopeOf({ x: 1, y: 2 }));
    assert.equal(counts.computed, 1);
    assert.equal(get("f", 0, scopeOf({ x: 2 })), 2);
    get("f", 1, scopeOf({ x: 2 }));
    assert.equal(counts.computed, 3);
  });

  it("drops what a whole round did not use", () => {
    const { memo, counts, scopeOf, get } = counted();
    const scope = scopeOf({ x: 1 });
    for (const round of [
      ["f", "g"],
      ["f", "f"],
      ["f", "g"],
    ]) {
      for (const key of round) get(key, 0, scope);
      memo.sweep();
    }
    assert.equal(counts.computed, 3);
  });
});

describe("structural equality", () => {
  it("compares plain data, and maps in order", () => {
    assert.ok(structurallyEqual({ a: [1n], b: undefined }, { a: [1n] }));
    assert.ok(!structurallyEqual({ a: [1n] }, { a: [1n], b: 0 }));
    assert.ok(!structurallyEqual([], {}));
    const entries = Object.entries({ a: 1, b: 2 });
    assert.ok(structurallyEqual(new Map(entries), new Map(entries)));
    assert.ok(!structurallyEqual(new Map(entries), new Map(entries.toReversed())));
  });

  it("hands out the old object for an equal new one", () => {
    const old = { a: 1 };
    assert.equal(reuseIfEqual(old, { a: 1 }), old);
    assert.deepEqual(reuseIfEqual(old, { a: 2 }), { a: 2 });
  });
});
