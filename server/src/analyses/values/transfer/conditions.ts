// What a state learns from a condition. The outcome is pushed back through the definitions that the
// condition was computed from, so `!(0 < x)`, a flag that holds `x > 0`, and `x - 1 >= 0` all reach `x`.
//
// Where there are several ways to get the outcome, as for a false `and`, each gets its own state.
// The partitions then decide whether they stay apart.

import type {
  Assert,
  Binary,
  Branch,
  Comparison,
  Operand,
  VariableId,
} from "../../../ir/instructions";
import { MIRRORED, NEGATED, isComparison } from "../../domains/comparisons";
import * as Integer from "../../domains/integer";
import { constantOf } from "../../domains/interval";
import { CONDITION_DEPTH } from "../plan/definitions";
import { testsOf } from "../plan/tests";
import { asInteger, compare, constrain, partWithTruth, truthValue } from "../state/comparing";
import type { State } from "../state/state";
import { nameSlot } from "../state/symbols";
import { PHANTOM, PHANTOM_VALUE, has, integersOf, withFlags, type Value } from "../state/value";
import { assumeOrder, signOfDifference } from "./ordering";
import { sift, type Filter } from "./sifting";

/** Beyond this many ways, the rest are joined. */
const MAX_CASES = 4;

/** The cases in which the condition has this truth. The state is used up. */
export function assume(state: State, condition: Operand, truth: boolean, depth = 0): State[] {
  const filter: Filter = (value) => partWithTruth(value, truth);
  const cases = learn(state, condition, filter, truth ? Integer.NONZERO : Integer.ZERO, depth);
  if (cases.length <= MAX_CASES) return cases;
  const rest = cases.slice(MAX_CASES - 1).reduce((left, right) => left.merge(right));
  return [...cases.slice(0, MAX_CASES - 1), rest];
}

export function mayHave(state: State, condition: Operand, truth: boolean): boolean {
  return assume(state.copy(), condition, truth).length > 0;
}

/** Lets a state go where a test says that it cannot: the tested values that `isCause` picks become phantoms. */
export function overrule(
  state: State,
  test: Assert | Branch,
  isCause: (name: VariableId, value: Value) => boolean,
): void {
  const subjects = testsOf(test, state.definitions).flatMap(({ left, right }) => [left, right]);
  for (const subject of subjects) {
    if (subject.kind !== "variable") continue;
    const name = state.definitions.original(subject.variable);
    if (!isCause(name, state.valueOf(subject))) continue;
    state.unrelate(nameSlot(name));
    state.refine(subject, PHANTOM_VALUE);
  }
}

/** The value of a comparison, by its operands' values and by what is known about their difference. */
export function evaluateComparison(
  state: State,
  operator: Comparison,
  left: Operand,
  right: Operand,
): Value {
  const value = compare(operator, state.valueOf(left), state.valueOf(right), state.memory);
  if (value.integer !== Integer.BOOLEAN) return value;
  const difference = signOfDifference(state, left, right);
  const mayHold = Integer.mayHold(operator, difference, Integer.ZERO);
  const mayFail = Integer.mayHold(NEGATED[operator], difference, Integer.ZERO);
  return mayHold === mayFail ? value : withFlags(truthValue(mayHold, mayFail), value.flags);
}

/** An operand passes a filter, and as an integer lies within `wanted`; so what about its sources? */
function learn(
  state: State,
  operand: Operand,
  filter: Filter,
  wanted: Integer.Integer,
  depth: number,
): State[] {
  const known = state.valueOf(operand);
  if (!sift(state, operand, filter)) return [];

  const step = state.definitions.instructionOf(state.definitions.nameOf(operand));
  if (!step || depth >= CONDITION_DEPTH) return [state];
  if (state.definitions.conditionOf(operand)) {
    const outcome = Integer.meet(wanted, Integer.BOOLEAN);
    if (Integer.isEmpty(outcome) || Integer.leq(Integer.BOOLEAN, outcome)) return [state];
    const truth = !Integer.mayBeZero(outcome);
    if (step.kind === "not") return assume(state, step.operand, !truth, depth + 1);
    return step.kind === "binary" ? assumeOperator(state, step, truth, depth + 1) : [state];
  }

  const value = filter(known);
  if (step.kind !== "binary" || value === known || has(value, PHANTOM)) return [state];
  return inEach(casesOf(state, step, depth + 1), (one) =>
    solveForOperands(one, step, integersOf(value), depth + 1),
  );
}

function assumeOperator(state: State, step: Binary, truth: boolean, depth: number): State[] {
  const { operator, left, right } = step;
  if (isComparison(operator)) {
    const relation = truth ? operator : NEGATED[operator];
    return inEach(casesOf(state, step, depth), (one) =>
      assumeComparison(one, relation, left, right, depth),
    );
  }
  // A true `and` and a false `or` speak of both sides; otherwise either side may be the cause.
  const isOfBoth = truth === (operator === "and");
  const byLeft = isOfBoth ? [] : assume(state.copy(), left, truth, depth);
  const upToRight = assume(state, left, isOfBoth ? truth : !truth, depth);
  return [...byLeft, ...inEach(upToRight, (one) => assume(one, right, truth, depth))];
}

