import type { Access } from "../results/activation";
import type { Cell, Location } from "../state/cells";
import type { Value } from "../state/value";

/** What one instruction did in one state. */
export interface Effect {
  /** What it defines or stores. */
  readonly result?: Value;
  readonly access?: Access;
  readonly writes?: readonly Location[];
  /** The arrays in which it may have made a hole. */
  readonly opened?: readonly Cell[];
}
