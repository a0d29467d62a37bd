// The compile phase alone, while declarations come, go, move and change their names.

import assert from "node:assert/strict";
import { describe, it } from "mocha";
import { changesFor, EDIT_KINDS } from "../../bench/edits";
import { programOfSize, SPELLINGS } from "../../bench/spellings";
import { spell, textOf } from "../../bench/spellings/spelling";
import type { Compilation, LanguageId } from "../../src/languages/compilation";
import { Random } from "../../src/solvers/random";
import { finish, type Work } from "../../src/solvers/work";
import { WorkLog } from "../../src/solvers/work-log";
import { TealFrontEnd } from "../../src/workspace/teal/front-end";
import { TipFrontEnd } from "../../src/workspace/tip/front-end";
import { WHOLE_PROGRAM } from "../../src/workspace/tip/types";
import { compile, environmentOf, uriOf, type CompileOptions } from "../support/compile";

type Start = (text: string, log?: WorkLog, options?: CompileOptions) => Work<Compilation>;

function open(language: LanguageId): Start {
  const frontEnd = language === "tip" ? new TipFrontEnd() : new TealFrontEnd();
  const path = `main.${language}`;
  return (text, log = new WorkLog(), options = {}) => {
    const environment = environmentOf({ ...options, files: { ...options.files, [path]: text } });
    return frontEnd.compile({ uri: uriOf(path), text }, environment, log);
  };
}

/** The work of the last edit. */
function logOf(language: LanguageId, ...texts: string[]): WorkLog {
  const start = open(language);
  const logs = texts.map(() => new WorkLog());
  texts.forEach((text, index) => finish(start(text, logs[index])));
  return logs[logs.length - 1];
}

const TEAL_EDITS: Record<string, (text: string) => string> = {
  "add a method": (text) => text.replace("class Scale2 <: Op = {", "$& fun other() = {}"),
  "rename a class": (text) => text.replace(/\bShift2\b/g, "Move2"),
  "add a global": (text) => `var count : Op;\n${text}`,
  "add a subclass": (text) => `class Special <: Scale2 = {}\n${text}`,
};

function visitsByEdit(language: LanguageId, size: number): Record<string, number> {
  const spelling = SPELLINGS[language];
  const program = programOfSize(size, 1);
  const lines = spell(program, spelling);
  const text = textOf(lines);
  const edits = EDIT_KINDS.map((kind) => ({ kind, unit: program[2] }));
  const versions = changesFor(edits, program, spelling).map(
    ({ line, removed, inserted }, index) => {
      return [EDIT_KINDS[index].name, textOf(lines.toSpliced(line, removed.length, ...inserted))];
    },
  );
  if (language === "teal") {
    versions.push(...Object.entries(TEAL_EDITS).map(([name, edit]) => [name, edit(text)]));
  }

  const start = open(language);
  finish(start(text));
  const visits: Record<string, number> = {};
  for (const [name, edited] of versions) {
    const [there, back] = [new WorkLog(), new WorkLog()];
    finish(start(edited, there));
    finish(start(text, back));
    visits[name] = there.visited;
    visits[`undo: ${name}`] = back.visited;
  }
  return visits;
}

/** Each of `A`, `B` and `C` stands for a name. There are so few that they often meet. */
const TEMPLATES: Record<LanguageId, readonly string[]> = {
  tip: [
    "A(x) { return x; }",
    "A(x) { return B(x); }",
    "A(x) { return B(1) + C(x); }",
    "A(x) { return *x; }",
    "A(x) { output 1; return *x; }",
    "A(x) { var y; y = B(&x); return y; }",
    "A(x) { var B; return 0; }",
    "A(x, y) { return B; }",
    "A(x) poly { return x; }",
    "A(x) poly { return B(x); }",
    "A(x) { return *x.next; }",
    "A(x) { return B(alloc {next: 1}); }",
    "A(x) { B( ; return 0; }",
    "A(x, {\n  return 0;\n}",
  ],
  teal: [
    "fun A(x : B) = { return C(x.m()) + x.v; }",
    "fun A() = { B := new C(); return B; }",
    "fun A(x);",
    "var A : B;",
    "var A := B();",
    "class A = { var v; fun m() = { return v + B; } }",
    "class A <: B = { fun n() = { return m(); } fun C() = { return v; } }",
    "class A[C] <: B = { fun m(x : C) = { return n(); } print(v); }",
    "class A(v) <: B, C = { fun n() = { return 1; } fun n() = { return 2; } }",
    "class A <: B = { fun m( }",
    "type A = B;",
    "type A[T] = array[B];",
    "import lib::A;",
    "import lib::A;",
    "import main::A;",
    "A B ;",
    "print(A);",
  ],
};

