import assert from "node:assert/strict";
import { applyFix, errorsIn, inFunction, parse } from "./support";

// Each case: the broken code, the text that the one error marks, its message, and the code after its quick fix.

const STATEMENTS = {
  tip: [
    ["x = 1", "1", /expected `;` after this assignment/, "x = 1;"],
    ["x = ;", ";", /expected an expression after `=`/],
    ["x := 1;", ":=", /assigns with `=`/, "x = 1;"],
    ["x = -y;", "-", /no unary minus/, "x = 0 - y;"],
    ["x = 2 * -y;", "-", /no unary minus/, "x = 2 * (0 - y);"],
    ["x++;", "x++", /no `\+\+`/, "x = x + 1;"],
    ["x -= y - 1;", "x -= y - 1", /no `-=`/, "x = x - (y - 1);"],
    ["if (x >= 1) { x = 1; }", ">=", /no `>=`/, "if (x > 0) { x = 1; }"],
    ["x = x + 1 >= *y;", ">=", /no `>=`/, "x = (*y > x + 1) == 0;"],
    ["x = f(x, y) >= input;", ">=", /no `>=`/, "x = (f(x, y) < input) == 0;"],
    ["while (x <= y) x = 1;", "<=", /no `<=`/, "while ((x > y) == 0) x = 1;"],
    ["output y == x <= 9;", "<=", /no `<=`/, "output y == (10 > x);"],
    ["x = 1 + *x % 2;", "%", /no `%`/, "x = 1 + (*x - (*x / 2) * 2);"],
    ["x = 1 + *(*y).a->b;", "->", /no `->`/, "x = 1 + *(*((*y).a)).b;"],
    ["var a = f(1, 2), b, c := 3;", "=", /no initialiser/, "var a, b, c; a = f(1, 2); c = 3;"],
    ["x = y->next;", "->", /no `->`/, "x = (*y).next;"],
    ["x \u2254 1;", "\u2254", /U\+2254/, "x = 1;"],
    ["x = de\uFB01ne(1);", "\uFB01", /ligature/, "x = define(1);"],
    ["x = cou\u00ADnt;", "\u00AD", /soft hyphen.*remove/, "x = count;"],
    ["x = 1\uFF1B", "\uFF1B", /write `;`/, "x = 1;"],
    ["x = y\u00B2;", "\u00B2", /cannot be used in code$/],
    ["if (x > 0) && (y) { x = 1; }", "&&", /no `&&`/],
    ["if x > 0 { x = 1; }", "x > 0", /needs parentheses/, "if (x > 0) { x = 1; }"],
    ["if (x = 1) x = 2;", "=", /comparison/, "if (x == 1) x = 2;"],
    ["var z = 1;", "=", /no initialiser/, "var z; z = 1;"],
    ["var a b;", "b", /expected `,`/, "var a, b;"],
    ["int z;", "int", /declared with `var`/, "var z;"],
    ["break;", "break", /no `break`/],
    ["if (x) { return 1; }", "return", /last statement/],
    ["for (x = 0; x < 1; x++) { y = 1; }", "for", /no `for`/],
    ["do { x = 1; } while (x);", "do", /no `do`/],
    ["whlie (x) { x = 1; }", "whlie", /did you mean `while`/, "while (x) { x = 1; }"],
    ["ouptut x;", "ouptut", /did you mean `output`/, "output x;"],
    ["h(z) { return z; }", "{", /cannot be nested/],
    ["x = (1 + 2;", ";", /expected `\)`/, "x = (1 + 2);"],
    ["x = 1 + 2);", ")", /nothing to close/, "x = 1 + 2;"],
    ["f(1,);", ",", /end in a comma/, "f(1);"],
    ["x = {a: 1;", ";", /expected `}`/, "x = {a: 1};"],
    ["x = y/*p;", "/*", /opens a comment/, "x = y/ *p;"],
    ['output "hi";', '"hi"', /no strings/],
    ["x = 0x10;", "0x10", /decimal/],
    ["f(x).g = 1;", "f(x).g", /can be assigned to/],
    ["x = &1;", "1", /`&` needs/],
    ["var if;", "if", /reserved word/],
    ["if (x) var z;", "var z;", /without braces/],
    ["else { x = 1; }", "else", /no `if`/],
    ["# if only", "#", /comment starts with/, "// if only"],
    ["x = y \u2212 1;", "\u2212", /minus sign \(U\+2212\)/, "x = y - 1;"],
    ["x\u00A0= 1;", "\u00A0", /non-breaking space/, "x = 1;"],
    ["x = 😀;", "😀", /U\+1F600/],
  ],
  teal: [
    ["x = 1;", "=", /assigns with `:=`/, "x := 1;"],
    ["var y = 1;", "=", /assigns with `:=`/, "var y := 1;"],
    ["var a, b;", ",", /of its own/, "var a; var b;"],
    ["if x { } else if x { }", "else if", /no `else if`/, "if x { } else { if x { } }"],
    ["x := - 1;", "-", /must touch/, "x := -1;"],
    ["x := !x;", "!", /`not`/, "x := not x;"],
    ["if x && x { }", "&&", /`and`/, "if x and x { }"],
    ["if x = 1 { }", "=", /comparison/, "if x == 1 { }"],
    ["if x return 1;", "x", /needs braces/, "if x { return 1; }"],
    ["for (var i := 0; i < 1; i++) { }", "for", /for x in array/],
    ["for i x { }", "x", /expected `in`/],
    ["return;", "return", /needs a value/, "return 0;"],
    ["if x { };", ";", /no empty statements/, "if x { }"],
    [
      "print(\u201Ca \u2013 b\u201D);",
      "\u201Ca \u2013 b\u201D",
      /typographic quote/,
      'print("a \u2013 b");',
    ],
    ["x \u2254 1;", "\u2254", /write `:=`/, "x := 1;"],
    ["x := x\u2227x;", "\u2227", /write `and`/, "x := x and x;"],
    ["x := x&&x;", "&&", /as `and`/, "x := x and x;"],
    ["x := x \u2264 1;", "\u2264", /U\+2264/, "x := x <= 1;"],
    ["x := 007;", "007", /cannot start with `0`/, "x := 7;"],
    ["x := {1, 2};", "{", /square brackets/],
    ["var y : ;", ";", /expected a type/],
    ["fun h(a) = { return a; }", "fun", /cannot be nested/],
  ],
};

