// The constraints that Møller and Schwartzbach (2015) give for their examples, section by section.

import assert from "node:assert/strict";
import { constraintsOf, jsonOf, lines } from "./support";

const LIVE = `var x,y,z; x=input;
  while (x>1) { y=x/2; if (y>3) x=x-y; z=x-4; if (z>0) x=x/2; z=z-1; }
  output x;`;
const POINTERS = "var p,q,x,y,z; p=malloc; x=y; x=z; *p=z; p=q; q=&y; x=*p; p=&z;";

const withMalloc = (texts: string[]) =>
  texts.map((text) => text.replace(/alloc@[\d:]+/, "malloc-1"));

function assertIncludes(all: string[], some: string): void {
  assert.deepEqual(
    lines(some).filter((one) => !all.includes(one)),
    [],
    all.join("\n"),
  );
}

describe("the book's constraints", () => {
  it("for types, 3.3", () => {
    const ours = constraintsOf(
      "types",
      `foo(p,x) { var f,q;
        if (*p==0) { f=1; } else { q=malloc; *q=(*p)-1; f=(*p)*((x)(q,x)); }
        return f; }
      main() { var n; n=input; return foo(&n,foo); }`,
    );
    // The book has & for ↑. For two of its equations we have an equivalent pair: it lacks the rule
    // that main returns int, and has a rule of its own for `*q = e`.
    const book = lines(`
      ⟦foo⟧ = (⟦p⟧,⟦x⟧) -> ⟦f⟧
      ⟦*p⟧ = int
      ⟦1⟧ = int
      ⟦p⟧ = ↑⟦*p⟧
      ⟦malloc⟧ = ↑α
      ⟦q⟧ = ↑⟦*q⟧
      ⟦f⟧ = ⟦(*p)*((x)(q,x))⟧
      ⟦(x)(q,x)⟧ = int
      ⟦input⟧ = int
      ⟦n⟧ = ⟦input⟧
      ⟦foo⟧ = (⟦&n⟧,⟦foo⟧) -> ⟦foo(&n,foo)⟧
      ⟦*p==0⟧ = int
      ⟦f⟧ = ⟦1⟧
      ⟦0⟧ = int
      ⟦q⟧ = ⟦malloc⟧
      ⟦(*p)*((x)(q,x))⟧ = int
      ⟦x⟧ = (⟦q⟧,⟦x⟧) -> ⟦(x)(q,x)⟧
      ⟦&n⟧ = ↑⟦n⟧
      ⟦*p⟧ = ⟦0⟧`);
    const pairs = [
      "⟦main⟧ = () -> int",
      "⟦foo(&n,foo)⟧ = int",
      "⟦*q⟧ = ⟦(*p)-1⟧",
      "⟦(*p)-1⟧ = int",
    ];
    assert.deepEqual(new Set(ours), new Set([...book, ...pairs]));
  });

  it("for signs, 5.2", () => {
    const { constraints } = jsonOf("sign", "var a,b; a=42; b=a+input; output b;", {
      constraints: true,
    });
    assert.deepEqual(
      constraints.map(({ text }) => text).slice(0, -1),
      lines(`
        ⟦entry⟧ = λx.⊥
        ⟦var a,b⟧ = JOIN(v)[a ↦ ⊤, b ↦ ⊤]
        ⟦a=42⟧ = JOIN(v)[a ↦ eval(JOIN(v), 42)]
        ⟦b=a+input⟧ = JOIN(v)[b ↦ eval(JOIN(v), a+input)]
        ⟦output b⟧ = JOIN(v)`),
    );
  });

  it("for liveness, 5.3", () => {
    assert.deepEqual(
      constraintsOf("liveness", LIVE),
      lines(`
        ⟦entry⟧ = ⟦var x,y,z⟧
        ⟦var x,y,z⟧ = ⟦x=input⟧ ∖ {x, y, z}
        ⟦x=input⟧ = ⟦x>1⟧ ∖ {x}
        ⟦x>1⟧ = ⟦y=x/2⟧ ∪ ⟦output x⟧ ∪ {x}
        ⟦y=x/2⟧ = ⟦y>3⟧ ∖ {y} ∪ {x}
        ⟦y>3⟧ = ⟦x=x-y⟧ ∪ ⟦z=x-4⟧ ∪ {y}
        ⟦x=x-y⟧ = ⟦z=x-4⟧ ∖ {x} ∪ {x, y}
        ⟦z=x-4⟧ = ⟦z>0⟧ ∖ {z} ∪ {x}
        ⟦z>0⟧ = ⟦x=x/2⟧ ∪ ⟦z=z-1⟧ ∪ {z}
        ⟦x=x/2⟧ = ⟦z=z-1⟧ ∖ {x} ∪ {x}
        ⟦z=z-1⟧ = ⟦x>1⟧ ∖ {z} ∪ {z}
        ⟦output x⟧ = ⟦exit⟧ ∪ {x}
        ⟦exit⟧ = {}`),
    );
  });

  it("for available expressions, 5.4, with exps(E) worked out", () => {
    assert.deepEqual(
      constraintsOf("available", "var x,y,z,a,b; z=a+b; y=a*b; while (y>a+b) { a=a+1; x=a+b; }"),
      lines(`
        ⟦entry⟧ = {}
        ⟦var x,y,z,a,b⟧ = ⟦entry⟧
        ⟦z=a+b⟧ = (⟦var x,y,z,a,b⟧ ∪ {a+b}) ↓ z
        ⟦y=a*b⟧ = (⟦z=a+b⟧ ∪ {a*b}) ↓ y
        ⟦y>a+b⟧ = (⟦y=a*b⟧ ∩ ⟦x=a+b⟧) ∪ {a+b, y>a+b}
        ⟦a=a+1⟧ = (⟦y>a+b⟧ ∪ {a+1}) ↓ a
        ⟦x=a+b⟧ = (⟦a=a+1⟧ ∪ {a+b}) ↓ x
        ⟦exit⟧ = ⟦y>a+b⟧`),
    );
  });

  it("for very busy expressions, 5.5", () => {
    assertIncludes(
      constraintsOf(
        "very-busy",
        "var x,a,b; x=input; a=x-1; b=x-2; while (x>0) { output a*b-x; x=x-1; } output a*b;",
      ),
      `⟦a=x-1⟧ = ⟦b=x-2⟧ ↓ a ∪ {x-1}
      ⟦x>0⟧ = (⟦output a*b-x⟧ ∩ ⟦output a*b⟧) ∪ {x>0}
      ⟦output a*b-x⟧ = ⟦x=x-1⟧ ∪ {a*b, a*b-x}
      ⟦exit⟧ = {}`,
    );
  });

  it("for reaching definitions and initialised variables, 5.6 and 5.8", () => {
    assertIncludes(constraintsOf("reaching", LIVE), "⟦z=x-4⟧ = (⟦y>3⟧ ∪ ⟦x=x-y⟧) ↓ z ∪ {z=x-4}");
    assertIncludes(constraintsOf("initialized", LIVE), "⟦z=x-4⟧ = (⟦y>3⟧ ∩ ⟦x=x-y⟧) ∪ {z}");
  });

  it("for conditions, 6.1, and calls, 7.1", () => {
    const source = "f(a) { return a; } main() { var x; x=input; if (x>0) { x=f(x+1); } return x; }";
    const guarded = "⟦x>0⟧[x ↦ gt(eval(⟦x>0⟧, x), eval(⟦x>0⟧, 0))]";
    assertIncludes(
      constraintsOf("intervals", source, { conditions: true }),
      `⟦entry⟧ = ⊥[a ↦ eval(JOIN(x=f(x+1) in main), x+1)]
      ⟦return a⟧ = ⟦entry⟧[result ↦ eval(⟦entry⟧, a)]
      ⟦x=f(x+1)⟧ = ${guarded}[x ↦ ⟦exit of f⟧(result)]`,
    );
  });

  it("for control flow analysis, 8.3", () => {
    const ours = constraintsOf(
      "cfa",
      `inc(i) { return i+1; } dec(j) { return j-1; } ide(k) { return k; }
      foo(n,f) { var r; if (n==0) { f=ide; } r=(f)(n); return r; }
      main() { var x,y; x=input; if (x>0) { y=foo(x,inc); } else { y=foo(x,dec); } return y; }`,
    );
    // The book's, with ⟦ide⟧ = {ide} and the like put in, and a call's set taken as its variable's.
    assert.deepEqual(
      new Set(ours),
      new Set(
        lines(`
          ide ∈ ⟦f⟧
          inc ∈ ⟦f⟧ ⇒ ⟦n⟧ ⊆ ⟦i⟧ ∧ ⟦i+1⟧ ⊆ ⟦r⟧
          dec ∈ ⟦f⟧ ⇒ ⟦n⟧ ⊆ ⟦j⟧ ∧ ⟦j-1⟧ ⊆ ⟦r⟧
          ide ∈ ⟦f⟧ ⇒ ⟦n⟧ ⊆ ⟦k⟧ ∧ ⟦k⟧ ⊆ ⟦r⟧
          ⟦x⟧ ⊆ ⟦n⟧
          inc ∈ ⟦f⟧
          dec ∈ ⟦f⟧
          ⟦r⟧ ⊆ ⟦y⟧`),
      ),
    );
  });

  it("for Andersen's analysis, 9.2", () => {
    assert.deepEqual(
      withMalloc(constraintsOf("andersen", POINTERS)),
      lines(`
        &malloc-1 ∈ ⟦p⟧
        ⟦y⟧ ⊆ ⟦x⟧
        ⟦z⟧ ⊆ ⟦x⟧
        &α ∈ ⟦p⟧ ⇒ ⟦z⟧ ⊆ ⟦α⟧
        ⟦q⟧ ⊆ ⟦p⟧
        &y ∈ ⟦q⟧
        &α ∈ ⟦p⟧ ⇒ ⟦α⟧ ⊆ ⟦x⟧
        &z ∈ ⟦p⟧`),
    );
  });

  it("for Steensgaard's analysis, 9.3, without the tags on &", () => {
    assert.deepEqual(
      withMalloc(constraintsOf("steensgaard", POINTERS)),
      lines(`
        ⟦p⟧ = &⟦malloc-1⟧
        ⟦x⟧ = &α₁ ∧ ⟦y⟧ = &α₁
        ⟦x⟧ = &α₂ ∧ ⟦z⟧ = &α₂
        ⟦p⟧ = &&α₃ ∧ ⟦z⟧ = &α₃
        ⟦p⟧ = &α₄ ∧ ⟦q⟧ = &α₄
        ⟦q⟧ = &⟦y⟧
        ⟦x⟧ = &α₅ ∧ ⟦p⟧ = &&α₅
        ⟦p⟧ = &⟦z⟧`),
    );
  });

  it("for shape analysis, 9.6", () => {
    assertIncludes(
      withMalloc(constraintsOf("shape", POINTERS)),
      `⟦p=malloc⟧ = ⟦var p,q,x,y,z⟧ ↓ p ∪ {(p, malloc-1)}
      ⟦x=z⟧ = assign(⟦x=y⟧, x, z)
      ⟦*p=z⟧ = store(⟦x=z⟧, p, z)
      ⟦q=&y⟧ = ⟦p=q⟧ ↓ q ∪ {(q, y)}
      ⟦x=*p⟧ = load(⟦q=&y⟧, x, p)`,
    );
  });
});
