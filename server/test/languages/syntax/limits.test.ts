import assert from "node:assert/strict";
import {
  MAX_ERRORS_SHOWN,
  MAX_FILE_CHARACTERS,
  MAX_FILE_LINES,
  MAX_FILE_TOKENS,
} from "../../../src/languages/syntax/limits";
import { inFunction, LANGUAGES, parse } from "./support";

const nested = (open, inner, close, depth) => open.repeat(depth) + inner + close.repeat(depth);
const codesOf = (language, text) => parse(language, text).diagnostics.map(({ code }) => code);

const NESTINGS = {
  parentheses: (depth) => `f(${nested("(", "1", ")", depth)});`,
  calls: (depth) => `${nested("x.f(1, 2 + ", "1", ")", depth)};`,
  chains: (depth) => `f(x${".f".repeat(depth)});`,
  blocks: (depth) => nested("if (x) {", "f(1);", "}", depth),
};

describe("limits of the parser", () => {
  for (const language of LANGUAGES) {
    for (const [name, statement] of Object.entries(NESTINGS)) {
      it(`${language}: ${name} nest 200 deep, and far deeper gives one message`, () => {
        assert.deepEqual(codesOf(language, inFunction(language, statement(200))), []);
        assert.deepEqual(codesOf(language, inFunction(language, statement(5_000))), [
          "analysis-limit",
        ]);
      });
    }

    it(`${language}: a sum has 5,000 terms`, () => {
      assert.deepEqual(codesOf(language, inFunction(language, `f(1${" + 1".repeat(5_000)});`)), []);
    });

    it(`${language}: a flood of errors is cut short`, () => {
      const codes = codesOf(language, "this is no program\n".repeat(300).replaceAll("\n", ";\n"));
      assert.deepEqual(codes, [...Array(MAX_ERRORS_SHOWN).fill("syntax-error"), "analysis-limit"]);
    });
  }

  it("what only Ohm's stack limits nests 100 deep", () => {
    const type = `var y : ${nested("array[", "int", "]", 100)};`;
    assert.deepEqual(codesOf("teal", inFunction("teal", type)), []);
    assert.deepEqual(codesOf("tip", inFunction("tip", `x = ${"alloc ".repeat(100)}1;`)), []);
  });

  it("an expression that is matched inside out keeps its tree and its spans", () => {
    const text = `x = ${nested("{a: 1 + f(2, ", "y", "), b: 3}", 100)};`;
    let node = parse("tip", text).declarations[0].declaration.body.statements[0].value;
    for (let depth = 0; depth < 100; depth++) {
      assert.equal(
        text.slice(node.span.start, node.span.end),
        nested("{a: 1 + f(2, ", "y", "), b: 3}", 100 - depth),
      );
      node = node.fields[0].value.right.arguments[1];
    }
    assert.equal(node.text, "y");
  });

  it("a file that is too large is refused", () => {
    for (const text of [
      "x".repeat(MAX_FILE_CHARACTERS + 1),
      "\n".repeat(MAX_FILE_LINES + 1),
      "(".repeat(MAX_FILE_TOKENS + 1),
    ]) {
      assert.deepEqual(codesOf("tip", text), ["analysis-limit"]);
    }
  });
});
