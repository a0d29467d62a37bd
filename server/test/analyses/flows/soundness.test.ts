// Random programs are run, and all that the runs do must have been predicted. TEALTIP_PROGRAMS sets
// how many programs of each language, and TEALTIP_SEED the first of them.

import assert from "node:assert/strict";
import { operandsOf, targetOf } from "../../../src/ir/operands";
import { shifted, touches } from "../../../src/languages/span";
import { cached } from "../../../src/solvers/collections";
import { compile, pathOf } from "../../support/compile";
import { generateProgram, scarceBudget, splitOverFiles, themesOf } from "../../support/generate";
import { runs } from "../../support/runs";
import { analyze, project } from "./check";

const COUNT = Number(process.env.TEALTIP_PROGRAMS ?? 40);
const FIRST = Number(process.env.TEALTIP_SEED ?? 1);

const DEMANDS = {
  "null-dereference": ["dereference"],
  "null-operand": ["operand"],
  nonnull: ["nonnull"],
  uninitialized: ["initialized", "initialized-memory"],
};

/** Every other program is a general one, and the rest take the themes in turn. */
function forEachProgram(language, count, check) {
  const themes = themesOf(language).filter((theme) => theme !== "general");
  for (let seed = FIRST; seed < FIRST + count; seed++) {
    const theme = seed % 2 === 0 ? themes[(seed / 2) % themes.length] : "general";
    const text = generateProgram(language, seed, theme);
    try {
      check(text, seed);
    } catch (error) {
      error.message += `\nin the ${theme} ${language} program with seed ${seed}:\n${text}`;
      throw error;
    }
  }
}

/** The paths of the parts of a value that hold no further record. */
function leavesOf(value, path) {
  if (value?.kind !== "record") return [path.join(".")];
  return [...value.fields].flatMap(([name, field]) => leavesOf(field, [...path, name]));
}

/** Checks each step of one run against the analysis. */
function watch({ compilation, flows }, seen) {
  const lineOf = (procedure, node) => {
    const { file, offset, sourceMap } = compilation.sourceOf(procedure);
    return file.text.slice(0, offset + sourceMap.instructions[node].span.start).split("\n").length;
  };
  const remembered = new Map();
  const ask = (question, ...what) => {
    const key = `${question} ${what}`;
    if (!remembered.has(key)) remembered.set(key, flows[question](...what));
    return remembered.get(key);
  };
  const writers = new Map();
  const writersOf = (holder) => writers.get(holder) ?? writers.set(holder, new Map()).get(holder);
  const read = (holder, part) => {
    const writer = writers.get(holder)?.get(part);
    if (writer && ask("deadStoresIn", writer[0]).includes(writer[1])) {
      assert.fail(`the dead store on line ${lineOf(...writer)} was read`);
    }
  };
  const readAll = (value) => {
    const arrays = new Set(value?.kind === "array" ? [value] : []);
    for (const array of arrays) {
      array.elements.forEach((element, index) => {
        read(array, `${index}`);
        if (element?.kind === "array") arrays.add(element);
      });
    }
  };
  const fateOf = ({ site }) => site && ask("fateOf", site.procedure, site.node);
  const returned = new Set();

  return {
    before({ frame, node, operands }) {
      const instruction = frame.procedure.instructions[node];
      for (const operand of operandsOf(instruction)) {
        if (operand.kind === "variable") read(frame, operand.variable);
      }
      if (instruction.kind === "builtin" && instruction.name === "print") readAll(operands[0]);
      seen.operands = operands;
    },
    after({ frame, node }, { result, location }) {
      const { id, instructions } = frame.procedure;
      const instruction = instructions[node];
      if (
        ask("faultsIn", id).some((fault) => fault.node === node && fault.certainty === "certain")
      ) {
        assert.fail(`the certain failure on line ${lineOf(id, node)} did not happen`);
      }
      if (targetOf(instruction) !== undefined) writersOf(frame).set(instruction.target, [id, node]);
      if (instruction.kind !== "load" && instruction.kind !== "store") return;

      for (const part of leavesOf(result, location.path)) {
        if (instruction.kind === "load") read(location.cell, part);
        else writersOf(location.cell).set(part, [id, node]);
      }
      if (returned.has(location.cell.site?.frame)) {
        assert.notEqual(
          fateOf(location.cell),
          "local",
          `line ${lineOf(id, node)} uses a local cell`,
        );
      }
      if (location.cell.kind === "global" && result?.site) assert.equal(fateOf(result), "global");
    },
    left(frame) {
      returned.add(frame.id);
      if (!frame.caller) readAll(frame.result);
    },
  };
}

