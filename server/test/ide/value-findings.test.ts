import assert from "node:assert/strict";
import { silencingFix } from "../../src/ide/diagnostics/silencing";
import type { LanguageId } from "../../src/languages/compilation";
import type { CompileOptions } from "../support/compile";
import { analyze, hoverAt } from "../support/edited-program";

function messages(language: LanguageId, text: string, options?: CompileOptions): string[] {
  return analyze(language, text, options)
    .diagnostics.filter(({ code }) => !/^(unused|dead)/.test(code))
    .map(
      ({ span, severity, message }) =>
        `${text.slice(span.start, span.end)} | ${severity} | ${message}`,
    );
}

const inMain = (body: string) => `fun main(n) = { ${body} }`;

describe("findings about values", () => {
  it("give the values that justify them", () => {
    assert.deepEqual(
      messages("teal", inMain("var a := [1, 2, 3]; if n >= 0 and n <= 3 { print(a[n]); }")),
      ["a[n] | warning | the index is in [0, 3] but the array has 3 elements"],
    );
    assert.deepEqual(messages("teal", inMain("if n >= 0 and n < 5 { print(9 / n); }")), [
      "9 / n | warning | possible division by zero: `n` is in [0, 4], which includes 0",
    ]);
    assert.deepEqual(messages("teal", inMain("var k := 2; assert k > 2;")), [
      "assert k > 2; | error | the assertion `k > 2` is always false: `k` is 2",
    ]);
    assert.deepEqual(messages("teal", inMain('var k : int := "two";')), [
      '"two" | warning | variable `k` is declared as `int`, but `"two"` is a string',
    ]);
  });

  it("grey out neighbouring dead statements as one, with the reason", () => {
    assert.deepEqual(
      messages("teal", inMain("var k := 2; if k > 2 { print(1); /* and */ print(2); }")),
      [
        "print(1); /* and */ print(2); | hint | this code never runs, since `k > 2` is always false: `k` is 2",
      ],
    );
  });

  it("give the strings that decide a condition, if they are short", () => {
    const reasonFor = (text) =>
      messages("teal", inMain(`var s := "${text}"; if s == "-" { print(1); }`))[0].split(": ")[1];
    assert.equal(reasonFor("*"), '`s` is `"*"`');
    assert.equal(reasonFor("two\nlines"), "`s` is a string");
  });

  it("report what is merely unproven only if strict", () => {
    const text = inMain("return 8 / n == new array[int](4)[n];");
    assert.deepEqual(messages("teal", text), []);
    assert.equal(messages("teal", text, { settings: { strict: true } }).length, 2);
  });

  it("prove the usual array loop even if strict", () => {
    const text =
      "fun show(a) = { var i := 0; while i < array_length(a) { print(a[i]); i := i + 1; } }";
    assert.deepEqual(messages("teal", text, { settings: { strict: true } }), []);
  });

  it("tell the user when contexts were merged, and stay sound", () => {
    const calls = Array.from({ length: 50 }, (_, index) => `output outer(${index + 1});`);
    const text = `inner(n) { return n; } outer(m) { return inner(m); } main() { ${calls.join(" ")} return 0; }`;
    const version = analyze("tip", text);
    assert.deepEqual(
      version.diagnostics.map(({ code }) => code),
      ["analysis-limit"],
    );
    assert.match(hoverAt(version, text.indexOf("(m);") + 1), /\[1, \+∞\][^]*analysed together/);
  });
});

describe("choosing what is shown", () => {
  const RISKY = "main() {\n  output 1 / 0;\n  return 2 / 0;\n}";

  it("a setting changes a code's severity, or turns it off", () => {
    const severities = (chosen: "hint" | "off") =>
      analyze("tip", RISKY, {
        settings: { severity: { "division-by-zero": chosen } },
      }).diagnostics.map(({ severity }) => severity);
    assert.deepEqual(severities("hint"), ["hint", "hint"]);
    assert.deepEqual(severities("off"), []);
  });

  it("a comment silences one code on its line, or on the next if it stands alone", () => {
    const second = ["2 / 0 | error | division by zero"];
    assert.deepEqual(
      messages("tip", RISKY.replace("0;", "0; // tealtip-ignore division-by-zero")),
      second,
    );
    assert.deepEqual(
      messages("tip", RISKY.replace("{", "{\r\n  // tealtip-ignore division-by-zero\r")),
      second,
    );
    assert.equal(messages("tip", RISKY.replace("0;", "0; // tealtip-ignore dead-store")).length, 2);
  });

  it("a string silences nothing", () => {
    assert.equal(
      messages("teal", inMain('print("// tealtip-ignore division-by-zero"); return 1 / 0;')).length,
      1,
    );
  });

  it("the quick fix writes a comment that works", () => {
    const text = "main() {\n  var p;\n  p = null;\n  if (input) { p = alloc 1; }\n  return *p;\n}";
    const [{ span, text: comment }] = silencingFix(
      analyze("tip", text).diagnostics[0],
      text,
    )!.edits;
    assert.deepEqual(
      messages("tip", text.slice(0, span.start) + comment + text.slice(span.end)),
      [],
    );
  });
});
