// Whatever the interpreter sees in a random program must be in the textbook analyses' answers.
// TEALTIP_PROGRAMS sets how many programs of each language are tried.

import assert from "node:assert/strict";
import * as fc from "fast-check";
import { siteName, variableCellName } from "../../../../src/analyses/results/source-names";
import { hierarchyOf } from "../../../../src/analyses/textbook/call-graphs/hierarchy";
import { callGraphBy } from "../../../../src/analyses/textbook/call-graphs/ladder";
import { linearConstants } from "../../../../src/analyses/textbook/linear-constants/linear-constants";
import * as named from "../../../../src/analyses/textbook/pointers/named";
import { is } from "../../../../src/interpreter/values";
import { finish } from "../../../../src/solvers/work";
import { compile } from "../../../support/compile";
import { generateProgram } from "../../../support/generate";
import { runs } from "../../../support/runs";
import { analyze } from "./support";

const PROGRAMS = Number(process.env.TEALTIP_PROGRAMS ?? 30);
const LONGEST_PATH = 4;

describe("the textbook's pointer analyses, call graphs and linear constants", () => {
  for (const language of ["tip", "teal"]) {
    it(`cover every run of random ${language} programs`, async function () {
      this.timeout(0);
      const seen = { calls: 0, trustingCalls: 0, pointers: 0, constants: 0 };
      const property = fc.property(fc.noShrink(fc.noBias(fc.nat())), (seed) => {
        const compilation = compile(language, generateProgram(language, seed));
        const observe = observerFor(compilation, seen);
        const faults = [];
        runs(compilation, seed, {
          count: 3,
          limits: { steps: 1500 },
          observe: () => observe(faults),
        });
        assert.equal(faults[0], undefined, `${faults[0]} in\n${compilation.root.text}`);
      });
      await fc.assert(property, { seed: 1, numRuns: PROGRAMS });
      for (const [what, count] of Object.entries(seen)) assert.ok(count > 0, `saw no ${what}`);
    });
  }
});

function observerFor(compilation, seen) {
  const { program } = compilation;
  const andersen = analyze(named.andersenAnalysis, compilation).pointsTo;
  const steensgaard = analyze(named.steensgaardAnalysis, compilation).pointsTo;
  const shapeAt = factsByInstruction(named.shapeAnalysis, compilation);
  const constantsAt = factsByInstruction(linearConstants, compilation);

  return (faults) => {
    let truthful = true;
    return {
      entered({ call, procedure }) {
        if (!call) return;
        const caller = call.frame.procedure;
        const { callee } = caller.instructions[call.node];
        if (callee.kind === "direct") return;
        truthful &&= fits(program, call.operands[0], callee.declaredClass);
        seen.calls++;
        if (truthful) seen.trustingCalls++;
        const trusting = truthful ? ["cha", "rta", "vta"] : [];
        for (const algorithm of ["cfa", "steensgaard", "andersen", ...trusting]) {
          const targets = callGraphBy(algorithm, program).targetsAt(caller.id, call.node);
          if (!targets.includes(procedure.id)) faults.push(`${algorithm} misses ${procedure.id}`);
        }
      },
      before({ frame, node, operands }) {
        const step = frame.procedure.instructions[node];
        if (step.kind === "check") truthful &&= meets(program, operands[0], step.type);

        const shape = shapeAt(frame, node)?.pointsTo;
        if (!shape) return;
        for (const [from, to] of visiblePointers(compilation, frame)) {
          seen.pointers++;
          const expect = (analysis, pointsTo, name) => {
            if (pointsTo.get(name(from))?.includes(name(to))) return;
            faults.push(`${analysis} misses ${name(from)} → ${name(to)} at ${node}`);
          };
          expect("andersen", andersen, withFields);
          expect("shape", shape, withFields);
          expect("steensgaard", steensgaard, ({ cell }) => cell);
        }
        for (const [variable, value] of variablesOf(frame)) {
          const { name } = frame.procedure.variables[variable];
          const claim = constantsAt(frame, node).values.get(name) ?? "⊤";
          if (claim === "⊤") continue;
          seen.constants++;
          if (claim !== `${value}`) faults.push(`${name} is ${value} at ${node}, not ${claim}`);
        }
      },
      after(_step, { location, result }) {
        // Memory has annotations too, and code that cannot see them may break them.
        if (!location || result === undefined) return;
        const { cell, path } = location;
        const field =
          cell.kind === "object" && cell.class.fields.find(({ name }) => name === path[0]);
        const declared = cell.kind === "global" ? program.globals.get(cell.global) : field;
        if (declared?.type) truthful &&= meets(program, result, declared.type);
      },
    };
  };
}

/** The facts before a statement, by its first instruction. */
function factsByInstruction(analysis, compilation) {
  const result = analyze(analysis, compilation);
  const tables = new Map();
  for (const id of compilation.program.procedures.keys()) {
    const sources = compilation.sourceOf(id).sourceMap.instructions;
    const first = (point) => sources.findIndex(({ statement }) => statement === point.statement);
    tables.set(id, new Map(finish(result.points(id)).map((point) => [first(point), point.before])));
  }
  return (frame, node) => tables.get(frame.procedure.id).get(node);
}

function meets(program, value, { base }) {
  if (base.kind === "class") return fits(program, value, base.class);
  return base.kind === "any" || !is("object", value);
}

function fits(program, value, declared) {
  if (declared === undefined || !is("object", value)) return true;
  return hierarchyOf(program).supertypesOf(value.class).has(program.classes.get(declared));
}

/** The source's variables that have a value. A parameter that moved to memory is known from there. */
function variablesOf({ procedure: { variables }, registers, cells }) {
  return variables.flatMap(({ name, kind, inMemory }, variable) => {
    const moved = !inMemory && variables.some((other) => other.inMemory && other.name === name);
    const value = inMemory ? cells[variable]?.content : registers[variable];
    return kind === "temporary" || moved || value === undefined ? [] : [[variable, value]];
  });
}

function withFields({ cell, path }) {
  const fields = path.slice(0, LONGEST_PATH).map((field) => (field === "[]" ? field : `.${field}`));
  return cell + fields.join("");
}

/** Every pointer that a frame's variables lead to, as a pair of places. */
function visiblePointers(compilation, frame) {
  const nameOf = (cell) =>
    cell.kind === "stack"
      ? variableCellName(cell.frame.procedure, cell.variable)
      : siteName(compilation, cell.site.procedure, cell.site.node);
  const pointers = [];
  const cells = new Set();
  const visit = (cell, path, value) => {
    if (value === undefined || value === null || typeof value !== "object") return;
    if (value.kind === "record") {
      for (const [field, part] of value.fields) visit(cell, [...path, field], part);
    } else if (value.kind === "function") {
      pointers.push([
        { cell, path },
        { cell: value.procedure, path: [] },
      ]);
    } else {
      const target = value.kind === "pointer" ? value : { cell: value, path: [] };
      pointers.push([
        { cell, path },
        { cell: nameOf(target.cell), path: target.path },
      ]);
      cells.add(target.cell);
    }
  };
  for (const [variable, value] of variablesOf(frame)) {
    visit(variableCellName(frame.procedure, variable), [], value);
  }
  for (const cell of cells) {
    const name = nameOf(cell);
    if (cell.kind === "array") cell.elements.forEach((element) => visit(name, ["[]"], element));
    else if (cell.kind === "object")
      cell.fields.forEach((part, field) => visit(name, [field], part));
    else if (!cell.frame?.returned) visit(name, [], cell.content);
  }
  return pointers;
}
