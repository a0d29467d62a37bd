// Sums up what an instruction did in each of its partitions as one `Step`.

import type { Instruction, NodeId, Operand } from "../../../ir/instructions";
import type { Access, Hazard, Step } from "../results/activation";
import type { Effect } from "../transfer/effect";
import { NO_HAZARDS, hazardsOf, mergeHazards } from "../checks/hazards";
import type { Linkage } from "../linkage/linkage";
import type { State } from "../state/state";
import { NOTHING, type Value } from "../state/value";
import { join, union } from "../state/value-lattice";

export type Before = Pick<Step, "operands" | "hazards">;

const NO_OPERANDS: Before = { operands: [], hazards: NO_HAZARDS };

export function observe(
  states: readonly State[],
  step: Instruction,
  operands: readonly Operand[],
  linkage: Linkage,
): Before {
  if (operands.length === 0 && !("target" in step)) return NO_OPERANDS;
  const values = operands.map((operand) => valueOver(states, operand));
  const hazards = hazardsOver(states, step, linkage);
  return { operands: values, hazards: hazards.length > 0 ? hazards : NO_HAZARDS };
}

export function valueOver(states: readonly State[], operand: Operand): Value {
  let value = NOTHING;
  for (let index = 0; index < states.length; index++)
    value = join(value, states[index].valueOf(operand));
  return value;
}

export function makeStep(
  { operands, hazards }: Before,
  effects: readonly Pick<Effect, "result" | "access">[],
  successors: readonly NodeId[],
  callsUnknown = false,
): Step {
  let result: Value | undefined;
  let access: Access | undefined;
  for (const effect of effects) {
    if (effect.result) result = join(result ?? NOTHING, effect.result);
    if (effect.access) access = access ? joinAccesses(access, effect.access) : effect.access;
  }
  return { operands, result, successors, access, hazards, callsUnknown };
}

export function withSuccessors(step: Step, successors: readonly NodeId[]): Step {
  return makeStep(step, [step], successors, step.callsUnknown);
}

/** For an instruction in a loop's condition, which is solved twice. */
export function joinSteps(left: Step, right: Step, successors: readonly NodeId[]): Step {
  const before = {
    operands: left.operands.map((value, index) => join(value, right.operands[index])),
    hazards: mergeHazards([left.hazards, right.hazards]),
  };
  const isTaken = (next: NodeId): boolean =>
    left.successors.includes(next) || right.successors.includes(next);
  const taken = successors.every(isTaken) ? successors : successors.filter(isTaken);
  return makeStep(before, [left, right], taken, left.callsUnknown || right.callsUnknown);
}

/**
 * A failure that is certain on one path is a reason to warn. A bound that one path has merely
 * because the paths were kept apart is not: `n` is no likelier to be 0 after `if (n > 0) {…}`.
 */
function hazardsOver(
  states: readonly State[],
  step: Instruction,
  linkage: Linkage,
): readonly Hazard[] {
  if (states.length === 1) return hazardsOf(states[0], step, linkage);
  const lists = states.map((state) => hazardsOf(state, step, linkage));
  if (lists.every((list) => list.length === 0)) return NO_HAZARDS;
  const isMerelyPossible = ({ kind, certainty }: Hazard): boolean =>
    kind === "division" && certainty === "possible";
  const all = lists.flat();
  if (!all.some(isMerelyPossible) || all.some(({ certainty }) => certainty === "certain"))
    return mergeHazards(lists);
  return hazardsOf(
    states.reduce((left, right) => left.merge(right)),
    step,
    linkage,
  );
}

function joinAccesses(left: Access, right: Access): Access {
  const locations = union(left.locations, right.locations);
  // An access with no location fails, so it does not weaken the others.
  const isStrong = (access: Access): boolean => access.strong || access.locations.length === 0;
  const strong = isStrong(left) && isStrong(right) && locations.length === 1;
  return { locations, strong, content: join(left.content, right.content) };
}
