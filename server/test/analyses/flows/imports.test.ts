import assert from "node:assert/strict";
import { analyze, checker, finding, project } from "./check";

const check = checker(
  "null-dereference",
  "null-operand",
  "nonnull-violation",
  "division-by-zero",
  "index-out-of-bounds",
  "assertion-fails",
  "bad-call",
  "type-mismatch",
  "unreachable-code",
);

const using = (library) => ({ files: { "lib.teal": library } });

describe("a null that arises while a library runs", () => {
  const SIZE_OF = "fun sizeOf(source) = { return source.get().size; }";

  it("is reported at the call whose callback returns it", () => {
    const text = `import lib::sizeOf;
      type Sized(size);
      class Empty = { fun get() = { return null; } }
      class Full = { fun get() = { return new Sized(1); } }
      fun main() = {
        print(sizeOf(new Full()));
        return sizeOf(new Empty()); //! null-dereference warning
      }`;
    check("teal", text, using(SIZE_OF));
    const { range, path } = finding("teal", text, "null-dereference", using(SIZE_OF));
    assert.equal(range, "sizeOf(new Empty())");
    assert.match(path[0], /^null \| the null comes from `return null`/);
    assert.match(path.at(-1), /`source.get\(\)` may be null/);
  });

  it("is reported if a callback stores it, and a deeper call fails on it", () => {
    const library = `fun first(xs) = { return xs[0]; }
      fun after(job) = { job.run(); return first(job.items); }
      fun start(job) = { return after(job); }`;
    const text = `import lib::start;
      class Job(items) = { fun run() = { items := null; } }
      fun main() = { return start(new Job([1])); } //! null-dereference warning`;
    check("teal", text, using(library));
  });

  it("is reported only where the arguments are aliases", () => {
    const library = "fun move(from, to) = { from.items := null; return to.items[0]; }";
    const text = `import lib::move;
      type Box(items);
      fun main() = {
        print(move(new Box([1]), new Box([2])));
        var box := new Box([3]);
        return move(box, box); //! null-dereference warning
      }`;
    check("teal", text, using(library));
  });

  it("stands at the innermost call of this file", () => {
    const library = `${SIZE_OF} fun run(task) = { return task.go(); }`;
    const text = `import lib::sizeOf; import lib::run;
      class Task = {
        fun get() = { return null; }
        fun go() = { return sizeOf(self); } //! null-dereference warning
      }
      fun main() = { return run(new Task()); }`;
    check("teal", text, using(library));
  });

  it("is not repeated if the library is told by itself", () => {
    const library =
      "fun pick(n) = { var xs; if n > 0 { xs := [n]; } return xs[0]; } //! null-dereference warning";
    check("teal", library);
    check("teal", "import lib::pick; fun main(n) = { return pick(n); }", using(library));
  });

  it("is reported if the library's own `main` never meets it", () => {
    const library = `fun pick(n) = { var xs; if n > 0 { xs := [n]; } return xs[0]; }
      fun main() = { return pick(1); }`;
    const text = "import lib::pick; fun main(n) = { return pick(n); } //! null-dereference warning";
    check("teal", text, using(library));
  });

  it("follows edits of the library", () => {
    const options = using(SIZE_OF);
    const edit = project("teal", options);
    const text = `import lib::sizeOf;
      class Empty = { fun get() = { return null; } }
      fun main() = { return sizeOf(new Empty()); }`;
    for (const [library, count] of [
      [SIZE_OF, 1],
      ["fun sizeOf(source) = { return source.get(); }", 0],
      [`\n${SIZE_OF}`, 1],
    ]) {
      options.files["lib.teal"] = library;
      const { diagnostics } = edit(text);
      assert.equal(diagnostics.length, count);
      assert.deepEqual(diagnostics, analyze("teal", text, options).diagnostics);
    }
  });
});

describe("a bad value that is passed into a library", () => {
  const LIBRARY = `fun at(xs, i) = { return xs[i]; }
    fun last(xs) = { return at(xs, array_length(xs) - 1); }
    fun ratio(a, b) = { return a / b; }
    fun make(n) = { return new array[int](n); }
    fun positive(n) = { assert n > 0; return n; }
    fun area(shape) = { return shape.area(); }`;
  const IMPORTS = ["at", "last", "ratio", "make", "positive", "area"]
    .map((name) => `import lib::${name};`)
    .join(" ");
  const calling = (call, note = "") => `${IMPORTS} type Point(x);
    fun main() = {
      print(at([1, 2], 1) + last([1]) + ratio(1, 2) + positive(1) + array_length(make(0)));
      return ${call}; ${note}
    }`;

  for (const [call, code] of [
    ["at([1, 2], 2)", "index-out-of-bounds"],
    ["last([])", "index-out-of-bounds"],
    ["make(-1)", "index-out-of-bounds"],
    ["ratio(1, 0)", "division-by-zero"],
    ["ratio(1, time() % 3)", "division-by-zero"],
    ["positive(0)", "assertion-fails"],
    ["area(new Point(1))", "bad-call"],
    ['ratio("one", 2)', "type-mismatch"],
  ]) {
    it(`is reported at \`${call}\` alone`, () => {
      check("teal", calling(call, `//! ${code} warning`), using(LIBRARY));
    });
  }

  it("is described by the values of that call", () => {
    const { message, path } = finding(
      "teal",
      calling("at([1, 2, 3], 5)"),
      "index-out-of-bounds",
      using(LIBRARY),
    );
    assert.equal(
      message,
      "this call can fail at `xs[i]` in `at`: the index is 5 but the array has 3 elements",
    );
    assert.deepEqual(path, ["xs[i] | the index is 5 but the array has 3 elements"]);
  });

  it("is not blamed for the library's own mistake", () => {
    const library = "fun broken(n) = { return n / 0; } //! division-by-zero error";
    check("teal", library);
    check("teal", "import lib::broken; fun main() = { return broken(1); }", using(library));
  });
});

describe("a library's class", () => {
  const SHAPE = `class Shape = {
    var cache;
    fun area() : int;
    fun verbose() = { return 0; }
    fun twice() = { return 2 * area(); }
    fun describe() = {
      if verbose() { print("a shape"); }
      return twice() + helper(self);
    }
    fun refresh() = { cache := null; cache := [1]; return cache[0]; }
  }
  fun helper(shape) = { return shape.area(); }`;

  it("may be extended by an importer", () => check("teal", SHAPE));

  it("may be extended even if the library imports a `main`", () => {
    check(
      "teal",
      `import lib::one; ${SHAPE}`,
      using("fun one() = return 1; fun main() = return one();"),
    );
  });

  it("is exact where the library makes the object", () => {
    check(
      "teal",
      `class Shape = { fun area() : int; }
      fun make() = { return new Shape().area(); } //! bad-call error`,
    );
  });

  it("is final in a program that does not extend it", () => {
    check(
      "teal",
      `class Shape = {
        fun area() : int;
        fun twice() = { return 2 * area(); } //! bad-call error
      }
      fun main() = { return 0; }`,
    );
  });
});
