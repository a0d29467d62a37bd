// The small-step semantics of the IR: one instruction at a time, on a stack of its own.

import type { Instruction, Place } from "../ir/instructions";
import type { GlobalId, Program } from "../ir/program";
import { type Invocation, resolveCall } from "./calls";
import type { DecodedOperand } from "./code";
import { baseAs, Fault, operandAs } from "./failure";
import { Frame, type Step } from "./frame";
import type { Host } from "./host";
import { Library } from "./library";
import { Budget, bytesOf, type Limits, type Reachable } from "./limits";
import { Memory, select } from "./memory";
import type { Effect, Observer } from "./observer";
import { applyOperator, truth } from "./operators";
import { Trail } from "./trail";
import type { ArrayCell, Box, ObjectCell, Site, Value } from "./values";

const NO_EFFECT: Effect = {};

/** A moment of a run to which it can return. */
export interface Mark {
  readonly steps: number;
  /** What was overwritten from this moment up to the next mark. */
  readonly trail: Trail;
  /** Undo all later marks first, newest first. A mark is used up by this. */
  undo(): void;
}

export class Machine {
  /** The innermost call. After a fault, it and its callers show where the run was. */
  top: Frame | undefined;
  readonly budget: Budget;
  readonly library: Library;
  readonly memory: Memory;
  private calls = 0;
  private trail: Trail | undefined;

  constructor(
    private readonly program: Program,
    host: Host,
    private readonly limits: Limits,
    public observer: Observer,
    globals = new Map<GlobalId, Box>(),
  ) {
    this.budget = new Budget(limits, () => this.roots());
    this.library = new Library(host, this.budget);
    this.memory = new Memory(program, this.budget, globals);
  }

  /** Begins a call. With no calling step, the stack must be empty. It throws a `Fault`. */
  enter({ procedure, actuals }: Invocation, call?: Step): Frame {
    this.budget.reach((call?.frame.depth ?? 0) + 1);
    this.budget.allocate(bytesOf(procedure.variables.length));
    this.top = new Frame(this.calls++, procedure, actuals, call);
    this.observer.entered?.(this.top);
    return this.top;
  }

  /** Executes the next instruction of `frame`, which is the top one. It throws a `Fault`. */
  step(frame: Frame): void {
    this.budget.step();
    const { node } = frame;
    const { instruction, operands } = frame.code[node];
    const step = { frame, node, operands: evaluate(operands, frame) };
    this.observer.before?.(step);
    if (instruction.kind === "call") {
      this.enter(resolveCall(this.program, instruction, step.operands), step);
      return;
    }
    this.complete(step, this.execute(instruction, step));
    if (node === frame.code.length - 1) this.leave(frame);
  }

  mark(): Mark {
    const { top, calls, budget, library, memory } = this;
    const { steps } = budget;
    const { unread } = library;
    const { objects } = memory;
    const undoBudget = budget.mark();
    const trail = new Trail({ steps, calls });
    if (top) trail.saveFrame(top);
    this.trail = trail;

    const undo = (): void => {
      trail.undo();
      undoBudget();
      library.unread = unread;
      memory.objects = objects;
      this.top = top;
      this.calls = calls;
      this.trail = undefined;
    };
    return { steps, trail, undo };
  }

  /** A machine with an empty stack that works on this one's memory, for at most so many steps. */
  fork(host: Host, steps: number): Machine {
    const limits = { ...this.limits, steps: this.budget.steps + steps };
    const fork = new Machine(this.program, host, limits, {}, this.memory.globals);
    fork.budget.steps = this.budget.steps;
    fork.memory.objects = this.memory.objects;
    fork.calls = this.calls;
    return fork;
  }

  *roots(): Iterable<Reachable> {
    yield this.top;
    yield* this.memory.globals.values();
  }

  private leave(frame: Frame): void {
    frame.returned = true;
    this.top = frame.caller;
    this.observer.left?.(frame);
    if (!frame.call) return;
    this.trail?.saveFrame(frame.call.frame);
    this.complete(frame.call, { result: frame.result, callee: frame });
  }

  private complete(step: Step, effect: Effect): void {
    const { frame, node, operands } = step;
    const { target, next, otherwise } = frame.code[node];
    if (target !== undefined) {
      this.trail?.noteAssignment(frame, target);
      frame.registers[target] = effect.result;
    }
    this.observer.after?.(step, effect);
    frame.node = otherwise !== undefined && operands[0] === 0n ? otherwise : next;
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
        this.trail?.saveCell(location);
        memory.write(location, operands, blameFor(instruction.place));
        return { result: operands.at(-1), location };
      }
      case "address": {
        const pointer = memory.addressOf(instruction.place, operands, frame);
        return { result: pointer, location: pointer };
      }
      case "alloc": {
        const pointer = memory.newBox(operands.at(0), this.siteOf(step));
        return { result: pointer, location: pointer };
      }
      case "new-object": {
        const type = this.program.classes.get(instruction.class);
        if (!type) throw new Fault("broken-code", "the class has a syntax error");
        return created(memory.newObject(type, operands, this.siteOf(step)));
      }
      case "new-array":
        return created(memory.newArray(instruction, operands, this.siteOf(step)));
      case "array-literal":
        return created(memory.newArrayOf(operands, this.siteOf(step)));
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

  private siteOf({ frame, node }: Step): Site {
    return { procedure: frame.procedure.id, node, frame: frame.id, step: this.budget.steps };
  }
}

function evaluate(operands: readonly DecodedOperand[], frame: Frame): Value[] {
  const values = new Array<Value>(operands.length);
  for (let index = 0; index < operands.length; index++) {
    const { variable, constant } = operands[index];
    const value = variable === undefined ? constant : frame.registers[variable];
    if (value !== undefined) {
      values[index] = value;
    } else if (variable === undefined) {
      throw new Fault("broken-code", "this code has an error", index);
    } else {
      const { name } = frame.procedure.variables[variable];
      throw new Fault("uninitialized", `\`${name}\` is used before it is initialised`, index);
    }
  }
  return values;
}

/** A pointer is to blame for what is wrong with its cell. A variable's place has no operand. */
function blameFor(place: Place): number | undefined {
  return place.kind === "pointee" ? 0 : undefined;
}

function created(cell: ArrayCell | ObjectCell): Effect {
  return { result: cell, location: { cell, path: [] } };
}
