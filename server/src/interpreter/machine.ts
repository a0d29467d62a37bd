// The small-step semantics of the IR: one instruction at a time, on a stack of its own.

import type { Instruction, NodeId, Operand, Place } from "../ir/instructions";
import { operandsOf } from "../ir/operands";
import type { Procedure, Program } from "../ir/program";
import { type Invocation, resolveCall } from "./calls";
import { baseAs, Fault, operandAs } from "./failure";
import { Frame, type Step } from "./frame";
import type { Host } from "./host";
import { Library } from "./library";
import { Budget, bytesOf, type Limits, type Root } from "./limits";
import { Memory, select } from "./memory";
import type { Effect, Observer } from "./observer";
import { applyOperator, truth } from "./operators";
import type { ArrayCell, ObjectCell, Value } from "./values";

const NO_EFFECT: Effect = {};

export class Machine {
  /** The innermost call. After a fault, it and its callers show where the run was. */
  top: Frame | undefined;
  readonly budget: Budget;
  readonly library: Library;
  private readonly memory: Memory;
  private readonly operandLists = new Map<Procedure, Operand[][]>();
  private calls = 0;

  constructor(
    private readonly program: Program,
    host: Host,
    limits: Limits,
    private readonly observer: Observer,
  ) {
    this.budget = new Budget(limits, () => this.roots());
    this.library = new Library(host, this.budget);
    this.memory = new Memory(program, this.budget);
  }

  /** Runs a procedure on an empty stack, and gives its finished frame. It throws a `Fault`. */
  run(invocation: Invocation): Frame {
    const bottom = this.enter(invocation, undefined);
    while (this.top) this.runUntilCallOrExit(this.top);
    return bottom;
  }

  private runUntilCallOrExit(frame: Frame): void {
    const { instructions } = frame.procedure;
    const operandLists = this.operandListsOf(frame.procedure);
    for (;;) {
      this.budget.step();
      const { node } = frame;
      const instruction = instructions[node];
      const step = { frame, node, operands: evaluate(operandLists[node], frame) };
      this.observer.before?.(step);
      if (instruction.kind === "call") {
        this.enter(resolveCall(this.program, instruction, step.operands), step);
        return;
      }
      this.complete(step, this.execute(instruction, step));
      if (instruction.kind === "exit") return this.leave(frame);
    }
  }

  private enter({ procedure, actuals }: Invocation, call: Step | undefined): Frame {
    this.budget.reach((call?.frame.depth ?? 0) + 1);
    this.budget.allocate(bytesOf(procedure.variables.length));
    this.top = new Frame(this.calls++, procedure, actuals, call);
    this.observer.entered?.(this.top);
    return this.top;
  }

  private leave(frame: Frame): void {
    frame.returned = true;
    this.top = frame.caller;
    this.observer.left?.(frame);
    if (frame.call) this.complete(frame.call, { result: frame.result, callee: frame });
  }

  private complete(step: Step, effect: Effect): void {
    const { frame, node } = step;
    const instruction = frame.procedure.instructions[node];
    if ("target" in instruction) frame.registers[instruction.target] = effect.result;
    this.observer.after?.(step, effect);
    frame.node = successor(instruction, step);
  }

