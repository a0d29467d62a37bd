// How a run can be watched. The soundness tests compare what they hear with what was predicted.

import type { Frame, Step } from "./frame";
import type { Location, Value } from "./values";

/**
 * A call is heard as `before(call)`, `entered(callee)`, the callee's steps, `left(callee)` and
 * `after(call)`. Cells and frames are the run's own: look at them at once, and do not change them.
 */
export interface Observer {
  /** The operands have been read. If the step fails, this is the last that is heard. */
  before?(step: Step): void;
  after?(step: Step, effect: Effect): void;
  entered?(frame: Frame): void;
  /** The frame's cells are dead, and its `result` is about to reach the caller. */
  left?(frame: Frame): void;
}

export interface Effect {
  /** What the step defined or stored. */
  readonly result?: Value;
  /** What a load read, a store wrote, an `address` named or an allocation made. */
  readonly location?: Location;
  /** The frame that a call ran. */
  readonly callee?: Frame;
}
