import type { Access } from "../results/activation";
import type { Cell, Location } from "../state/cells";
import type { Value } from "../state/value";

/** What one instruction did in one state. */
export interface Effect {
  /** What it defines or stores. */
  readonly result: Value | undefined;
  readonly access: Access | undefined;
  readonly writes: readonly Location[];
  /** The arrays in which it may have made a hole. */
  readonly opened: readonly Cell[];
}

const NOWHERE: readonly Location[] = [];

export const NO_EFFECT: Effect = effectOf(undefined);

export function effectOf(
  result: Value | undefined,
  access?: Access,
  writes = NOWHERE,
  opened = NOWHERE,
): Effect {
  return { result, access, writes, opened };
}
