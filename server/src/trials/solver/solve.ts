// Solves a path condition lazily, as SMT solvers do. The run at hand satisfies nearly all of it, so
// only what a candidate solution breaks is ever handed to the Omega test.

import { and, atomsOf, compare, holds, or, type Formula } from "./formula";
import { constant, plus, termOf, valueOf, type Linear, type Model, type Unknown } from "./linear";
import { omega, type Fuel } from "./omega";

/**
 * A model of `goal` and of the `path` before it. A path may say more than is needed to get there,
 * such as how often a loop ran. So up to `sacrifices` of its conditions may be given up, after which
 * the best guess is the answer (optimistic solving: Yun et al. 2018).
 */
export function solve(
  goal: Formula,
  path: readonly Formula[],
  fuel: Fuel,
  sacrifices = 0,
): Model | undefined {
  const required = [goal];
  const givenUp = new Set<Formula>();
  const quotients = quotientsIn([goal, ...path]);
  let model = satisfy(required, fuel);
  while (model) {
    const candidate = withTrueQuotients(model, quotients);
    fuel.left -= path.length / CHECKS_PER_FUEL;
    const broken = path.findLast((one) => !givenUp.has(one) && !holds(one, candidate));
    if (!broken) return candidate;

    const better = satisfy([...required, broken], fuel);
    if (better) {
      required.push(broken);
      model = better;
    } else if (sacrifices === 0) {
      return undefined;
    } else if (givenUp.add(broken).size >= sacrifices) {
      return candidate;
    }
  }
  return undefined;
}

/** Checking a condition is this much cheaper than eliminating an unknown from it. */
const CHECKS_PER_FUEL = 4;

function satisfy(formulas: readonly Formula[], fuel: Fuel): Model | undefined {
  const definitions = quotientsIn(formulas).map(definitionOf);
  return split([...formulas, ...definitions], fuel);
}

/** Solves the plain constraints. If that breaks a disjunction, tries each of its cases in turn. */
function split(formulas: readonly Formula[], fuel: Fuel): Model | undefined {
  const conjuncts = formulas.flatMap(conjunctsOf);
  const termsOf = (kind: "=" | "≥"): Linear[] =>
    conjuncts.flatMap((one) => (one.kind === kind ? [one.term] : []));
  const model = omega(termsOf("="), termsOf("≥"), fuel);
  const broken = model && conjuncts.find((one) => !holds(one, model));
  if (!broken) return model;

  const others = conjuncts.filter((one) => one !== broken);
  for (const alternative of casesOf(broken)) {
    const solution = split([...others, alternative], fuel);
    if (solution) return solution;
  }
  return undefined;
}

function conjunctsOf(formula: Formula): Formula[] {
  return formula.kind === "and" ? formula.parts.flatMap(conjunctsOf) : [formula];
}

function casesOf(formula: Formula): readonly Formula[] {
  if ("parts" in formula) return formula.parts;
  return [compare(formula.term, ">", ZERO), compare(formula.term, "<", ZERO)];
}

const ZERO = constant(0n);

/** The remainder is smaller than the divisor, and has the dividend's sign. */
function definitionOf(unknown: Unknown): Formula {
  const { dividend, divisor } = unknown.quotient!;
  const remainder = plus(dividend, termOf(unknown), -divisor);
  return and(
    compare(remainder, "<", constant(divisor)),
    compare(remainder, ">", constant(-divisor)),
    or(
      and(compare(dividend, ">=", ZERO), compare(remainder, ">=", ZERO)),
      and(compare(dividend, "<", ZERO), compare(remainder, "<=", ZERO)),
    ),
  );
}

/** Each comes after those in its own dividend. */
function quotientsIn(formulas: readonly Formula[]): Unknown[] {
  const quotients = new Set<Unknown>();
  function visit({ coefficients }: Linear): void {
    for (const unknown of coefficients.keys()) {
      if (!unknown.quotient || quotients.has(unknown)) continue;
      visit(unknown.quotient.dividend);
      quotients.add(unknown);
    }
  }
  for (const { term } of formulas.flatMap(atomsOf)) visit(term);
  return [...quotients];
}

/** Those that the solver has not seen must follow their dividends too. */
function withTrueQuotients(model: Model, quotients: readonly Unknown[]): Model {
  for (const unknown of quotients) {
    const { dividend, divisor } = unknown.quotient!;
    model.set(unknown, valueOf(dividend, model) / divisor);
  }
  return model;
}
