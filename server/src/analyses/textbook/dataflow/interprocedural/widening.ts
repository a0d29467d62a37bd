// Chooses how to widen (Møller and Schwartzbach, section 5.11), and makes sure that every choice ends.

import { operandsOf } from "../../../../ir/operands";
import { cached } from "../../../../solvers/collections";
import type { Options } from "../../../options";
import type { ValueDomain } from "../domains/value-domain";
import type { Scope } from "../scope";

/** After so many rounds, a bound that is still moving goes to infinity whatever the options say. */
const PATIENCE = 200;

export class Widening<Value> {
  /** The procedures in which patience ran out. */
  private readonly forced = new Set<string>();
  private readonly thresholds = new Map<Scope, readonly bigint[]>();

  constructor(
    private readonly domain: ValueDomain<Value>,
    private readonly choice: Options["widening"],
  ) {}

  /** What to apply to a value that has grown for `round` rounds. `next` covers `previous`. */
  operatorIn(scope: Scope, round: number): (previous: Value, next: Value) => Value {
    const { widen } = this.domain;
    const isPatient = round < PATIENCE;
    if (!widen || (this.choice === "none" && isPatient)) return (_previous, next) => next;
    if (!isPatient && this.choice !== "infinity") this.forced.add(scope.procedure.name);
    const usesThresholds = this.choice === "thresholds" && isPatient;
    const limits = usesThresholds ? cached(this.thresholds, scope, () => constantsIn(scope)) : [];
    return (previous, next) => widen(previous, next, limits);
  }

  get notes(): string[] {
    if (this.forced.size === 0) return [];
    const names = [...this.forced].join(", ");
    return [
      `Bounds in ${names} were still growing after ${PATIENCE} rounds, and were widened to infinity.`,
    ];
  }
}

/** The book's set B, in ascending order. */
function constantsIn({ procedure }: Scope): bigint[] {
  const constants = procedure.instructions
    .flatMap(operandsOf)
    .flatMap((operand) => (operand.kind === "integer" ? [operand.value] : []));
  return [...new Set(constants)].sort((left, right) => (left < right ? -1 : 1));
}
