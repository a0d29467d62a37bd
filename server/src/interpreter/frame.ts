// One call in progress. Frames are linked on the heap, so a program's recursion is never ours.

import type { NodeId, VariableId } from "../ir/instructions";
import type { Procedure } from "../ir/program";
import { codeOf, type Decoded } from "./code";
import type { Box, Value } from "./values";

export class Frame {
  readonly kind = "frame";
  readonly code: readonly Decoded[];
  /** The instruction being executed. While a callee runs, that is the call. */
  node: NodeId = 0;
  /** By variable, for those that are not `inMemory`; `undefined` until initialised. */
  readonly registers: (Value | undefined)[];
  /** By variable, for those that are `inMemory`. */
  readonly cells: (Box | undefined)[] = [];
  /** What `return` left for `exit` to hand over. */
  result: Value = null;
  /** The `return` that was taken. */
  returnedAt: NodeId = 0;
  /** Once it is true, the frame's cells are dead. */
  returned = false;
  /** The number of frames on the stack, this one included. */
  readonly depth: number;

  constructor(
    /** Counts the run's calls from 0. */
    readonly id: number,
    readonly procedure: Procedure,
    /** The parameters' first values: the receiver, if any, then the arguments. */
    readonly actuals: readonly Value[],
    /** The entry and the initialisers have none. */
    readonly call: Step | undefined,
  ) {
    this.code = codeOf(procedure);
    this.depth = (call?.frame.depth ?? 0) + 1;
    this.registers = new Array<Value | undefined>(procedure.variables.length).fill(undefined);
    procedure.parameters.forEach((parameter, index) => {
      this.registers[parameter] = actuals[index];
    });
  }

  get caller(): Frame | undefined {
    return this.call?.frame;
  }

  /** What a variable holds, wherever it lives. */
  peek(variable: VariableId): Value | undefined {
    const { inMemory } = this.procedure.variables[variable];
    return inMemory ? this.cells[variable]?.content : this.registers[variable];
  }

  cellOf(variable: VariableId): Box {
    return (this.cells[variable] ??= { kind: "stack", frame: this, variable, content: undefined });
  }
}

/** One execution of one instruction. */
export interface Step {
  readonly frame: Frame;
  readonly node: NodeId;
  /** Their values, in the order of `operandsOf`. */
  readonly operands: readonly Value[];
}
