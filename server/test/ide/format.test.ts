import assert from "node:assert/strict";
import * as fc from "fast-check";
import { formatDocument } from "../../src/ide/format";
import { scan } from "../../src/languages/syntax/scanner";
import { LANGUAGES, parse, reflowed, shapeOf, SYNTAX } from "../languages/syntax/support";

const TWO_SPACES = { tabSize: 2, insertSpaces: true };
const format = (language, text, options = TWO_SPACES) => formatDocument(language, text, options);

describe("the formatter", () => {
  it("lays out TIP", () => {
    const text = `id ( x ){return x;}


// Entry.
main()
{var p,r ; // two
p=alloc- 1;r={a:1/ *p,b:{ }};
r = {
a:f(1,
2)
};
if(!*p>0){output(*&r).a- -1;}else
{
error-1;
// last
}
while(1)
if(p)f(1);
else if(r){f(2);f(3);}
return 0;}`;
    const expected = `id(x) { return x; }

// Entry.
main() {
  var p, r; // two
  p = alloc -1;
  r = {a: 1 / *p, b: {}};
  r = {
    a: f(1,
      2)
  };
  if (!*p > 0) { output (*&r).a - -1; } else {
    error -1;
    // last
  }
  while (1)
    if (p) f(1);
    else if (r) {
      f(2);
      f(3);
    }
  return 0;
}
`;
    assert.equal(format("tip", text), expected);
  });

  it("lays out Teal", () => {
    const text = `import a :: b;class B [T](v:T)<:A,C=
{var n:=0;fun m():array [int];}
fun f(a:int)={for x in[1,-2]{assert(x);}
if not(a-1)>=0or-1{
return new B[int](a) . m ( ) [0];}
else{}}`;
    const expected = `import a::b;
class B[T](v : T) <: A, C = {
  var n := 0;
  fun m() : array[int];
}
fun f(a : int) = {
  for x in [1, -2] { assert (x); }
  if not (a - 1) >= 0 or -1 {
    return new B[int](a).m()[0];
  } else { }
}
`;
    assert.equal(format("teal", text), expected);
  });

  it("keeps line endings and a byte-order mark, and indents with tabs on request", () => {
    const formatted = format("tip", "\uFEFFf() {\r\nvar x;return x;}", {
      tabSize: 4,
      insertSpaces: false,
    });
    assert.equal(formatted, "\uFEFFf() {\r\n\tvar x;\r\n\treturn x;\r\n}\r\n");
  });

  it("leaves a file with a syntax error alone", () => {
    assert.equal(format("tip", "f(){x=;return 0;}"), "f(){x=;return 0;}");
  });

  for (const language of LANGUAGES) {
    it(`keeps the tree and the comments of any ${language} program, and is idempotent`, async () => {
      const tokensOf = (text) =>
        scan(text, SYNTAX[language].lexicon).map((token) => token.text.trimEnd());
      const property = fc.property(reflowed(language), ({ text }) => {
        const formatted = format(language, text);
        assert.equal(shapeOf(parse(language, formatted)), shapeOf(parse(language, text)));
        assert.deepEqual(tokensOf(formatted), tokensOf(text));
        assert.equal(format(language, formatted), formatted);
      });
      await fc.assert(property, {
        seed: Number(process.env.SEED ?? 1),
        numRuns: Number(process.env.RUNS ?? 25),
      });
    });
  }
});
