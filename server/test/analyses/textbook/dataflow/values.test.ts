import assert from "node:assert/strict";
import { finish } from "../../../../src/solvers/work";
import { answerOf, check } from "./check";

describe("sign analysis", () => {
  it("uses the flat lattice and the book's tables", () =>
    check(
      "sign",
      `main() {
        var a, b, c;       // after a ↦ ⊤
        a = 3;
        b = 0 - a;         // after a ↦ +, b ↦ -
        c = b * b;         // after c ↦ +
        c = a / a;         // after c ↦ ⊤
        c = b > a;         // after c ↦ 0
        if (input) c = 1;
        return c;          // before c ↦ ⊤
      }`,
    ));

  const TWO_CALLS = (first: string, second: string) => `
      same(v) { return v; }
      wrap(w) { return same(w); }
      main() {
        var a, b;
        a = wrap(0);
        b = wrap(5);       // after a ↦ ${first}, b ↦ ${second}
        return 0;
      }`;
  it("merges calls without contexts", () => check("sign", TWO_CALLS("⊤", "⊤")));
  it("merges them in a wrapper with k = 1", () =>
    check("sign", TWO_CALLS("⊤", "⊤"), { contexts: "call-strings", k: 1 }));
  it("keeps them apart with k = 2", () =>
    check("sign", TWO_CALLS("0", "+"), { contexts: "call-strings", k: 2 }));
  it("keeps them apart with functional contexts", () =>
    check("sign", TWO_CALLS("0", "+"), { contexts: "functional" }));
});

describe("constant propagation", () => {
  it("follows pointers, the heap and function values", () =>
    check(
      "constants",
      `set(p, v) { *p = v; return 0; }
      main() {
        var x, y, h, f;
        x = 1; f = set;
        y = f(&x, 7);      // after x ↦ 7, y ↦ 0
        h = alloc 4;
        y = *h * x;        // after y ↦ 28
        return y;
      }`,
    ));

  it("follows globals, which start as null", () =>
    check(
      "constants",
      `var g;
      fun set() = { g := 2; }
      fun main() = {
        set();             // before g ↦ ⊤
        print(g);          // before g ↦ 2
      }`,
    ));

  it("analyses an uncalled function, which adds nothing to the rest", () =>
    check(
      "constants",
      `twice(n) {
        return n * 2;      // before n ↦ 4
      }
      unused(m) {
        var k;
        k = twice(3);      // after m ↦ ⊤, k ↦ 6
        return k;
      }
      main() { return twice(4); }`,
    ));

  it("does not take the frames of a recursion for one", () =>
    check(
      "constants",
      `f(p, n) {
        var x;
        x = n;
        if (n > 0) { n = f(&x, 0); } else { x = 5; }
        n = *p;            // after n ↦ ⊤
        return n;
      }
      main() { var y; y = 5; return f(&y, 1); }`,
      { contexts: "functional" },
    ));

  it("ends on endless functional contexts, and says so", () => {
    const source =
      "up(n) { var r; r = n; if (input) r = up(n + 1); return r; } main() { return up(0); }";
    const { result } = answerOf("constants", source, { contexts: "functional" });
    assert.equal(finish(result.points("up")).at(-1).before.values.get("r"), "⊤");
    assert.match(result.notes().join(), /up beyond the first 100 contexts/);
  });
});

describe("interval analysis", () => {
  const COUNTING = (last: string) => `main() {
      var i;
      i = 0;
      while (i < 3 * 4) { i = i + 1; }
      return i;            // before i ↦ ${last}
    }`;
  it("ignores conditions by default", () => check("intervals", COUNTING("[0, +∞]")));
  for (const solver of ["naive", "round-robin", "worklist"] as const) {
    it(`narrows with the ${solver} solver`, () =>
      check("intervals", COUNTING("[12, 12]"), { conditions: true, solver }));
  }
  it("overshoots without narrowing", () =>
    check("intervals", COUNTING("[12, +∞]"), { conditions: true, narrowing: false }));
  it("is exact without widening", () =>
    check("intervals", COUNTING("[12, 12]"), {
      conditions: true,
      narrowing: false,
      widening: "none",
    }));

  it("widens in the end even when told not to, and says so", () => {
    check("intervals", COUNTING("[0, +∞]"), { widening: "none" });
    const { result } = answerOf("intervals", COUNTING(""), { widening: "none" });
    finish(result.points("main"));
    assert.match(result.notes().join(), /still growing after 200 rounds/);
  });

  const CAPPED = (last: string) => `main() {
      var y;
      y = 0;
      while (input) { if (9 > y) { y = y + 1; } }
      return y;            // before y ↦ ${last}
    }`;
  it("stops at a threshold", () => check("intervals", CAPPED("[0, 9]"), { conditions: true }));
  it("goes past it without thresholds", () =>
    check("intervals", CAPPED("[0, +∞]"), { conditions: true, widening: "infinity" }));

  it("learns from and, not and assert, and finds dead branches", () =>
    check(
      "intervals",
      `fun main() = {
        var n := string_to_int(read());
        if n >= 1 and not (n > 5) {
          print(n);        // before n ↦ [1, 5]
          if n == 9 {
            print(n);      // before n ↦ ⊥
          }
        }
        assert n < 0;
        print(n);          // before n ↦ [-∞, -1]
      }`,
      { conditions: true },
    ));

  it("ends when calls feed each other without a loop", () =>
    check(
      "intervals",
      `next(n) { return n + 1; }
      main() {
        var x;
        x = next(next(0)); // after x ↦ [1, +∞]
        return x;
      }`,
    ));

  it("follows a chain of 3,000 calls", () => {
    const chain = Array.from({ length: 3000 }, (_, n) => `f${n}(x) { return f${n + 1}(x + 1); }`);
    const source = `${chain.join("\n")} f3000(x) { return x; } main() { var r; r = f0(0); return r; }`;
    const { result } = answerOf("intervals", source);
    assert.equal(finish(result.points("main")).at(-1).before.values.get("r"), "[3000, 3000]");
  });
});

describe("taint analysis", () => {
  it("follows data, and not control", () =>
    check(
      "taint",
      `main() {
        var a, b, c;
        a = input;
        b = a * 2;         // after {a, b}
        if (a) c = 1; else c = 2;
        a = 0;             // after {b}
        output c;          // no remark
        output b + c;      // remark may print input
        return 0;
      }`,
    ));

  it("follows calls, fields and arrays", () =>
    check(
      "taint",
      `type Pair(secret, open);
      fun hide(s) = return new Pair(concat(s, "!"), "hello");
      fun main() = {
        var pair := hide(read());
        print(pair.open);        // no remark
        print([[pair.secret]]);  // remark may print input
      }`,
    ));
});