const FILES = {
  tip: [
    ["int main() { return 0; }", "int", /starts with its name/, "main() { return 0; }"],
    ["main() { var x; }", "}", /expected `return`/, "main() { var x; return 0; }"],
    ["var g;\nmain() { return 0; }", "var", /no global variables/],
    ["main() { return 0; }\nx = 1;", "x", /inside a function/],
    ["main() { return 0; }\nhalf(x)", ")", /function's body/],
  ],
  teal: [
    ["fun f() { return 1; }", ")", /expected `=`/, "fun f() = { return 1; }"],
    ["def f(a) = { return a; }", "def", /declared with `fun`/, "fun f(a) = { return a; }"],
    ["class A extends B = { }", "extends", /`<:`/, "class A <: B = { }"],
    ["class A() = { }", "()", /no fields/, "class A = { }"],
    ["class A = { return 1; }", "return", /into a method/],
    ["import a.b;", ".", /`::`/, "import a::b;"],
    ["var x;\nimport a::b;", "import a::b;", /before all declarations/],
    ["print(1);", "print", /top level/],
    ["// approval\n#pragma version 8\ntxn Fee\nint 0\n==\nreturn", "#pragma version 8", /Algorand/],
    ["txn Fee\nint 0\n==", "txn Fee", /Algorand/],
    ["local function f()\n  return 1\nend", "local function f()", /Lua/],
  ],
};

function check(language, [code, at, message, fixed], embed) {
  it(`${language}: ${JSON.stringify(code)}`, () => {
    const text = embed(code);
    const errors = errorsIn(language, text);
    assert.deepEqual(
      errors.map((error) => error.at),
      [at],
    );
    assert.match(errors[0].message, message);
    if (fixed === undefined) return;
    assert.equal(applyFix(text, parse(language, text).diagnostics[0].fixes[0]), embed(fixed));
    assert.deepEqual(errorsIn(language, embed(fixed)), []);
  });
}

describe("syntax error messages", () => {
  for (const language of ["tip", "teal"]) {
    for (const entry of STATEMENTS[language])
      check(language, entry, (code) => inFunction(language, code));
    for (const entry of FILES[language]) check(language, entry, (code) => code);
  }

  it("typographic characters are fine in comments and strings", () => {
    assert.deepEqual(
      errorsIn("teal", '\uFEFF// \u201Ca\u201D\nfun f() = print("\u2013\u00A0"); /* \u2212 */'),
      [],
    );
  });
});
