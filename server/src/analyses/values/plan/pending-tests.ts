// The tests that lie ahead of each block. Two paths are worth keeping apart exactly when they would
// decide one of these differently, so the tests choose the partitions (see labels.ts).
// This is a heuristic: any choice of tests is sound.

import type { BlockGraph } from "../../../ir/blocks";
import type { Instruction, VariableId } from "../../../ir/instructions";
import { placeOperands } from "../../../ir/operands";
import type { Phi } from "../../../ir/ssa";
import type { LoopOrder } from "../../../solvers/fixpoint";
import { isAmong } from "../../../solvers/names";
import type { Definitions } from "./definitions";
import { atomsOf, testsOf, varies, type Subject, type Test } from "./tests";

/** How far ahead the analysis looks. */
const MAX_TESTS = 8;

interface Pending extends Test {
  /** The originals that it reads. */
  readonly names: readonly VariableId[];
  /** Equal tests have equal keys. */
  readonly key: string;
}

export function pendingTests(
  definitions: Definitions,
  graph: BlockGraph,
  order: LoopOrder,
): readonly (readonly Test[])[] {
  const { instructions, phis } = definitions.ssa;
  const tests = graph.blocks.map((): readonly Pending[] => []);

  const visit = (block: number): void => {
    let ahead: Pending[] = [];
    for (const next of graph.successors[block]) {
      const edge = graph.predecessors[next].indexOf(block);
      const joined = phis[graph.blocks[next].first];
      for (const test of tests[next]) {
        if (joined.length === 0) ahead.push(test);
        else ahead.push(...beforePhis(test, joined, edge, definitions));
      }
    }
    const { first, last } = graph.blocks[block];
    for (let node = last; node >= first; node--)
      ahead = beforeInstruction(ahead, instructions[node], definitions);
    tests[block] = nearest(ahead);
  };

  for (const component of order.components.toReversed()) {
    component.toReversed().forEach(visit);
    // A second pass carries tests round the loops.
    if (component.length > 1) component.toReversed().forEach(visit);
  }
  return tests;
}

/** Each test once. */
function nearest(ahead: readonly Pending[]): Pending[] {
  const tests: Pending[] = [];
  const keys: string[] = [];
  for (const test of ahead) {
    if (tests.length === MAX_TESTS || isAmong(keys, test.key)) continue;
    tests.push(test);
    keys.push(test.key);
  }
  return tests;
}

function anyReads(tests: readonly Pending[], name: VariableId): boolean {
  for (const { names } of tests) if (names.includes(name)) return true;
  return false;
}

function beforeInstruction(
  ahead: Pending[],
  step: Instruction,
  definitions: Definitions,
): Pending[] {
  let tests = ahead;
  if ("target" in step && anyReads(tests, step.target)) {
    tests = tests.flatMap((test) =>
      test.names.includes(step.target) ? beforeDefinition(test, step, definitions) : test,
    );
  }
  const own = testsOf(step, definitions);
  if (own.length === 0) return tests;
  return own
    .map((test) => pending(test, definitions))
    .concat(tests)
    .slice(0, 2 * MAX_TESTS);
}

/** The test as it reads before one of its names is defined, unless that name is computed there. */
function beforeDefinition(
  test: Test,
  step: Instruction & { target: VariableId },
  definitions: Definitions,
): Pending[] {
  const earlier = (subject: Subject): Subject | undefined => {
    if (!namesIn(subject, definitions).includes(step.target)) return subject;
    if (subject.kind === "place") return undefined;
    if (step.kind === "copy") return step.source;
    return step.kind === "load" ? { kind: "place", place: step.place } : undefined;
  };
  const left = earlier(test.left);
  const right = earlier(test.right);
  if (!left || !right || !(varies(left) || varies(right))) return [];
  return [pending({ operator: test.operator, left, right }, definitions)];
}

/** The test as it reads at the start of one edge into a join. */
function beforePhis(
  test: Pending,
  phis: readonly Phi[],
  edge: number,
  definitions: Definitions,
): Pending[] {
  if (!phis.some(({ target }) => test.names.includes(target))) return [test];
  const earlier = (subject: Subject): Subject | undefined => {
    const names = namesIn(subject, definitions);
    const phi = phis.find(({ target }) => names.includes(target));
    if (!phi) return subject;
    return subject.kind === "place" ? undefined : { kind: "variable", variable: phi.sources[edge] };
  };
  const left = earlier(test.left);
  const right = earlier(test.right);
  if (!left || !right) return [];
  return atomsOf({ operator: test.operator, left, right }, definitions).map((atom) =>
    pending(atom, definitions),
  );
}

function pending({ operator, left, right }: Test, definitions: Definitions): Pending {
  const names = namesIn(left, definitions).concat(namesIn(right, definitions));
  return {
    operator,
    left,
    right,
    names,
    key: keyOf(left, definitions) + operator + keyOf(right, definitions),
  };
}

function namesIn(subject: Subject, definitions: Definitions): VariableId[] {
  if (subject.kind === "variable") return [definitions.original(subject.variable)];
  if (subject.kind !== "place") return [];
  return placeOperands(subject.place)
    .map((operand) => definitions.nameOf(operand))
    .filter((name) => name !== undefined);
}

function keyOf(subject: Subject, definitions: Definitions): string {
  if (subject.kind === "variable") return `v${definitions.original(subject.variable)}`;
  if (subject.kind === "integer") return `${subject.value}`;
  if (subject.kind === "string") return `"${subject.value}"`;
  if (subject.kind !== "place") return subject.kind;
  const { place } = subject;
  switch (place.kind) {
    case "local":
      return `&${place.variable}.${place.path.join(".")}`;
    case "global":
      return `&${place.global}`;
    case "pointee":
      return `*${keyOf(place.pointer, definitions)}.${place.path.join(".")}`;
    case "field":
      return `${keyOf(place.object, definitions)}.${place.field}`;
    case "element":
      return `${keyOf(place.array, definitions)}[${keyOf(place.index, definitions)}]`;
  }
}