function checkFailure({ flows }, { kind, at, operand }, seen) {
  if (kind === "dangling") {
    const { frame, variable } = seen.operands[0].cell;
    const escapes = flows.escapesIn(frame.procedure.id);
    assert.ok(
      escapes.some((escape) => escape.variable === variable),
      "a dangling pointer was missed",
    );
  } else if (kind in DEMANDS) {
    const isPredicted = ({ node, demand }) =>
      node === at.node &&
      DEMANDS[kind].includes(demand.kind) &&
      (kind === "uninitialized" || demand.operand === operand);
    assert.ok(
      flows.faultsIn(at.procedure).some(isPredicted),
      `${kind} in ${at.procedure} was missed`,
    );
  }
}

function checkRuns(language, budgetOf) {
  const failures = new Map();
  forEachProgram(language, COUNT, (text, seed) => {
    const snapshot = analyze(language, text, { budgetScale: budgetOf(seed) });
    const watched = [];
    const observe = () => watch(snapshot, watched[watched.push({}) - 1]);
    runs(snapshot.compilation, seed, { observe }).forEach(({ failure }, index) => {
      if (failure) checkFailure(snapshot, failure, watched[index]);
      failures.set(failure?.kind, (failures.get(failure?.kind) ?? 0) + 1);
    });
    for (const id of snapshot.compilation.program.procedures.keys()) {
      for (const { path } of snapshot.flows.faultsIn(id)) assert.equal(path[0].kind, "origin");
    }
  });
  assert.ok(failures.get("null-dereference") > 0, "no run failed on null");
}

for (const language of ["tip", "teal"]) {
  describe(`the flow analyses on random ${language} programs`, function () {
    this.timeout(60_000 + COUNT * 1000);

    it("miss no failure, and call no store dead that is read", () => checkRuns(language, () => 1));

    it("do so too when a budget is spent", () => checkRuns(language, scarceBudget));

    it("say after edits what they say afresh", () => {
      forEachProgram(language, COUNT / 8, (text, seed) => {
        const edit = project(language);
        const lines = text.split("\n");
        edit(text);
        for (let round = 1; round <= 3; round++) {
          const version = lines
            .toSpliced((seed * 31 + round * 17) % lines.length, round % 3)
            .join("\n");
          assert.deepEqual(
            edit(version).diagnostics,
            analyze(language, version).diagnostics,
            version,
          );
        }
      });
    });
  });
}

/** The codes under which a failure must be reported. Strict mode reports all that is unproved. */
const CODES = {
  "null-dereference": "null-dereference",
  "null-operand": "null-operand",
  nonnull: "nonnull-violation",
  division: "division-by-zero",
  bounds: "index-out-of-bounds",
  "negative-length": "index-out-of-bounds",
  assertion: "assertion-fails",
};

describe("the findings of random programs that are split over files", function () {
  this.timeout(60_000 + COUNT * 1000);

  it("stand where a run fails, or at the innermost call of the main file", () => {
    const settings = { strict: true };
    let inLibraries = 0;
    forEachProgram("teal", COUNT, (whole, seed) => {
      const { text, files } = splitOverFiles(whole, seed);
      const texts = { ...files, "main.teal": text };
      const compilation = compile("teal", text, { files });
      const judged = new Map();
      const isReported = (code, { procedure, node }) => {
        const { file, offset, sourceMap } = compilation.sourceOf(procedure);
        const path = pathOf(file.uri);
        const judge = () => analyze("teal", texts[path], { path, files: texts, settings });
        const { span, operands } = sourceMap.instructions[node];
        const parts = [span, ...operands].map((part) => shifted(part, offset));
        const found = cached(judged, path, judge).diagnostics.filter((one) => one.code === code);
        return found.some((one) => parts.some((part) => touches(part, one.span.start)));
      };
      const isInMain = ({ procedure }) => compilation.sourceOf(procedure).file === compilation.root;

      for (const { failure } of runs(compilation, seed, { count: 8 })) {
        const code = CODES[failure?.kind];
        if (!code) continue;
        const { at, callers } = failure;
        const call = [at, ...callers].find(isInMain);
        if (call !== at) inLibraries++;
        const isFound = isReported(code, call) || isReported(code, at);
        assert.ok(
          isFound,
          `${failure.message} in ${at.procedure}:\n${Object.values(texts).join("---\n")}`,
        );
      }
    });
    assert.ok(inLibraries > 0, "no run failed in a library");
  });
});