const NAMES = ["main", "one", "two", "ten", "print"];

const SETTINGS = [
  {},
  { tipDialect: "tipc", tealLayer: "3" },
  { tipDialect: "aarhus", tealLayer: "0" },
] as const;

function edited(declarations: string[], language: LanguageId, random: Random): string[] {
  const at = random.between(0, declarations.length);
  const template = random.pick(TEMPLATES[language]);
  const fresh = template.replace(/[ABC]/g, () => random.pick(NAMES));
  if (declarations.length < 3) return declarations.toSpliced(at, 0, fresh);
  const other = random.between(0, declarations.length - 1);
  const [from, to] = [random.pick(NAMES), random.pick(NAMES)];
  return random.pick([
    declarations.toSpliced(at, 0, fresh),
    declarations.toSpliced(at, 0, declarations[other]),
    declarations.toSpliced(other, 1),
    declarations.toSpliced(other, 1).toSpliced(at, 0, declarations[other]),
    declarations.with(other, fresh),
    declarations.with(other, declarations[other].replace(from, to)),
    declarations.with(other, declarations[other].replace("{", "{ ")),
    declarations.map((declaration) => declaration.replaceAll(from, to)),
  ]);
}

function observed(compilation: Compilation): unknown {
  const { program, files, root } = compilation;
  return {
    program,
    order: [program.procedures, program.classes, program.globals].map((map) => [...map.keys()]),
    files,
    offsets: [...program.procedures.keys()].map((id) => compilation.sourceOf(id).offset),
    visible: root.units.map(({ start }) => [...compilation.visibleAt(start)]),
    types: compilation.inferredTypes?.(),
  };
}

function checkSequence(language: LanguageId, seed: number): void {
  const random = new Random(seed);
  const start = open(language);
  const files: Record<"main" | "lib", string[]> = { main: [], lib: [] };
  let settings = random.pick(SETTINGS);
  const unasked: [Compilation, Compilation][] = [];
  for (let step = 0; step < 20; step++) {
    const file = language === "teal" && random.chance(0.3) ? "lib" : "main";
    files[file] = edited(files[file], language, random);
    if (random.chance(0.1)) settings = random.pick(SETTINGS);
    const text = files.main.join("\n");
    const options = { files: { "lib.teal": files.lib.join("\n") }, settings };
    const work = start(text, new WorkLog(), options);
    if (random.chance(0.3)) {
      for (let pauses = random.between(0, 12); pauses > 0; pauses--) work.next();
      continue;
    }
    unasked.push([finish(work), compile(language, text, options)]);
    // Most are asked only after later edits, which must not have changed their answers.
    if (step < 19 && random.chance(0.7)) continue;
    for (const [kept, fresh] of unasked.splice(0)) {
      assert.deepEqual(observed(kept), observed(fresh), `seed ${seed}:\n${fresh.root.text}`);
    }
  }
}

describe("compiling after an edit", () => {
  for (const language of ["tip", "teal"] as const) {
    it(`visits as much of a large program as of a small one, in ${language}`, () => {
      const small = visitsByEdit(language, 400);
      assert.deepEqual(visitsByEdit(language, 1200), small);
      assert.ok(small["change a constant"] > 0);
    });

    it(`equals a fresh compile, also when work is dropped halfway, in ${language}`, () => {
      const sequences = Number(process.env.TEALTIP_PROGRAMS ?? 15);
      for (let seed = 1; seed <= sequences; seed++) checkSequence(language, seed);
    });
  }

  it("spares the users of a class who do not name its new method", () => {
    const text = `class Base = { fun old() = { return 1; } }
      class Derived <: Base = { fun early() = { return added(); } }
      fun main() = { var one : Derived := new Derived(); return one.old(); }`;
    const log = logOf("teal", text, text.replace("1; }", "1; } fun added() = { return 2; }"));
    assert.deepEqual(log.namesAt("lower"), ["Base.added", "Derived.early"]);
  });

  it("keeps a type error without solving again, while edits leave its causes alone", () => {
    const text = "other() { return 1; } get(p) { return *p; } main() { return get(1); }";
    const solved = (from: string, to: string): boolean =>
      logOf("tip", text, text.replace(from, to)).namesAt("types").includes(WHOLE_PROGRAM);
    assert.equal(solved("return 1", "return 1 + 2"), false);
    assert.equal(solved("*p", " *p"), true);
  });
});
