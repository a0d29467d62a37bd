// What happens once a budget is spent. Random programs check that it is sound: see soundness.test.ts.

import assert from "node:assert/strict";
import { linkingChain, rebuiltTree } from "../../../bench/shapes";
import { EditedProgram, hoverAt, lineAt } from "../../support/edited-program";
import { check } from "./oracle";

const NO_BUDGET = 1e-6;

function spent(language, text) {
  const version = new EditedProgram(language, { budgetScale: NO_BUDGET }).update(text);
  const [main] = [...version.values.graph.keys()].filter((one) => one.procedure.endsWith("main"));
  assert.ok(main.input.isFallback, "`main` was not given up");
  return version;
}

function findingsOf({ diagnostics, text }) {
  return diagnostics
    .filter(({ severity }) => severity !== "hint")
    .map(({ code, span }) => `${lineAt(text, span.start)}: ${code}`);
}

function contextCounts({ values, compilation }) {
  return [...compilation.program.procedures.keys()].map((id) => values.contextsOf(id).length);
}

describe("the fallback", () => {
  const withMain = (lines) => `${lines.join("\n")}\nfun main(n : int) = { return work(n); }`;

  it("takes a recursion over many classes with one context for each method", () => {
    const text = withMain(rebuiltTree(20)("teal"));
    const version = new EditedProgram("teal").update(text);
    assert.ok(contextCounts(version).every((count) => count <= 2));
    assert.ok(version.diagnostics.some(({ code }) => code === "analysis-limit"));
  });

  it("takes calls that double at each level and link many classes", () => {
    const text = withMain(linkingChain(12, 8)("teal"));
    const version = new EditedProgram("teal").update(text);
    assert.ok(version.values.overBudget.size > 0);
    assert.deepEqual(findingsOf(version), []);
  });

  it("leaves the code around a costly call its precision", () => {
    const text = `${rebuiltTree(12)("teal").join("\n")}
      fun squares(n : int) = {
        var a := new array[int](n);
        var i := 0;
        while i < n { a[i] := i * i; i := i + 1; }
        return a;
      }
      fun main(n : int) = {
        print(parse(n).derive().simplify());
        if n < 1 { return 0; }
        return squares(n)[n - 1] + 1;
      }`;
    const { values, diagnostics } = new EditedProgram("teal").update(text, {
      settings: { strict: true },
    });
    assert.ok(values.overBudget.size > 0);
    const below = diagnostics.filter(({ span }) => span.start > text.indexOf("fun squares"));
    assert.deepEqual(below, []);
  });

  it("finds a null that one function stores and another uses, and says why it has no path", () => {
    const version = spent(
      "teal",
      `class Box(item) = { fun clear() = { item := null; return 0; } }
      fun use(box) = { return box.item[0]; }
      fun main() = { var box := new Box([1]); box.clear(); return use(box); }`,
    );
    assert.deepEqual(findingsOf(version), ["2: null-dereference"]);
    const { message } = version.diagnostics.find(({ code }) => code === "null-dereference");
    assert.match(message, /a null in memory that was too costly to follow/);
  });

  it("forgets that an array is full once a callee may have made a hole", () => {
    const text = `fun punch(a) = { a[0] := null; return 0; }
      fun main() = { var a := [1, 2]; punch(a); return a[0] + 1; }`;
    assert.deepEqual(findingsOf(spent("teal", text)), ["2: null-operand"]);
  });

  it("keeps guards, in a function and across a call", () => {
    const text = `type Link(value, next);
      fun second(list) = { return list.next.value; }
      fun main() = {
        var list := new Link(1, new Link(2, null));
        if list.next != null { return list.next.value + second(list); }
        return 0;
      }`;
    assert.deepEqual(findingsOf(spent("teal", text)), []);
    const unguarded = text.replace("return 0;", "return second(list);");
    assert.deepEqual(findingsOf(spent("teal", unguarded)), ["2: null-dereference"]);
  });

  it("keeps a guard across a call whose receiver an early pass did not know", () => {
    const text = `var found; type Holder(item);
      class Item = { fun size() = { return 0; } }
      fun fill(holder) = { holder.item := new Item(); return 0; }
      fun measure(holder) = { return holder.item.size(); }
      fun main(n : int) = {
        var holder := new Holder(7);
        if n > 0 { found := [1]; }
        if found != null { measure(holder); print(found[0]); }
        return fill(holder);
      }`;
    assert.ok(!findingsOf(spent("teal", text)).includes("8: null-dereference"));
  });

  it("sees what a callee has made in the same pass", () => {
    const visitsFor = (steps) => {
      const ranks = Array.from({ length: steps }, (_, rank) => rank);
      const makers = ranks.map(
        (rank) => `type T${rank}(v); fun make${rank}(x) = { return new T${rank}(x); }`,
      );
      const calls = ranks.map((rank) => `x := make${rank}(x).v;`);
      const text = `${makers.join("\n")} fun main(x) = { ${calls.join(" ")} return x; }`;
      return spent("teal", text).log.visited;
    };
    assert.ok(visitsFor(40) < 2.2 * visitsFor(20));
  });

  it("lets a callee see the stores of a caller that never returns", () => {
    const text = `use(p) { return **p; }
      main() { var p; p = alloc alloc 1; *p = null; output use(p); error 1; return 0; }`;
    assert.deepEqual(findingsOf(spent("tip", text)), ["1: null-dereference"]);
  });

  describe("knows what is assigned before it can be read", () => {
    const using = (body) => `class Stack = { ${body} fun top() = { return items[0]; } }
      fun main() = { return new Stack().top(); }`;

    it("in a constructor", () => {
      assert.deepEqual(findingsOf(spent("teal", using("var items := [1];"))), []);
    });

    it("unless the constructor lets `self` out first", () => {
      const text = using("var first := self.top(); var items := [1];");
      assert.deepEqual(findingsOf(spent("teal", text)), ["1: null-dereference"]);
    });

    it("in a variable whose address is taken", () => {
      const text = `bump(p) { *p = *p + 1; return 0; }
        main() { var x, y; x = 0; y = bump(&x); return x + y; }`;
      assert.deepEqual(findingsOf(spent("tip", text)), []);
      assert.deepEqual(findingsOf(spent("tip", text.replace("x = 0;", ""))), [
        "1: uninitialized",
        "2: uninitialized",
      ]);
    });
  });

  it("finds an address that escapes", () => {
    const text = `leak() { var x; x = 1; return &x; }
      main() { return *leak(); }`;
    assert.deepEqual(findingsOf(spent("tip", text)), ["1: escaping-address"]);
  });

  describe("with pointers to an integer and into a record", () => {
    const swap = `swap(p, n) { var old; old = *p; *p = n; if (n > 0) { n = swap(p, n - 1); } *p = old; return old; }
      main(n) { var a, r; a = 1; r = {count: 5}; return swap(&a, n) + swap(&r.count, n) + r.count; }`;

    it("keeps the two apart", () => {
      const version = new EditedProgram("tip", { budgetScale: 0.005 }).update(swap);
      assert.deepEqual([...version.values.overBudget.keys()], ["swap"]);
      assert.doesNotMatch(hoverAt(version, swap.lastIndexOf("old;")), /record/);
    });

    it("covers the integers if a summary has mixed them", () => {
      const text = `${swap.split("\n")[0]}
        main(n) {
          var i, p; p = alloc 1; i = 0;
          while (3 > i) { if (input) { p = box(1); } else { p = &(*box({count: 5})).count; } i = i + 1; }
          return swap(p, n);
        }
        box(x) poly { return alloc x; }`;
      check("tip", text, 1, NO_BUDGET);
    });
  });

  it("still gives signs and allocation sites", () => {
    const text = `make(n) { return alloc n; }
      main() { var p, q; p = make(1); q = make(5); return *p + *q; }`;
    const version = spent("tip", text);
    assert.match(hoverAt(version, text.indexOf("n; }")), /\[1, \+∞\]/);
    assert.match(hoverAt(version, text.indexOf("p + ")), /Points to .*alloc@1:18/);
  });

  describe("covers, for an ordinary caller,", () => {
    /** `busy` spends the budget, so `main` stays ordinary and its later calls of it fall back. */
    const around = (body, rest) => `busy(p, q, n) {
        var i; i = 0;
        while (n > i) { ${"output i;".repeat(40)} i = i + 1; }
        if (n > 0) { i = busy(p, q, n - 1); }
        ${body}
        return 0;
      }
      ${rest}
      set(p, q) { *p = q; return 0; }
      get(p) { return *p; }
      fresh(p) { *p = alloc null; return 0; }`;
    const analyzed = (text) => {
      const version = new EditedProgram("tip", { budgetScale: 0.005 }).update(text);
      assert.ok(version.values.overBudget.get("busy") && !version.values.overBudget.get("main"));
      check("tip", text, 1, 0.005);
      return version;
    };

    it("a null that a callee of its callee writes", () => {
      const main = "main(n) { var p; p = alloc alloc 1; n = busy(p, null, n); return **p; }";
      assert.deepEqual(findingsOf(analyzed(around("i = set(p, q);", main))), [
        "8: null-dereference",
      ]);
    });

    it("a null in a cell that is made there", () => {
      const main = "main(n) { var p; p = alloc alloc alloc 1; n = busy(p, null, n); return ***p; }";
      assert.deepEqual(findingsOf(analyzed(around("i = fresh(p);", main))), [
        "8: null-dereference",
      ]);
    });

    it("a store that is read only there", () => {
      const main = "main(n) { var p; p = alloc 0; *p = 1; return busy(p, null, n); }";
      const { diagnostics, text } = analyzed(around("output get(p);", main));
      const inMain = diagnostics.filter(({ span }) => lineAt(text, span.start) === 8);
      assert.deepEqual(inMain, []);
    });

    it("an address that is stored there", () => {
      const rest = `lend(p, n) { var x; x = 1; return busy(p, &x, n); }
        main(n) { var p; p = alloc alloc 1; return lend(p, n); }`;
      assert.deepEqual(findingsOf(analyzed(around("i = set(p, q);", rest))), [
        "8: escaping-address",
      ]);
    });
  });
});