/** An operand that is an open condition is taken both ways. In TIP, `+` and `*` serve as "or" and "and". */
function casesOf(state: State, { left, right }: Binary, depth: number): State[] {
  const { definitions } = state;
  if (!isOpen(state, left) || !isOpen(state, right)) return [state];
  const condition = definitions.conditionOf(right) ? right : left;
  if (!definitions.conditionOf(condition)) return [state];
  return [
    ...assume(state.copy(), condition, true, depth),
    ...assume(state, condition, false, depth),
  ];
}

function isOpen(state: State, operand: Operand): boolean {
  return constantOf(integersOf(state.valueOf(operand))) === undefined;
}

/** Goes on from each case. There is nearly always just one. */
export function inEach(cases: readonly State[], next: (state: State) => State[]): State[] {
  if (cases.length === 1) return next(cases[0]);
  const results: State[] = [];
  for (const state of cases) results.push(...next(state));
  return results;
}

function assumeComparison(
  state: State,
  operator: Comparison,
  left: Operand,
  right: Operand,
  depth: number,
): State[] {
  const cases: State[] = [];
  for (const byLeft of limit(state, operator, left, right, depth)) {
    for (const byBoth of limit(byLeft, MIRRORED[operator], right, left, depth))
      if (assumeOrder(byBoth, operator, left, right)) cases.push(byBoth);
  }
  return cases;
}

/** What `subject relation other` says about the subject. */
function limit(
  state: State,
  relation: Comparison,
  subject: Operand,
  other: Operand,
  depth: number,
): State[] {
  const bound = state.valueOf(other);
  const filter: Filter = (value) => constrain(relation, value, bound, state.memory);
  if (subject.kind !== "variable") return sift(state, subject, filter) ? [state] : [];
  // `!=` rules out an integer only if the other side can be nothing else.
  const saysNothing = relation === "!=" && asInteger(bound) !== bound;
  const wanted = saysNothing ? Integer.ANY_INTEGER : within(relation, integersOf(bound));
  return learn(state, subject, filter, wanted, depth);
}

/** The integers that stand in a relation to `bound`; for a 0 or 1 that is not to be, the other one. */
function within(relation: Comparison, bound: Integer.Integer): Integer.Integer {
  const excludesOne = relation === "!=" && Integer.leq(bound, Integer.ONE);
  return Integer.constrain(relation, excludesOne ? Integer.BOOLEAN : Integer.ANY_INTEGER, bound);
}

/** Runs `result = left operator right` backwards. It reaches the conditions and signs that relations miss. */
function solveForOperands(
  state: State,
  { operator, left, right }: Binary,
  result: Integer.Integer,
  depth: number,
): State[] {
  if (has(state.valueOf(left), PHANTOM) || has(state.valueOf(right), PHANTOM)) return [state];
  const inverses = INVERSES[operator];
  if (!inverses) return [state];
  const narrow = (one: State, operand: Operand, other: Operand, inverse: Inverse): State[] => {
    const wanted = inverse(result, integersOf(one.valueOf(other)));
    return learn(one, operand, (value) => asInteger(value, wanted), wanted, depth);
  };
  return inEach(narrow(state, left, right, inverses[0]), (one) =>
    narrow(one, right, left, inverses[1]),
  );
}

/** What one operand may be, given the result and the other. */
type Inverse = (result: Integer.Integer, other: Integer.Integer) => Integer.Integer;

const summandOf: Inverse = (sum, other) => Integer.evaluate("-", sum, other);

/** For the left operand, and for the right one. */
const INVERSES: Partial<Record<Binary["operator"], readonly [Inverse, Inverse]>> = {
  "+": [summandOf, summandOf],
  "-": [
    (result, right) => Integer.evaluate("+", result, right),
    (result, left) => Integer.evaluate("-", left, result),
  ],
  "*": [factorOf, factorOf],
  "/": [dividendOf, () => Integer.ANY_INTEGER],
};

/** Only a constant is divided out. The loose bounds that `x * y == 88` gives would pass for reasons to warn. */
function factorOf(product: Integer.Integer, other: Integer.Integer): Integer.Integer {
  const isDivisor = constantOf(other) !== undefined && !Integer.mayBeZero(other);
  const factor = isDivisor ? Integer.evaluate("/", product, other) : Integer.ANY_INTEGER;
  return Integer.mayBeZero(product) ? factor : Integer.meet(factor, Integer.NONZERO);
}

/** The remainder has the dividend's sign, which a positive divisor passes on to the quotient. */
function dividendOf(quotient: Integer.Integer, divisor: Integer.Integer): Integer.Integer {
  if (divisor.low < 1n || typeof divisor.high !== "bigint") return Integer.ANY_INTEGER;
  const most = divisor.high - 1n;
  const remainder = Integer.range(quotient.low > 0n ? 0n : -most, quotient.high < 0n ? 0n : most);
  return Integer.evaluate("+", Integer.evaluate("*", quotient, divisor), remainder);
}
