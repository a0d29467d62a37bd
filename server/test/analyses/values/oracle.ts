// The interpreter is the oracle: whatever a run does must lie inside what the value analysis said.

import assert from "node:assert/strict";
import {
  differencePhrases,
  equationPhrases,
  type Phrase,
} from "../../../src/analyses/domains/relational/phrases";
import { cached } from "../../../src/solvers/collections";
import { boxOf } from "../../../src/analyses/values";
import * as Strings from "../../../src/analyses/domains/strings";
import * as Integer from "../../../src/analyses/domains/integer";
import type { Step as AbstractStep } from "../../../src/analyses/values/results/activation";
import { mergeHazards } from "../../../src/analyses/values/checks/hazards";
import type { ProgramValues } from "../../../src/analyses/values/results/program-values";
import { partsAt } from "../../../src/analyses/values/results/sites";
import * as Abstract from "../../../src/analyses/values/state/value";
import { ValueAnalysis } from "../../../src/analyses/values/value-analysis";
import type { Step } from "../../../src/interpreter/frame";
import type { Observer } from "../../../src/interpreter/observer";
import type { Cell, Value } from "../../../src/interpreter/values";
import type { LanguageId } from "../../../src/languages/compilation";
import { finish } from "../../../src/solvers/work";
import { WorkLog } from "../../../src/solvers/work-log";
import { compile } from "../../support/compile";
import { runs } from "../../support/runs";

/** The hazard that must have been noted wherever a run fails in this way. */
const HAZARDS = new Map([
  ["division", "division"],
  ["bounds", "bounds"],
  ["negative-length", "negative-length"],
  ["assertion", "assertion"],
  ["bad-call", "bad-call"],
  ["dangling", "dangling"],
  ["missing-field", "missing-field"],
]);

export function check(language: LanguageId, text: string, seed: number, budgetScale = 1): void {
  const compilation = compile(language, text);
  assert.deepEqual(
    compilation.root.diagnostics.filter(({ severity }) => severity === "error"),
    [],
    text,
  );
  // Random programs are small, so every other one is split as if it were large.
  const analysis = new ValueAnalysis(seed % 2 === 0 ? 0 : undefined, budgetScale);
  const values = finish(analysis.analyze(compilation.program, new WorkLog()));
  for (const { activation } of values.graph.keys()) {
    const next = activation.steps.flatMap((step) => step?.successors ?? []);
    assert.ok(
      next.every((node) => activation.steps[node]),
      `an edge leads to unreached code in\n${text}`,
    );
  }
  const oracle = new Oracle(values, (procedure, node) => {
    const { offset, sourceMap } = compilation.sourceOf(procedure);
    const { start, end } = sourceMap.instructions[node].span;
    const line = text.slice(0, offset + start).split("\n").length;
    return `\`${text.slice(offset + start, offset + end)}\` on line ${line} of\n${text}`;
  });

  for (const outcome of runs(compilation, seed, { count: 8, observe: () => oracle })) {
    const { at, kind } = outcome.failure ?? {};
    const expected = HAZARDS.get(kind ?? "");
    if (!at || !expected) continue;
    const hazards = mergeHazards(oracle.stepsAt(at.procedure, at.node).map((step) => step.hazards));
    if (hazards.some((hazard) => hazard.kind === expected)) continue;
    assert.fail(`a ${kind} failure was ruled out at ${oracle.describe(at.procedure, at.node)}`);
  }
}

class Oracle implements Observer {
  private readonly phrases = new Map<string, Map<number, Phrase[]>>();
  private readonly pointees = new Map<string, Set<string>>();

  constructor(
    private readonly values: ProgramValues,
    readonly describe: (procedure: string, node: number) => string,
  ) {}

  stepsAt(procedure: string, node: number): AbstractStep[] {
    return this.values
      .contextsOf(procedure)
      .flatMap(({ activation }) => activation.steps[node] ?? []);
  }

  before(step: Step): void {
    this.require(
      this.stepsAt(step.frame.procedure.id, step.node).length > 0,
      "was called unreachable",
      step,
    );
    step.operands.forEach((value, index) =>
      this.cover(step, value, `operand ${index}`, (one) => one.operands[index]),
    );
    for (const phrase of this.phrasesAt(step))
      this.require(holds(phrase, step.frame), `breaks ${phrase.text}`, step);
  }

  after(step: Step, { result }: { result?: Value }): void {
    const hazards = mergeHazards(
      this.stepsAt(step.frame.procedure.id, step.node).map((one) => one.hazards),
    );
    const certain = hazards.find(
      ({ certainty, kind }) => certainty === "certain" && kind !== "annotation",
    );
    this.require(!certain, `was called a certain ${certain?.kind} failure`, step);
    if (result !== undefined)
      this.cover(step, result, "the result", (one) => one.result ?? Abstract.NOTHING);
  }

