// What the tests of the parser and the formatter share.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import * as fc from "fast-check";
import { scan } from "../../../src/languages/syntax/scanner";
import { tealSyntax } from "../../../src/languages/teal/syntax";
import { tipSyntax } from "../../../src/languages/tip/syntax";
import { finish } from "../../../src/solvers/work";
import { WorkLog } from "../../../src/solvers/work-log";
import { ParsedFile } from "../../../src/workspace/parsed-file";

export const LANGUAGES = ["tip", "teal"] as const;
export const SYNTAX = { tip: tipSyntax, teal: tealSyntax };

/** Gives a function that parses the next version of one file. */
export function openFile(language) {
  const file = new ParsedFile(SYNTAX[language]);
  return (text, log = new WorkLog()) => finish(file.update(text, log));
}

export function parse(language, text) {
  return openFile(language)(text);
}

/** Each error as the text that it marks, and its message. */
export function errorsIn(language, text) {
  return parse(language, text).diagnostics.map(({ span, message }) => ({
    at: text.slice(span.start, span.end),
    message,
  }));
}

export function applyFix(text, fix) {
  const lastFirst = fix.edits.toSorted((a, b) => b.span.start - a.span.start);
  return lastFirst.reduce(
    (result, { span, text }) => result.slice(0, span.start) + text + result.slice(span.end),
    text,
  );
}

/** The trees of a file without their positions. */
export function shapeOf({ declarations }) {
  return JSON.stringify(
    declarations.map(({ declaration }) => declaration),
    (key, value) => {
      if (typeof value === "bigint") return `${value}`;
      return key === "offset" || typeof value?.start === "number" ? "" : value;
    },
  );
}

/** Statements in the middle function of three. */
export function inFunction(language, statements) {
  return language === "tip"
    ? `f(a) { return a; }\nmain() {\n  var x, y;\n  ${statements}\n  y = 2;\n  return x;\n}\ng() { return 1; }\n`
    : `fun f(a) = { return a; }\nfun main() = {\n  var x;\n  ${statements}\n  x := 2;\n  return x;\n}\nfun g() = { return "s"; }\n`;
}

const EVERY_FORM = {
  tip: [
    `// Every form of TIP.
pick(a, b) poly { return a; }
main(n) {
  var p, r, error; /* several
  lines */
  p = alloc -1;
  r = {first: n / *p, rest: {}, cell: alloc};
  (*&r).first = pick(r, null).first - -2;
  error = !(n == 1) != 0; // a variable
  if (n > 0) if (n < 9) output input; else error 1;
  while (*p > 0) {
    { var inner; inner = malloc; }
    assert -1;
    pick(1, 2)(3);
  }
  return 0;
}
`,
    "var x;\nx = 1;\nwhile (x > 0)\n  x = x - 1;\nreturn x;\n",
  ],
  teal: [
    `import a::b::c;
type Pair[T](left : T, right);
type Row = array[nonnull int];
qualifier Odd <: Qualifier[int] = { fun check(v) = assert v % 2; }
class Box[T](item : T) <: Base, Other[T] = {
  var count := 0x1F; // in hex
  self.count := count - -1;
  fun get() : T;
  fun put(new_item) = { item := new_item; }
}
var type : int;
fun main() = {
  var v : Above(3) Odd int := 5;
  var text := "two \\" // quotes
  and lines 😀";
  for in : int in [1, 2] { print(in); }
  if not v == 1 or v <= 2 and v != 3 {
    (new Box[int](v) : Box).put([[], null][0]);
  } else {
    /* nothing */
  }
  while v >= 0 { v := v-1; }
  return text;
}
`,
  ],
};

/** Valid programs: the forms above, and the examples that ship with the extension. */
export function samples(language) {
  const folder = join(__dirname, "../../../../test-fixtures/examples");
  const examples = readdirSync(folder).filter((name) => name.endsWith(`.${language}`));
  return [
    ...EVERY_FORM[language],
    ...examples.map((name) => readFileSync(join(folder, name), "utf8")),
  ];
}

export const INSERTIONS = [
  ...'{}()[];,.:=-*/"#\\ \n\r\t\u00A0\u2212\u201C\uFEFF',
  ...["", "", "", "/*", "*/", "//", ":=", "😀", "0x", "7", "x", "f(x) {", "\n}\n", "\nclass C = {"],
  ..."if else while for in var return fun type import alloc not new error assert"
    .split(" ")
    .map((word) => ` ${word} `),
];

/** Edits, as functions from a text to a text. */
export const edits = fc
  .record({
    at: fc.noBias(fc.nat(100_000)),
    removed: fc.constantFrom(0, 0, 1, 1, 1, 2, 5, 30, Infinity),
    inserted: fc.constantFrom(...INSERTIONS),
  })
  .map(({ at, removed, inserted }) => (text) => {
    const start = at % (text.length + 1);
    return text.slice(0, start) + inserted + text.slice(start + removed);
  });

const BLANKS = [
  " ",
  " ",
  " ",
  "\n",
  "\n",
  "\n    ",
  "\n\n\n\t",
  " /* c */ ",
  "\n/* c */ ",
  " // c \n",
];

/** A sample with other blanks and comments between its tokens. */
export function reflowed(language) {
  const choices = fc.array(fc.constantFrom(...BLANKS), {
    minLength: 1,
    maxLength: 23,
    size: "max",
  });
  return fc.tuple(fc.constantFrom(...samples(language)), choices).map(([original, blanks]) => {
    const tokens = scan(original, SYNTAX[language].lexicon).filter(
      ({ kind }) => kind !== "comment",
    );
    const parts = tokens.map((token, index) => {
      const isSign = token.text === "-" && tokens[index + 1].start === token.end;
      return token.text + (isSign ? "" : blanks[index % blanks.length]);
    });
    return { original, text: parts.join("") };
  });
}
