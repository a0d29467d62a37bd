import assert from "node:assert/strict";
import {
  andersenAnalysis,
  steensgaardAnalysis,
} from "../../../../src/analyses/textbook/pointers/named";
import { pointsTo } from "./support";

const andersen = (language, text) => pointsTo(andersenAnalysis, language, text);
const steensgaard = (language, text) => pointsTo(steensgaardAnalysis, language, text);

const ONE_WAY = "main() { var a, b, p, q; p = &a; q = &b; p = q; return 0; }";

describe("Andersen's analysis", () => {
  it("lets pointers flow one way, whatever the order of statements", () => {
    assert.deepEqual(andersen("tip", ONE_WAY), { "main.p": "main.a main.b", "main.q": "main.b" });
  });

  it("loads and stores through pointers", () => {
    const text = "main() { var a, h, p;\nh = alloc null; p = *h; *h = &a; return 0; }";
    assert.deepEqual(andersen("tip", text), {
      "main.h": "alloc@2:5",
      "alloc@2:5": "main.a",
      "main.p": "main.a",
    });
  });

  it("copies a record's fields, and no write goes back to the original", () => {
    const text = `main() { var a, b, c, r, s, t;
      r = {f: &a, g: &b}; s = r; t = r; s.f = &c; return 0; }`;
    assert.deepEqual(andersen("tip", text), {
      "main.r.f": "main.a",
      "main.r.g": "main.b",
      "main.s.f": "main.a main.c",
      "main.s.g": "main.b",
      "main.t.f": "main.a",
      "main.t.g": "main.b",
    });
  });

  it("points into nested records", () => {
    const sets = andersen(
      "tip",
      `main() { var a, r, p, copy, got;
        r = {in: {f: null}}; p = &r.in.f; *p = &a; copy = r; got = copy.in.f; return 0; }`,
    );
    assert.equal(sets["main.p"], "main.r.in.f");
    assert.equal(sets["main.got"], "main.a");
  });

  it("keeps a pointer that lies deeper than it tells fields apart", () => {
    const text = `main() { var a, r, inner, got;
      r.b.c.d.e.f.g = &a; inner = r.b.c.d.e; got = inner.f.g; return 0; }`;
    assert.equal(andersen("tip", text)["main.got"], "main.a");
  });

  it("ends on a pointer that descends for ever", () => {
    const text = "main() { var r, p; p = &r; while (input) p = &(*p).f; return 0; }";
    assert.equal(andersen("tip", text)["main.p"].split(" ").at(-1), "main.r.f.f.f.f");
  });

  it("tells objects' fields and arrays' elements apart", () => {
    const text = `type Pair(left, right); var kept;
fun main() = { kept := new Pair([], null);
kept.right := [kept]; }`;
    assert.deepEqual(andersen("teal", text), {
      kept: "new@2:24",
      "new@2:24.left": "new@2:33",
      "new@2:24.right": "new@3:15",
      "new@3:15[]": "new@2:24",
    });
  });

  it("answers for a function that nothing calls, and keeps it out of the other answers", () => {
    const text = `id(x) { return x; }
      unused() { var b, q; q = id(&b); return 0; }
      main() { var a, p; p = id(&a); return 0; }`;
    assert.deepEqual(andersen("tip", text), {
      "id.x": "main.a",
      "unused.q": "main.a unused.b",
      "main.p": "main.a",
    });
  });
});

describe("Steensgaard's analysis", () => {
  it("lets pointers flow both ways", () => {
    const both = "main.a main.b";
    assert.deepEqual(steensgaard("tip", ONE_WAY), { "main.p": both, "main.q": both });
  });

  it("unifies what unified cells point to", () => {
    const text = `main() { var a, b, x, y, p, other;
      x = &a; y = &b; p = &x; p = &y; other = &p; return 0; }`;
    assert.deepEqual(steensgaard("tip", text), {
      "main.x": "main.a main.b",
      "main.y": "main.a main.b",
      "main.p": "main.x main.y",
      "main.other": "main.p",
    });
  });

  it("follows calls through pointers", () => {
    const text = "id(x) { return x; } main() { var a, f, p; f = id; p = f(&a); return 0; }";
    assert.equal(steensgaard("tip", text)["main.p"], "main.a");
  });
});