  entered({ call, procedure }: Step["frame"]): void {
    if (!call) return;
    const edges = this.values
      .contextsOf(call.frame.procedure.id)
      .flatMap(({ activation }) => activation.calls);
    const isEdge = edges.some((edge) => edge.node === call.node && edge.procedure === procedure.id);
    this.require(isEdge, `has no edge to ${procedure.id}`, call);
  }

  private phrasesAt({ frame: { procedure }, node }: Step): Phrase[] {
    const all = cached(this.phrases, procedure.id, () => {
      const tests = [...procedure.instructions.keys()].filter((one) =>
        ["branch", "return"].includes(procedure.instructions[one].kind),
      );
      const found = finish(
        this.values.relationsAt(
          procedure.id,
          tests.map((one) => ({ node: one, side: "before" })),
        ),
      );
      return new Map(
        found.map((known, index) => [
          tests[index],
          known
            ? [
                ...equationPhrases(known.relations),
                ...differencePhrases(known.relations, boxOf(known)),
              ]
            : [],
        ]),
      );
    });
    return all.get(node) ?? [];
  }

  private cover(
    step: Step,
    value: Value,
    what: string,
    pick: (step: AbstractStep) => Abstract.Value,
  ): void {
    const { id } = step.frame.procedure;
    if (typeof value === "object" && value?.kind === "record") {
      for (const [name, field] of value.fields) {
        this.cover(step, field, `${what}.${name}`, (one) => Abstract.selectPath(pick(one), [name]));
      }
      return;
    }
    const isCovered = this.stepsAt(id, step.node).some((one) => contains(pick(one), value));
    this.require(
      isCovered,
      `misses ${typeof value === "object" && value ? value.kind : value} in ${what}`,
      step,
    );
    if (typeof value !== "object" || value === null || value.kind === "function") return;

    const key = `${id} ${step.node} ${what}`;
    if (!this.pointees.has(key)) {
      const targets = this.values.contextsOf(id).flatMap((context) => {
        const abstract = context.activation.steps[step.node];
        return abstract ? pick(abstract).targets.map((target) => [context, target] as const) : [];
      });
      const parts = partsAt(this.values, targets);
      this.pointees.set(
        key,
        new Set(parts.map(({ site, path }) => [...Object.values(site).sort(), ...path].join())),
      );
    }
    const pointee =
      value.kind === "pointer" ? [...siteOf(value.cell), ...value.path] : siteOf(value);
    this.require(
      this.pointees.get(key)!.has(pointee.join()),
      `misses the target ${pointee} in ${what}`,
      step,
    );
  }

  private require(holds: boolean, complaint: string, { frame, node }: Step): void {
    if (!holds)
      assert.fail(`node ${node} ${complaint}: ${this.describe(frame.procedure.id, node)}`);
  }
}

function contains(abstract: Abstract.Value, value: Value): boolean {
  if (value === null) return Abstract.mayBeNull(abstract);
  if (typeof value === "bigint") return Integer.contains(abstract.integer, value);
  if (typeof value === "string")
    return Abstract.has(abstract, Abstract.ANY_STRING) && Strings.contains(abstract.strings, value);
  if (value.kind === "function") return abstract.functions.includes(value.procedure);
  if (value.kind !== "array") return abstract.targets.length > 0;

  const { start, elements, rows } = abstract.holes;
  const isAmongHoles = (element: Value, index: number): boolean => {
    if (element === null) return index < start || Integer.contains(elements, BigInt(index));
    const isUnfinished =
      typeof element === "object" && element.kind === "array" && element.elements.includes(null);
    return !isUnfinished || Integer.contains(rows, BigInt(index));
  };
  return (
    Integer.contains(abstract.length, BigInt(value.elements.length)) &&
    value.elements.every(isAmongHoles)
  );
}

/** True also of a relation that speaks of more than the frame's own variables and their lengths. */
function holds({ expression, isEquation }: Phrase, frame: Step["frame"]): boolean {
  let sum = expression.constant;
  for (const { symbol, factor } of expression.terms) {
    const name = /^array_length\((\w+)\)$/.exec(symbol)?.[1] ?? symbol;
    const namesakes = [...frame.procedure.variables.entries()].filter(
      ([, one]) => one.name === name,
    );
    if (namesakes.length !== 1 || namesakes[0][1].inMemory) return true;
    const value = frame.peek(namesakes[0][0]);
    const number = name === symbol ? value : BigInt(value.elements.length);
    sum += factor * number;
  }
  return isEquation ? sum === 0n : sum <= 0n;
}

function siteOf(cell: Cell): unknown[] {
  if (cell.kind === "global") return ["global", cell.global].sort();
  if (cell.kind === "stack") return ["variable", cell.frame.procedure.id, cell.variable].sort();
  return ["allocation", cell.site.procedure, cell.site.node].sort();
}
