import assert from "node:assert/strict";
import { quickFixes } from "../../src/ide/fixes";
import { formatDocument } from "../../src/ide/format";
import { finish } from "../../src/solvers/work";
import { applied } from "../analyses/flows/check";
import { compile } from "../support/compile";
import { analyze, EditedProgram, lineAt } from "../support/edited-program";
import { generateProgram } from "../support/generate";
import { runs } from "../support/runs";

const PROGRAMS = Number(process.env.TEALTIP_PROGRAMS ?? 2);

function fixesIn(language, text, settings = {}) {
  const { diagnostics, compilation } = analyze(language, text, { settings });
  const byFinding = [...finish(quickFixes(diagnostics, compilation))];
  return byFinding.flatMap(([{ code }, fixes]) => fixes.map((fix) => ({ code, ...fix })));
}

/** The text after the first fix whose title matches. */
function fixed(language, text, title: RegExp, settings?) {
  const fix = fixesIn(language, text, settings).find((one) => title.test(one.title));
  return fix && applied(text, fix);
}

describe("quick fixes, after an edit", () => {
  it("follow the blanks around a TIP fragment", () => {
    const code = "var x;\noutput 1;\nvar y;";
    const program = new EditedProgram("tip");
    for (const text of [code, `${code}\n`, `/* a */ ${code}`, `  ${code} // b`]) {
      assert.deepEqual(program.update(text).diagnostics, analyze("tip", text).diagnostics, text);
    }
  });
});

describe("quick fixes, on random programs", () => {
  const SETTINGS = [{}, { tipDialect: "aarhus" }, {}, { tipDialect: "tipc" }];
  const commentsIn = (text) => text.match(/note\d+/g).sort();
  // `print` shows an object by its number, which a removed `new` changes.
  const shown = ({ output, result, failure }) =>
    `${output.replace(/<@\d+>/g, "object")} ${result?.kind ?? result} ${failure?.kind}`;

  for (const language of ["tip", "teal"] as const) {
    it(`keep the comments and the successful runs of ${PROGRAMS} ${language} programs`, () => {
      let tried = 0;
      for (let seed = 1; seed <= PROGRAMS; seed++) {
        let count = 0;
        const text = generateProgram(language, seed).replace(
          / :?= |, |;$/gm,
          (found) => found + (found === ";" ? ` // note${count++}` : `/* note${count++} */ `),
        );
        const before = runs(compile(language, text), seed);
        for (const fix of fixesIn(language, text, SETTINGS[seed % SETTINGS.length])) {
          // These two are meant to change what a program does, or what it may be given.
          if (/^Change the condition|^Remove `poly`/.test(fix.title)) continue;
          const after = applied(text, fix);
          const context = `${fix.title}, at line ${lineAt(text, fix.edits[0].span.start)}:\n${after}`;
          const compilation = compile(language, after);
          const errors = compilation.root.diagnostics.filter((one) => one.severity === "error");
          assert.deepEqual(errors, [], context);
          if (fix.code !== "unused-function")
            assert.deepEqual([...new Set(commentsIn(after))], commentsIn(text), context);
          runs(compilation, seed, { limits: { steps: 10_000 } }).forEach((run, index) => {
            if (!before[index].failure) assert.equal(shown(run), shown(before[index]), context);
          });
          tried++;
        }
      }
      assert.ok(tried > PROGRAMS);
    }).timeout(PROGRAMS * 10_000);

    it(`keep findings silenced in ${language}, and so does the formatter`, () => {
      for (let seed = 1; seed <= PROGRAMS; seed++) {
        // Several statements to a line, for the formatter to part.
        const crowded = generateProgram(language, seed).replace(/\n(.*\n)/g, " $1");
        const { diagnostics } = analyze(language, crowded);
        const isSilenced = ({ code }) => !/^(dead|unused)/.test(code);
        const silence = (line, index) => {
          const here = diagnostics.filter(({ span }) => lineAt(crowded, span.start) === index + 1);
          const codes = here.filter(isSilenced).map(({ code }) => code);
          if (codes.length === 0) return line;
          const comment = `// tealtip-ignore ${codes.join(" ")}`;
          return index % 2 ? `${line} ${comment}` : `${comment}\n${line}`;
        };
        const text = crowded.split("\n").map(silence).join("\n");
        const formatted = formatDocument(language, text, { tabSize: 2, insertSpaces: true });
        const removals = fixesIn(language, text).filter(({ code }) => code === "dead-store");
        for (const after of [formatted, ...removals.slice(0, 2).map((fix) => applied(text, fix))])
          assert.deepEqual(analyze(language, after).diagnostics.filter(isSilenced), [], after);
      }
    }).timeout(PROGRAMS * 10_000);
  }
});