  private execute(instruction: Exclude<Instruction, { kind: "call" }>, step: Step): Effect {
    const { frame, operands } = step;
    const { memory } = this;
    switch (instruction.kind) {
      case "copy":
        return { result: operands[0] };
      case "binary":
        return { result: applyOperator(instruction.operator, operands) };
      case "not":
        this.checkCondition(operands, "the operand of `!`");
        return { result: truth(operands[0] === 0n) };
      case "record": {
        const fields = instruction.fields.map(({ name }, at) => [name, operands[at]] as const);
        return { result: memory.newRecord(new Map(fields)) };
      }
      case "select":
        return { result: select(operands[0], instruction.field, 0) };
      case "load": {
        const location = memory.locate(instruction.place, operands, frame);
        return { result: memory.read(location, blameFor(instruction.place)), location };
      }
      case "store": {
        const location = memory.locate(instruction.place, operands, frame);
        memory.write(location, operands, blameFor(instruction.place));
        return { result: operands.at(-1), location };
      }
      case "address": {
        const pointer = memory.addressOf(instruction.place, operands, frame);
        return { result: pointer, location: pointer };
      }
      case "alloc": {
        const pointer = memory.newBox(operands.at(0), frame.site);
        return { result: pointer, location: pointer };
      }
      case "new-object": {
        const type = this.program.classes.get(instruction.class);
        if (!type) throw new Fault("broken-code", "the class has a syntax error");
        return created(memory.newObject(type, operands, frame.site));
      }
      case "new-array":
        return created(memory.newArray(instruction, operands, frame.site));
      case "array-literal":
        return created(memory.newArrayOf(operands, frame.site));
      case "loop-length":
        return { result: BigInt(baseAs("array", operands, "loop over").elements.length) };
      case "builtin":
        return { result: this.library.call(instruction.name, operands) };
      case "check":
        if (operands[0] !== null || !instruction.type.nonnull) return NO_EFFECT;
        throw new Fault("nonnull", `${instruction.subject} is \`nonnull\`, but got null`, 0);
      case "assert":
        if (operandAs("integer", operands, 0, "an assertion") !== 0n) return NO_EFFECT;
        throw new Fault("assertion", "assertion failed", 0);
      case "abort":
        throw new Fault("abort", `error ${operandAs("integer", operands, 0, "an error code")}`);
      case "bad-call":
        throw new Fault("bad-call", instruction.message);
      case "hole":
        throw new Fault("broken-code", "this code has a syntax error");
      case "branch":
        this.checkCondition(operands, "a condition");
        return NO_EFFECT;
      case "return":
        frame.result = operands[0];
        frame.returnedAt = step.node;
        return NO_EFFECT;
      case "jump":
      case "entry":
      case "exit":
      case "skip":
        return NO_EFFECT;
    }
  }

  private checkCondition(operands: readonly Value[], role: string): void {
    if (this.program.integerConditions) operandAs("integer", operands, 0, role);
  }

  private operandListsOf(procedure: Procedure): Operand[][] {
    const lists = this.operandLists.get(procedure) ?? procedure.instructions.map(operandsOf);
    this.operandLists.set(procedure, lists);
    return lists;
  }

  private *roots(): Iterable<Root> {
    if (this.top) yield this.top;
    yield* this.memory.globals.values();
  }
}

function evaluate(operands: readonly Operand[], frame: Frame): Value[] {
  return operands.map((operand, index): Value => {
    switch (operand.kind) {
      case "variable": {
        const value = frame.registers[operand.variable];
        if (value !== undefined) return value;
        const { name } = frame.procedure.variables[operand.variable];
        throw new Fault("uninitialized", `\`${name}\` is used before it is initialised`, index);
      }
      case "integer":
      case "string":
        return operand.value;
      case "function":
        return operand;
      case "null":
        return null;
      case "unknown":
        throw new Fault("broken-code", "this code has an error", index);
    }
  });
}

function successor(instruction: Instruction, { frame, node, operands }: Step): NodeId {
  switch (instruction.kind) {
    case "branch":
      return operands[0] === 0n ? instruction.whenFalse : instruction.whenTrue;
    case "jump":
      return instruction.to;
    case "return":
    case "exit":
      return frame.procedure.instructions.length - 1;
    default:
      return node + 1;
  }
}

/** A pointer is to blame for what is wrong with its cell. A variable's place has no operand. */
function blameFor(place: Place): number | undefined {
  return place.kind === "pointee" ? 0 : undefined;
}

function created(cell: ArrayCell | ObjectCell): Effect {
  return { result: cell, location: { cell, path: [] } };
}
