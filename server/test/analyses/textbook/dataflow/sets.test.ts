import { check } from "./check";

describe("liveness", () => {
  for (const solver of ["naive", "round-robin", "worklist"] as const) {
    it(`goes round a loop with the ${solver} solver`, () =>
      check(
        "liveness",
        `main() {
        var n, sum, spare;  // before {}
        n = input;          // before {}
        sum = 0;            // before {n}
        while (n > 0) {     // before {n, sum}
          spare = sum;      // after {n, sum}
          sum = sum + n;
          n = n - 1;
        }
        return sum;         // before {sum}
      }`,
        { solver },
      ));
  }

  it("sees reads through pointers and in callees, and only of what is pointed to", () =>
    check(
      "liveness",
      `get(q) { return *q; }
      main() {
        var x, y, p, other;
        x = 1;             // after {x}
        y = 2;             // after {x}
        other = &y;
        p = &x;            // after {x, p}
        return get(p);
      }`,
    ));

  it("kills through a pointer only if it has one target", () =>
    check(
      "liveness",
      `main() {
        var x, y, p, q;
        p = &x; q = &x;
        if (input) q = &y;
        *p = 1;            // before {p, q}
        output x;
        *q = 2;            // before {x, q}
        return x;
      }`,
    ));

  it("keeps a value that a declaration in a loop does not clear", () =>
    check(
      "liveness",
      `main() {
        while (input) {
          var x;           // before {x}
          if (input) output x;
          x = 1;
        }
        return 0;
      }`,
    ));

  it("keeps a global live for the caller", () =>
    check(
      "liveness",
      `var g;
      fun set() = {
        g := 1;            // after {g}
      }
      fun main() = {
        set();
        print(g);          // after {}
      }`,
    ));

  it("treats a for loop's variable as assigned in each round", () =>
    check(
      "liveness",
      `fun main(a) = {
        for x in [a] {     // before {a}
          print(x);        // before {x}
        }
      }`,
    ));
});

describe("available expressions", () => {
  it("needs all paths, and ignores spelling", () =>
    check(
      "available",
      `main(a, b) {
        var c;
        if (input) { c = a*b; } else { c = (a * b) + 1; }
        output c;          // before {a*b}
        a = a*b;           // after {}
        return 0;
      }`,
    ));

  it("leaves out what may differ each time", () =>
    check(
      "available",
      `f() { return 1; }
      main(a) {
        output input + a + f() * (a - 1);  // after {a - 1}
        return 0;
      }`,
    ));

  it("is killed by stores and calls", () =>
    check(
      "available",
      `bump(r) { *r = *r + 1; return 0; }
      main(a) {
        var x, p, h;
        x = 1; p = &x; h = alloc 2;
        output (x + 1) * (a + 1) + (*h + 1);
        *p = 2;            // after {a + 1, *h + 1}
        x = bump(h);       // after {a + 1}
        return 0;
      }`,
    ));
});

describe("very busy expressions", () => {
  it("needs all paths", () =>
    check(
      "very-busy",
      `main(a, b) {
        if (input) {       // before {a - b, a * 2}
          output a - b;
          output a + b;
        } else {
          output a - b;
        }
        a = a * 2;         // before {a * 2}
        return a / b;
      }`,
    ));

  it("has a nested expression as well as its parts", () =>
    check(
      "very-busy",
      `main(a, b) {
        a = input;           // before {b - 1}
        output (a + b) * 2;  // before {a + b, (a + b) * 2, b - 1}
        return b - 1;
      }`,
    ));

  it("has what reads memory, up to the store that changes it", () =>
    check(
      "very-busy",
      `main(a) {
        var x, p;
        p = &x;
        *p = 1;              // before {}
        output x * a;        // before {x * a, *p + 1}
        return *p + 1;
      }`,
    ));

  it("counts a path that ends in an error", () =>
    check(
      "very-busy",
      `main(a) {
        if (input) {       // before {}
          error 1;
        }
        return a + 1;
      }`,
    ));
});

describe("reaching definitions", () => {
  it("tells assignments that read alike apart", () =>
    check(
      "reaching",
      `main() {
var x, y;
x = 1;
y = 2;
if (input) { x = 1; }
y = x;   // before {x = 1@3:1, y = 2, x = 1@5:14}
return y;  // before {x = 1@3:1, x = 1@5:14, y = x}
}`,
    ));

  it("counts a call that may assign a global", () =>
    check(
      "reaching",
      `var g;
      fun set() = { g := 2; }
      fun main() = {
        g := 1;
        set();             // after {g := 1, set()}
        for x in [1] {
          g := x;          // after {x in [1], g := x}
        }
      }`,
    ));
});

describe("initialised variables", () => {
  it("needs all paths, and counts parameters and sure stores", () =>
    check(
      "initialized",
      `main(n) {
        var a, b, c, p;    // after {n}
        if (n) { a = 1; b = 1; } else { a = 2; }
        p = &c;            // before {n, a}
        *p = 1;            // after {n, a, c, p}
        return *(&n);
      }`,
    ));

  it("does not count Teal's bare declaration, and tells shadowed names apart", () =>
    check(
      "initialized",
      `fun main() = {
var x;     // after {}
x := 1;
{ var x := 2;  // after {x@2:5, x@4:7}
}
}`,
    ));
});
