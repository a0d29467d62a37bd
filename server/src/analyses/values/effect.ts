import type { Access } from "./activation";
import type { Location } from "./cells";
import type { Value } from "./value";

/** What one instruction did in one state. */
export interface Effect {
  /** What it defines or stores. */
  readonly result?: Value;
  readonly access?: Access;
  readonly writes?: readonly Location[];
}
