import assert from "node:assert/strict";
import { describe, it } from "mocha";
import { marked } from "../../support/marks";
import { check, fixed } from "./support";

type Dialect = "any" | "aarhus" | "tipc";

const inMain = (body: string) => `main(a, b, c) { var p, r, s; ${body} return 0; }`;
const warnings = (tipDialect: Dialect, source: string) =>
  check("dialect", source, { settings: { tipDialect } });

/** The marked places get a warning in these dialects, and in no other. */
function only(dialects: Dialect[], source: string) {
  for (const dialect of ["any", "aarhus", "tipc"] as const) {
    warnings(dialect, dialects.includes(dialect) ? source : marked(source).text);
  }
}

function checkFix(dialect: Dialect, body: string, expected: string) {
  const [warning] = warnings(dialect, inMain(body));
  assert.equal(fixed(inMain(body), warning), inMain(expected));
  warnings(dialect, inMain(expected));
}

describe("TIP's dialect warnings", () => {
  it("finds what both tools lack", () => {
    const both: Dialect[] = ["aarhus", "tipc"];
    only(both, inMain("p = «malloc»; p = «alloc»; p = «&*p»; a = «a < b»; a = «!b»;"));
    only(both, inMain("«assert» a; «main(a, b, c);» «var d;» { «var e;» } «(*p).f.g» = 1;"));
    only(both, inMain("a = «2147483648»; a = -2147483648;"));
    only(both, "«x = 1;» output x;");
    only(both, "f() { return 0; } «g»(«error») { return error; }");
  });

  it("finds what only the Aarhus tool lacks", () => {
    only(["aarhus"], inMain("a = «a != b»; p = «&r.f»; a = «s(1)(2)»;"));
    only(["aarhus"], inMain("a = «s(1).f»; a = «main(input, 1, input)»; a = main(input, 1, 2);"));
    only(["aarhus"], "id(x) «poly» { return x; } main() { return id(1); }");
  });

  it("finds what the Aarhus parser cannot read, and mends it", () => {
    checkFix("aarhus", "a = «r.w» * r.h;", "a = (r.w) * r.h;");
    checkFix("aarhus", "a = 2 * «(*p).w» * 3 + r.h;", "a = 2 * ((*p).w) * 3 + r.h;");
    checkFix("aarhus", "p = null; a = «*p.w» / 2;", "p = null; a = (*p.w) / 2;");
    checkFix("aarhus", "a = «r.g(1)»;", "a = (r.g)(1);");
    checkFix("aarhus", "a = «{f: 1}.f»;", "a = ({f: 1}).f;");
    checkFix("aarhus", "«(a)» = b - 5;", "a = b - 5;");
    checkFix("aarhus", "a = «- 5»;", "a = -5;");
    only(
      ["aarhus"],
      "inputs(nulls) { nulls = 1; return «nulls» + nulls; } main() { return inputs(1); }",
    );
    only(["aarhus"], "main() { return 0; } // ends\n«// does not»");
    only(["aarhus"], "«\uFEFF»main() { return 0; } /* // */");
  });

  it("finds the operators that Aarhus groups differently, and no others", () => {
    only(["aarhus"], inMain("a = «a - b - c»; a = «a / b * c»; a = «a * b / c»; a = «a + b > c»;"));
    only(["aarhus"], inMain("a = 1 + «a / b / c»; a = «a > b == c»;"));
    only([], inMain("a = a + b - c; a = a * b * c - 1; a = a / b > c + 1; a = (a - b) - c;"));
  });

  it("finds what tipc treats differently", () => {
    only(["tipc"], "«poly»() { return 0; } main() { return 0; }");
    only(["tipc"], inMain("r = {f: 1}; s = r; «s.f» = 2; a = «r == s»; a = a == b;"));
    only([], inMain("r = {f: 1}; r.f = 2;"));
    warnings("tipc", "id(x) poly { return x; } main() { var f; f = «id»; return id(1); }");
  });

  it("warns about `*p.f` in the tool that reads it the other way", () => {
    checkFix("aarhus", "a = «*p.f»;", "a = *(p.f);");
    checkFix("tipc", "p = null; a = «*p.f»;", "p = null; a = (*p).f;");
    warnings("tipc", inMain("a = *p.f;"));
    warnings("aarhus", inMain("p = null; a = *p.f;"));
  });

  it("offers fixes that the tool accepts", () => {
    checkFix("aarhus", "a = «a - b - c + 1»;", "a = ((a - b) - c) + 1;");
    checkFix("aarhus", "a = «a != b»;", "a = (a == b) == 0;");
    checkFix("tipc", "a = 2 * «!b»;", "a = 2 * (0 == b);");
    checkFix("tipc", "«assert» a > b;", "{ if ((a > b) == 0) error 1; }");
  });
});
