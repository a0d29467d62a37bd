// The tests that lie ahead of each block. Two paths are worth keeping apart exactly when they would
// decide one of these differently, so the tests choose the partitions (see partitions.ts).
// This is a heuristic: any choice of tests is sound.

import type { BlockGraph } from "../../ir/blocks";
import type { Comparison, Instruction, Operand, Place, VariableId } from "../../ir/instructions";
import { operandsOf } from "../../ir/operands";
import type { LoopOrder } from "../../solvers/fixpoint";
import { isComparison } from "../domains/comparisons";
import type { Definitions } from "./definitions";

/** How far ahead the analysis looks. */
const MAX_TESTS = 8;

export interface Test {
  readonly operator: Comparison;
  readonly left: Subject;
  readonly right: Subject;
}

/** Before the load that a test reads, the test is about what lies in memory. */
export type Subject = Operand | { readonly kind: "place"; readonly place: Place };

const ZERO: Operand = { kind: "integer", value: 0n };

export function pendingTests(
  definitions: Definitions,
  graph: BlockGraph,
  order: LoopOrder,
): Test[][] {
  const tests = graph.blocks.map((): Test[] => []);
  const backwards = order.nodes.toReversed();
  // A second pass carries tests round the loops.
  for (const block of order.heads.size > 0 ? [...backwards, ...backwards] : backwards) {
    let ahead = graph.successors[block].flatMap((next) => {
      const renaming = phiRenaming(definitions, graph, block, next);
      return tests[next].flatMap((test) => renamed(test, renaming, definitions));
    });
    const { first, last } = graph.blocks[block];
    for (let node = last; node >= first; node--) {
      const step = definitions.ssa.instructions[node];
      if ("target" in step) ahead = ahead.flatMap((test) => before(test, step, definitions));
      const own = testsOf(step, definitions);
      if (own.length > 0) ahead = [...own, ...ahead].slice(0, 2 * MAX_TESTS);
    }
    const distinct = new Map(ahead.map((test) => [keyOf(test, definitions), test]));
    tests[block] = [...distinct.values()].slice(0, MAX_TESTS);
  }
  return tests;
}

/** A division tests its divisor: a path on which that is 0 should not be lost in a join. */
export function testsOf(step: Instruction, definitions: Definitions): Test[] {
  if (step.kind === "branch" || step.kind === "assert") {
    return atoms({ operator: "!=", left: step.condition, right: ZERO }, definitions);
  }
  const divides = step.kind === "binary" && (step.operator === "/" || step.operator === "%");
  return divides ? atoms({ operator: "!=", left: step.right, right: ZERO }, definitions) : [];
}

/** Takes a test apart into the comparisons of plain values that decide it. */
function atoms(test: Test, definitions: Definitions): Test[] {
  const found: Test[] = [];
  const pending = [test];
  for (let next = 0; next < pending.length && next < 4 * MAX_TESTS; next++) {
    const { left, right } = pending[next];
    const conditions = [left, right].flatMap((subject) =>
      subject.kind === "variable" ? (definitions.conditionOf(subject) ?? []) : [],
    );
    if (conditions.length === 0 && (varies(left) || varies(right))) found.push(pending[next]);
    for (const step of conditions) {
      if (step.kind === "binary" && isComparison(step.operator)) {
        pending.push({ operator: step.operator, left: step.left, right: step.right });
      } else {
        for (const part of operandsOf(step))
          pending.push({ operator: "!=", left: part, right: ZERO });
      }
    }
  }
  return found;
}

/** The test as it reads before an instruction, unless that instruction computes what it is about. */
function before(
  test: Test,
  step: Instruction & { target: VariableId },
  definitions: Definitions,
): Test[] {
  const earlier = (subject: Subject): Subject | undefined => {
    if (!namesIn(subject, definitions).includes(step.target)) return subject;
    if (subject.kind === "place") return undefined;
    if (step.kind === "copy") return step.source;
    return step.kind === "load" ? { kind: "place", place: step.place } : undefined;
  };
  const left = earlier(test.left);
  const right = earlier(test.right);
  if (!left || !right || !(varies(left) || varies(right))) return [];
  return [{ operator: test.operator, left, right }];
}

function phiRenaming(
  { ssa }: Definitions,
  graph: BlockGraph,
  from: number,
  to: number,
): Map<VariableId, VariableId> {
  const edge = graph.predecessors[to].indexOf(from);
  return new Map(ssa.phis[graph.blocks[to].first].map((phi) => [phi.target, phi.sources[edge]]));
}

function renamed(
  test: Test,
  renaming: Map<VariableId, VariableId>,
  definitions: Definitions,
): Test[] {
  const isRenamed = (subject: Subject): boolean =>
    namesIn(subject, definitions).some((name) => renaming.has(name));
  const affected = [test.left, test.right].filter(isRenamed);
  if (affected.length === 0) return [test];
  if (affected.some((subject) => subject.kind === "place")) return [];

  const rename = (subject: Subject): Subject => {
    if (subject.kind !== "variable") return subject;
    const variable = renaming.get(definitions.original(subject.variable));
    return variable === undefined ? subject : { kind: "variable", variable };
  };
  return atoms({ ...test, left: rename(test.left), right: rename(test.right) }, definitions);
}

function varies(subject: Subject): boolean {
  return subject.kind === "variable" || subject.kind === "place";
}

function namesIn(subject: Subject, definitions: Definitions): VariableId[] {
  const operands =
    subject.kind === "place"
      ? operandsOf({ kind: "load", target: 0, place: subject.place })
      : [subject];
  return operands.flatMap((operand) => definitions.nameOf(operand) ?? []);
}

function keyOf({ operator, left, right }: Test, definitions: Definitions): string {
  const key = (subject: Subject): string => {
    if (subject.kind === "variable") return `v${definitions.original(subject.variable)}`;
    if (subject.kind === "integer") return `${subject.value}`;
    if (subject.kind !== "place") return subject.kind;
    return JSON.stringify(subject.place, (_, part) =>
      typeof part === "bigint" ? `${part}` : part,
    );
  };
  return key(left) + operator + key(right);
}
