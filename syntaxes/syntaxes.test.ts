import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { loadWASM, OnigScanner, OnigString } from "vscode-oniguruma";
import { INITIAL, parseRawGrammar, Registry } from "vscode-textmate";
import { compile } from "../server/test/support/compile";

const registry = new Registry({
  onigLib: loadWASM(readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm"))).then(
    () => ({
      createOnigScanner: (patterns) => new OnigScanner(patterns),
      createOnigString: (text) => new OnigString(text),
    }),
  ),
  loadGrammar: async (scope) => {
    const path = `syntaxes/${scope.replace("source.", "")}.tmLanguage.json`;
    return parseRawGrammar(readFileSync(path, "utf8"), path);
  },
});

/** The innermost scope at the last occurrence of `piece`, without the language's suffix. */
async function scopeOf(language, text, piece) {
  const grammar = await registry.loadGrammar(`source.${language}`);
  let state = INITIAL;
  let scope;
  for (const line of text.split("\n")) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    const at = line.lastIndexOf(piece);
    if (at >= 0) scope = tokens.findLast(({ startIndex }) => startIndex <= at).scopes.at(-1);
    state = ruleStack;
  }
  return scope.replace(/\.\w+$/, "");
}

const SCOPES = {
  tip: [
    ["while (x > 0) {}", "while", "keyword.control"],
    ["inputs = 1;", "inputs", "variable.other"],
    ["p = alloc null;", "alloc", "keyword.other"],
    ["p = alloc null;", "null", "constant.language.null"],
    ["x = f(12);", "f", "entity.name.function"],
    ["x = f(12);", "12", "constant.numeric.integer"],
    ["x1 = r.next;", "1", "variable.other"],
    ["x1 = r.next;", "next", "variable.other.property"],
    ["if (x) error 1;", "error", "keyword.control"],
    ["error = 1;", "error", "variable.other"],
    ["x = error;", "error", "variable.other"],
    ["id(x) poly {", "poly", "storage.modifier"],
    ["poly(x) {", "poly", "entity.name.function"],
    ["/* one\nwhile */ x", "while", "comment.block"],
    ["/* /* */ while", "while", "keyword.control"],
    ["x = 1; // if", "if", "comment.line.double-slash"],
  ],
  teal: [
    ["fun area() = {", "area", "entity.name.function"],
    ["class Box[T] <: Base = {", "class", "storage.type"],
    ["class Box[T] <: Base = {", "<:", "keyword.operator.subtype"],
    ["type := 1;", "type", "variable.other"],
    ["for item in items {", "for", "keyword.control"],
    ["for item in items {", "in ", "keyword.control"],
    ["for := in;", "for", "variable.other"],
    ["for := in;", "in", "variable.other"],
    ["var a : nonnull int;", "nonnull", "storage.modifier"],
    ["var a : nonnull int;", "int", "support.type.primitive"],
    ["x := new array[int](0xFF);", "0xFF", "constant.numeric.integer"],
    ["print(not x);", "print", "support.function"],
    ["print(not x);", "not", "keyword.operator.wordlike"],
    ["self.print();", "print", "entity.name.function"],
    ["import lib::list::push;", "list", "entity.name.namespace"],
    ['print("a // b");', "b", "string.quoted.double"],
    ['print("one\nwhile");', "while", "string.quoted.double"],
    ['print("a\\\\" while");', "while", "string.quoted.double"],
    ['print(""); while', "while", "keyword.control"],
  ],
};

for (const [language, cases] of Object.entries(SCOPES)) {
  describe(`${language}'s TextMate grammar`, () => {
    for (const [text, piece, scope] of cases) {
      it(`gives ${scope} to ${piece} in ${JSON.stringify(text)}`, async () => {
        assert.equal(await scopeOf(language, text, piece), scope);
      });
    }
  });

  describe(`${language}'s snippets`, () => {
    const snippets = JSON.parse(readFileSync(`syntaxes/${language}.snippets.json`, "utf8"));
    for (const { prefix, body } of Object.values(snippets)) {
      it(`${prefix} expands to code that parses`, () => {
        const code = expand(body.join("\n"));
        const isDeclaration = ["main", "fun", "type", "class", "import"].includes(prefix);
        const text = isDeclaration || language === "tip" ? code : `fun main() = { ${code} }`;
        const { diagnostics } = compile(language, text).root;
        assert.deepEqual(
          diagnostics.filter(({ code }) => code === "syntax-error"),
          [],
        );
      });
    }
  });
}

function expand(snippet) {
  const defaults = new Map();
  return snippet.replace(/\$\{(\d):([^}]*)\}|\$(\d)/g, (_, stop, text, mirror) => {
    if (stop) defaults.set(stop, text);
    return text ?? defaults.get(mirror) ?? "";
  });
}
