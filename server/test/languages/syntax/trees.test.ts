import assert from "node:assert/strict";
import { errorsIn, parse } from "./support";

/** The value of `x = expression;` with every compound part, cut out by its span, in angle brackets. */
function grouping(language, expression) {
  const text = language === "tip" ? `x = ${expression};` : `var x := ${expression};`;
  const { declarations, diagnostics } = parse(language, text);
  assert.deepEqual(diagnostics, []);
  const { declaration } = declarations[0];
  const show = (node) => {
    const parts = Object.values(node)
      .flat()
      .filter((part) => part?.kind)
      .sort((a, b) => a.span.start - b.span.start);
    let shown = "";
    let offset = node.span.start;
    for (const part of parts) {
      shown += text.slice(offset, part.span.start) + show(part);
      offset = part.span.end;
    }
    shown += text.slice(offset, node.span.end);
    return parts.length > 0 ? `⟨${shown}⟩` : shown;
  };
  return show(declaration.initializer ?? declaration.body.statements[0].value);
}

const GROUPINGS = {
  tip: [
    "⟨⟨a-b⟩-c⟩",
    "⟨⟨⟨a+⟨b*c⟩⟩>d⟩==e⟩",
    "⟨a -1⟩",
    "⟨5 * - 5⟩",
    "⟨*⟨⟨f(x)⟩.g⟩⟩",
    "⟨⟨f(x)⟩(y)⟩",
    "⟨⟨!a⟩ != ⟨&⟨r.f⟩⟩⟩",
    "⟨1 + ⟨alloc ⟨2 == p⟩⟩⟩",
    "⟨f(alloc , inputs /* 😀 */, y)⟩",
  ],
  teal: [
    "⟨a or ⟨b and ⟨⟨c < d⟩ == e⟩⟩⟩",
    "⟨⟨not a⟩ == b⟩",
    "⟨not ⟨not ⟨a[i]⟩⟩⟩",
    "⟨⟨a % b⟩-1⟩",
    "⟨⟨⟨a.f⟩ .m(1)⟩ [0]⟩",
    '⟨concat("😀\\"", ⟨(nothing : T)⟩)⟩',
  ],
};

describe("syntax trees", () => {
  for (const [language, groupings] of Object.entries(GROUPINGS)) {
    for (const expected of groupings) {
      it(`${language}: ${expected}`, () =>
        assert.equal(grouping(language, expected.replace(/[⟨⟩]/g, "")), expected));
    }
  }

  it("`else` belongs to the nearest `if`", () => {
    const [outer] = parse("tip", "if (a) if (b) x = 1; else x = 2;").declarations[0].declaration
      .body.statements;
    assert.equal(outer.whenFalse, undefined);
    assert.equal(outer.whenTrue.whenFalse.kind, "assignment");
  });

  it("`error` and `assert` are names where they are assigned to", () => {
    const { body } = parse("tip", "error = 1; assert.f = 1; error (1); assert *p;").declarations[0]
      .declaration;
    assert.deepEqual(
      body.statements.map(({ kind }) => kind),
      ["assignment", "assignment", "error", "assert"],
    );
  });

  it("a TIP literal must fit in 64 bits, sign included", () => {
    assert.deepEqual(errorsIn("tip", "output -9223372036854775808;"), []);
    assert.equal(errorsIn("tip", "output 9223372036854775808;").length, 1);
  });

  it("every name of a Teal type but the last is a qualifier", () => {
    const { type } = parse("teal", "var v : Above(-0x1F) Odd array[int];").declarations[0]
      .declaration.binding;
    assert.deepEqual(
      type.qualifiers.map((qualifier) => qualifier.type.name.text),
      ["Above", "Odd"],
    );
    assert.equal(type.qualifiers[0].arguments[0].value, -31n);
    assert.equal(type.base.arguments[0].base.name.text, "int");
  });

  it("spans count from the declaration, and in a member from the member", () => {
    const text = "\uFEFF// 😀\rvar a;\r\nclass C = {\r  fun m() = return 1;\r}";
    const { start, declaration } = parse("teal", text).declarations[1];
    const [{ offset, member }] = declaration.members;
    assert.equal(start + offset + member.body.span.start, text.indexOf("return"));
  });

  it("a file with nothing but comments is valid", () => {
    assert.deepEqual(parse("tip", "/* a */ // b"), { declarations: [], diagnostics: [] });
  });
});
