// Which paths are kept apart: the label of a state, for the partitioning in domains/partitioning.ts.
// Two paths are worth telling apart if the program is about to do so. Any label is sound.

import * as Integer from "../../domains/integer";
import { constantOf } from "../../domains/interval";
import { Partitioning, type Label, type Partitions } from "../../domains/partitioning";
import type { Linkage } from "../linkage/linkage";
import { globalName } from "../linkage/roles";
import type { Subject, Test } from "../plan/tests";
import { originOf, isArray, isGlobal } from "../state/cells";
import { compare } from "../state/comparing";
import type { Memory } from "../state/memory";
import type { State } from "../state/state";
import { storeLeq } from "../state/store-lattice";
import {
  UNINITIALIZED,
  isIntegerOr,
  isLiteral,
  isOnlyNull,
  literalOf,
  withoutFlags,
  type Value,
} from "../state/value";
import { evaluateComparison } from "../transfer/conditions";
import { contentOf, resolve } from "../transfer/places";

const MAX_PARTITIONS = 8;

export type States = Partitions<State>;

export const partitioning = new Partitioning<State>(
  { leq: storeLeq, join: (left, right) => (covers(left, right) ? left : left.merge(right)) },
  MAX_PARTITIONS,
);

/** How the tests ahead would come out, nearest first; the loop's round, if it is peeled; and the program's modes. */
export function labelOf(state: State, tests: readonly Test[], linkage: Linkage): Label {
  const label: string[] = [];
  for (const test of tests) label.push(answerTo(test, state));
  label.push(state.isFirstRound ? "first" : "", modesIn(state.memory, linkage));
  return label;
}

/** A caller is about to test the result. A `status` is one of a few constants, and was not computed. */
export function labelOfOutcome(
  result: Value,
  isStatus: boolean,
  memory: Memory,
  linkage: Linkage,
): Label {
  return [sortOf(result), (isStatus && literalOf(result)) || "", modesIn(memory, linkage)];
}

function covers(left: State, right: State): boolean {
  return (right.isFirstRound || !left.isFirstRound) && storeLeq(right, left);
}

export function answerTo({ operator, left, right }: Test, state: State): string {
  const first = valueOfSubject(left, state);
  const second = valueOfSubject(right, state);
  // An interval cannot leave out a status in its middle, so those on either side stay apart.
  const status = constantOf(second.integer) ?? 0n;
  if ((operator === "==" || operator === "!=") && status !== 0n && isIntegerOr(first, 0)) {
    if (first.integer.high < status) return "below";
    if (first.integer.low > status) return "above";
  }
  const { integer } =
    left.kind === "variable" && right.kind === "variable"
      ? evaluateComparison(state, operator, left, right)
      : compare(operator, first, second, state.memory);
  if (integer === Integer.ONE) return "true";
  return integer === Integer.ZERO ? "false" : "";
}

function valueOfSubject(subject: Subject, state: State): Value {
  const value =
    subject.kind === "place"
      ? contentOf(state, resolve(state, subject.place))
      : state.valueOf(subject);
  return withoutFlags(value, UNINITIALIZED);
}

/** The test of a mode may be in any procedure, out of sight of the tests ahead. */
function modesIn(memory: Memory, linkage: Linkage): string {
  if (memory.size === 0) return "";
  const modes: string[] = [];
  const note = (value: Value, name: string): void => {
    if (isLiteral(value) && linkage.roleOf(name) === "mode")
      modes.push(`${name}=${literalOf(value)}`);
  };
  memory.forEach(({ content, unique }, cell) => {
    if (isGlobal(cell)) {
      const origin = isLiteral(content) ? originOf(cell) : undefined;
      if (origin?.kind === "global") note(content, globalName(origin.global));
    } else if (unique && content.fields?.size && !isArray(cell)) {
      content.fields.forEach(note);
    }
  });
  return modes.length === 0 ? "" : modes.sort().join();
}

function sortOf(result: Value): "negative" | "null" | "other" | "zero" {
  if (isOnlyNull(result)) return "null";
  if (!isIntegerOr(result, 0)) return "other";
  if (Integer.leq(result.integer, Integer.ZERO)) return "zero";
  return result.integer.high < 0n ? "negative" : "other";
}
