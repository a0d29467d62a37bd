import { checker } from "./check";

const check = checker("null-dereference", "null-operand", "nonnull-violation");

describe("null in TIP", () => {
  it("returns only to the call that passed it", () =>
    check(
      "tip",
      `
      wrap(v) { return {inner: v}; }
      unwrap(r) { return r.inner; }
      main() {
        var full, empty;
        full = unwrap(wrap(alloc 5));
        empty = unwrap(wrap(null));
        output *full;
        return *empty; //! null-dereference error
      }`,
    ));

  it("is a warning in a callee that only some calls pass it to", () =>
    check(
      "tip",
      `
      peek(p) { return *p; } //! null-dereference warning
      main() { output peek(alloc 1); return peek(null); }`,
    ));

  it("follows function pointers and recursion", () =>
    check(
      "tip",
      `
      nothing(n) { var r; r = null; if (n > 0) { r = nothing(n - 1); } return r; }
      something(n) { return alloc n; }
      main() {
        var make;
        make = something;
        output *make(1);
        if (input) { make = nothing; }
        return *make(input); //! null-dereference warning
      }`,
    ));

  it("is overwritten in a unique cell, but not in one of two", () =>
    check(
      "tip",
      `
      main() {
        var a, b, either;
        a = alloc null; b = alloc null;
        *a = alloc 1;
        output **a;
        *a = null;
        if (input) { either = a; } else { either = b; }
        *either = alloc 2;
        return **b; //! null-dereference warning
      }`,
    ));

  it("is cleared in the caller by a callee's check, for that argument only", () =>
    check(
      "tip",
      `
      insist(p) { assert p != null; return 0; }
      maybe() { var r; r = null; if (input) { r = alloc 1; } return r; }
      main() {
        var checked, other;
        checked = maybe(); other = maybe();
        insist(checked);
        output *checked;
        return *other; //! null-dereference warning
      }`,
    ));

  it("is reported once, in the callee that fails first", () =>
    check(
      "tip",
      `
      first(p) { return *p; } //! null-dereference error
      main() { var p; p = null; output first(p); return *p; }`,
    ));

  it("is stopped by guards in any spelling", () =>
    check(
      "tip",
      `
      maybe() { var r; r = null; if (input) { r = alloc 1; } return r; }
      main() {
        var p, ok;
        p = maybe();
        if (null != p) { output *p; }
        if (!(p == null)) { output *p; }
        if ((p == null) == 0) { output *p; }
        ok = p != null;
        if (ok) { output *p; }
        if (p == null) { output *p; } //! null-dereference error
        return 0;
      }`,
    ));

  it("comes back when a call may overwrite a guarded field", () =>
    check(
      "tip",
      `
      prune(t) { if (input) { (*t).left = null; } return 0; }
      main() {
        var t;
        t = alloc {left: null};
        if (input) { (*t).left = alloc 3; }
        if ((*t).left != null) {
          output *((*t).left);
          prune(t);
          output *((*t).left); //! null-dereference warning
        }
        return 0;
      }`,
    ));

  it("stays in the cells of earlier rounds of a loop", () =>
    check(
      "tip",
      `
      main() {
        var last, next;
        last = alloc alloc 0;
        while (input) {
          next = alloc null;
          output **last; //! null-dereference warning
          last = next;
        }
        return 0;
      }`,
    ));

  it("does not come from unknown arguments, unless the code tests for it", () =>
    check(
      "tip",
      `
      trusting(p) { return *p; }
      confused(p) {
        var r;
        r = 0;
        if (p == null) { r = *p; } //! null-dereference error
        return r;
      }
      main() { return 0; }`,
    ));

  it("does not come from a test of what broken code assigned", () =>
    check("tip", `main() { var p; p = alloc (1 + ; if (p != null) { output 1; } return *p; }`, {
      broken: true,
    }));

  it("does not come through code that is broken", () =>
    check("tip", `main() { var p; p = null; p = alloc (1 + ; return *p; }`, { broken: true }));
});

describe("null in Teal", () => {
  it("fails in every kind of dereference", () =>
    check(
      "teal",
      `
      class Box(item) = { fun open() = { return item; } }
      fun none() = { }
      fun main(n) = {
        if n == 1 { print(none()[0]); } //! null-dereference error
        if n == 2 { print(none().item); } //! null-dereference error
        if n == 3 { none().item := 1; } //! null-dereference error
        if n == 4 { none().open(); } //! null-dereference error
        for x in none() { print(x); } //! null-dereference error
      }`,
    ));

  it("fails as an operand, but may be compared, negated and printed", () =>
    check(
      "teal",
      `
      fun none() = { }
      fun main(n) = {
        print(none() == none());
        print(not none());
        if n == 1 { print(1 < none()); } //! null-operand error
        if n == 2 { print([1][none()]); } //! null-operand error
        if n == 3 { print(concat("a", none())); } //! null-operand error
        if n == 4 { print(new array[int](none())); } //! null-operand error
        assert none(); //! null-operand error
      }`,
    ));

  it("violates nonnull when passed, stored or returned", () =>
    check(
      "teal",
      `
      type Holder(item : nonnull int);
      fun take(x : nonnull int) = { return x + 1; }
      fun give(n) : nonnull int = {
        if n > 0 { return n; }
      } //! nonnull-violation error
      fun main(n : int) = {
        var strict := new array[nonnull int](1);
        if n == 1 { take(null); } //! nonnull-violation error
        if n == 2 { new Holder(null); } //! nonnull-violation error
        if n == 3 { new Holder(1).item := null; } //! nonnull-violation error
        if n == 4 { strict[0] := null; } //! nonnull-violation error
        return give(n);
      }`,
    ));

  it("may violate nonnull if only some of the arrays stored into have it", () =>
    check(
      "teal",
      `
      fun clear(a) = { a[0] := null; } //! nonnull-violation warning
      fun main() = { clear([1]); clear(new array[nonnull int](1)); }`,
    ));

  it("is followed through globals, fields and dispatch", () =>
    check(
      "teal",
      `
      var cache;
      class Source = { var data; fun fetch() = { return data; } }
      class Filled <: Source = { fun fetch() = { return [1]; } }
      fun warm(source) = { cache := source.fetch(); }
      fun main() = {
        warm(new Filled());
        print(cache[0]);
        warm(new Source());
        return cache[0]; //! null-dereference error
      }`,
    ));

  it("is only info if it can only be an unfilled element, also in a callee", () =>
    check(
      "teal",
      `
      fun twice(x) = { return x * 2; } //! null-operand info
      fun main(n : int) = {
        var counts := new array[int](n);
        counts[0] := 1;
        print(twice(counts[1]));
        var mixed := new array[int](n);
        mixed[0] := 1;
        mixed[1] := null;
        return mixed[2] + 1; //! null-operand warning
      }`,
    ));

  it("is never assumed of a library's globals and arguments", () =>
    check("teal", `var table; fun lookup(key) = { return table[key.hash]; }`));
});