describe("the fixes for unread values", () => {
  const ABOVE = `class Above(low) = { fun check(v) = { assert v > low; } } fun floor() = return 0;`;
  const inMain = (body) => `${ABOVE} fun main() = { ${body} }`;

  it("leave a qualifier's arguments where they are", () => {
    const rest = "v := 2; print(v);";
    assert.equal(
      fixed("teal", inMain(`var v : Above(floor()) int := read(); ${rest}`), /initial value/),
      inMain(`read(); var v : Above(floor()) int; ${rest}`),
    );
    assert.equal(fixed("teal", inMain("var v : Above(floor()) int;"), /Remove `v`/), undefined);
    assert.equal(
      fixed("teal", inMain("var v : Above(floor()) int := 1;"), /Remove `v`/),
      undefined,
    );
  });

  it("do not count the value that `nonnull` demands", () => {
    const text = `class Box = { var n : nonnull int := 0; n := 1; }
      fun main() = { var m : nonnull int := 0; m := new Box().n; return m; }`;
    assert.deepEqual(analyze("teal", text).diagnostics, []);
  });

  it("keep a call a call, whatever the function's name", () =>
    assert.equal(
      fixed(
        "tip",
        "assert(c) { return c; } main(x) { output x; x = assert(0); return 0; }",
        /Remove the/,
      ),
      "assert(c) { return c; } main(x) { output x; (assert(0)); return 0; }",
    ));

  it("keep comments, but for a `tealtip-ignore` whose code is gone", () => {
    const around = (lines) => `main(x) {\n  output x;\n${lines}  x = 2;\n  return x;\n}`;
    const after = (lines) => fixed("tip", around(lines), /Remove the/);
    assert.equal(after("  x = /* one */ 1;\n"), around("  /* one */\n"));
    assert.equal(after("  x = 1 + // one\n    2;\n"), around("  // one\n"));
    assert.equal(after("  x = 9 / x; // tealtip-ignore division-by-zero\n"), around(""));
    assert.equal(after("  // tealtip-ignore division-by-zero\n  x = 9 / x;\n"), around(""));
  });
});

describe("the fixes for null", () => {
  const MAYBE = "maybe() { var p; p = null; if (input) { p = alloc 1; } return p; }\n";
  const inMain = (lines) => `${MAYBE}main() {\n  var p;\n  p = maybe();\n${lines}\n}`;
  const stopped = (lines) => fixed("tip", inMain(lines), /^Stop/);
  const TEST = "if (p == null) { error 1; }";

  it("stop a TIP program before any kind of statement", () => {
    assert.equal(stopped("  return *p;"), inMain(`  ${TEST}\n  return *p;`));
    assert.equal(
      stopped("  if (input) output *p; else output 0; return 0;"),
      inMain(`  if (input) { ${TEST} output *p; } else output 0; return 0;`),
    );
  });

  it("test a loop's pointer before each round", () =>
    assert.equal(
      stopped("  while (*p) {\n    p = maybe();\n  }\n  return 0;"),
      inMain(`  ${TEST}\n  while (*p) {\n    p = maybe();\n    ${TEST}\n  }\n  return 0;`),
    ));

  it("name the result of a call instead of repeating it", () =>
    assert.equal(
      fixed("tip", `${MAYBE}main() { return *maybe(); }`, /^Stop/),
      `${MAYBE}main() { var result; result = maybe(); if (result == null) { error 1; } return *result; }`,
    ));

  it("return from a Teal function", () => {
    const around = (body) => `fun f(a) = ${body} fun main() = { f([1]); f(null); }`;
    assert.equal(
      fixed("teal", around("return a[0];"), /^Return/),
      around("{ if a == null { return null; } return a[0]; }"),
    );
    const rows = (body) => `fun f(a, i) = { ${body} } fun main(i) = f([[1], null], i);`;
    assert.equal(
      fixed("teal", rows("print(a[i][0]);"), /^Return/),
      rows("var result := a[i]; if result == null { return null; } print(result[0]);"),
    );
  });

  it("take the test for null out of a Teal loop's `and`", () => {
    const around = (loop) =>
      `type P(x, next); fun main(n) = { var p := new P(n, null); ${loop} return p == null; }`;
    const text = fixed("teal", around("while (p != null and p.x > 0) { p := p.next; }"), /^Test/);
    assert.equal(
      text,
      around(
        "var more := 1; while more and (p != null) { if (p.x > 0) { p := p.next; } else { more := 0; } }",
      ),
    );
    assert.deepEqual(analyze("teal", text).diagnostics, []);
  });

  it("keep a silenced line in one piece", () => {
    const comment = "  // tealtip-ignore division-by-zero\n";
    assert.equal(
      stopped(`${comment}  return *p / 0;`),
      inMain(`${comment}  ${TEST} return *p / 0;`),
    );
  });

  it("do not write `!=` for the Aarhus tool", () =>
    assert.match(
      fixed("tip", inMain("  output *p; return 0;"), /^Run/, { tipDialect: "aarhus" }),
      /if \(\(p == null\) == 0\) \{ output \*p; \}/,
    ));
});

describe("the other fixes", () => {
  it("mend all that was pasted at once", () =>
    assert.equal(
      fixed(
        "teal",
        "fun \uFB01b(\u{1D45B}) = { \u{1D45B} \u2254 \u00AC\u{1D45B}; } // \uFB01",
        /all/,
      ),
      "fun fib(n) = { n := not n; } // \uFB01",
    ));

  it("put no comment into a string", () => {
    const text = 'fun main(n) = { var p; if n { p := [1]; } print(["a\nb", p[0]]); }';
    assert.equal(fixed("teal", text, /^Silence/), undefined);
  });
});
