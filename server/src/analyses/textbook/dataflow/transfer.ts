// The transfer functions of a value analysis: the book's `eval`, one instruction at a time.

import type { Call, Instruction, NodeId, Operand } from "../../../ir/instructions";
import { operandsOf } from "../../../ir/operands";
import { ELEMENTS } from "../pointers/locations";
import type { Location } from "./locations";
import type { Scope } from "./scope";
import type { ValueDomain } from "./value-domain";

/** The value of each location that is not a summary, or `undefined` where control never arrives. */
export type State<Value> = ReadonlyMap<Location, Value> | undefined;

/** What lies beyond one procedure. */
export interface Surroundings<Value> {
  /** A summary location only ever gains values, so it has one for the whole program. */
  readSummary(location: Location): Value;
  addToSummary(location: Location, value: Value): void;
  /** Updates the frame with what the callees do. The result is `undefined` if none returns. */
  call(node: NodeId, call: Call, frame: Frame<Value>): Value | undefined;
}

/** A state that is being taken through the instructions of one statement. */
export class Frame<Value> {
  readonly values: Map<Location, Value>;

  constructor(
    readonly scope: Scope,
    readonly domain: ValueDomain<Value>,
    private readonly surroundings: Surroundings<Value>,
    state: ReadonlyMap<Location, Value>,
  ) {
    this.values = new Map(state);
  }

  /** Returns whether control goes on. */
  execute(node: NodeId): boolean {
    const { domain, scope } = this;
    const instruction = scope.procedure.instructions[node];
    const { mayWrite, mustWrite } = scope.effects.memoryAccess(scope.procedure, instruction);
    const stored = instruction.kind === "store" ? this.valueOf(instruction.value) : domain.unknown;
    const result = this.resultOf(node, instruction);
    if (result === undefined) return false;

    for (const location of mayWrite) this.write(location, stored, mustWrite.includes(location));
    for (const [field, operand] of initialContents(scope, instruction)) {
      this.write(scope.locations.heap(scope.procedure, node, field), this.valueOf(operand), false);
    }
    if ("target" in instruction) this.values.set(scope.locationOf(instruction.target), result);
    if (instruction.kind === "return") this.values.set(scope.locations.result, result);
    return true;
  }

  valueOf(operand: Operand): Value {
    if (operand.kind === "variable") return this.read(this.scope.locationOf(operand.variable));
    return operand.kind === "unknown" ? this.domain.unknown : this.domain.literal(operand);
  }

  /** The values of an instruction's operands, and then of the memory that it reads. */
  inputsOf(instruction: Instruction): Value[] {
    const operands = operandsOf(instruction).map((operand) => this.valueOf(operand));
    return [...operands, ...this.memoryReadBy(instruction)];
  }

  read(location: Location): Value {
    if (location.summary) return this.surroundings.readSummary(location);
    return this.values.get(location) ?? this.domain.lattice.bottom;
  }

  /** A strong update replaces the old value. A weak one keeps it as a possibility. */
  write(location: Location, value: Value, strong: boolean): void {
    if (location.summary) this.surroundings.addToSummary(location, value);
    else if (strong) this.values.set(location, value);
    else this.values.set(location, this.domain.lattice.join(this.read(location), value));
  }

  private resultOf(node: NodeId, instruction: Instruction): Value | undefined {
    const { lattice } = this.domain;
    switch (instruction.kind) {
      case "copy":
        return this.valueOf(instruction.source);
      case "return":
        return this.valueOf(instruction.value);
      case "load":
        return this.memoryReadBy(instruction).reduce(lattice.join, lattice.bottom);
      case "call":
        return this.surroundings.call(node, instruction, this);
      case "alloc":
      case "new-object":
      case "array-literal":
        // The operands go into the cell, and have no bearing on the pointer to it.
        return this.domain.compute(instruction, []);
      default:
        if (!("target" in instruction)) return lattice.bottom;
        return this.domain.compute(instruction, this.inputsOf(instruction));
    }
  }

  private memoryReadBy(instruction: Instruction): Value[] {
    const { reads } = this.scope.effects.memoryAccess(this.scope.procedure, instruction);
    return reads.map((location) => this.read(location));
  }
}

const NULL: Operand = { kind: "null", reason: "literal" };

/** What an allocation puts into each field of its new cell. */
function initialContents(scope: Scope, instruction: Instruction): [string, Operand][] {
  switch (instruction.kind) {
    case "alloc":
      return instruction.value ? [["", instruction.value]] : [];
    case "new-array":
      return [[ELEMENTS, NULL]];
    case "array-literal":
      return instruction.elements.map((element) => [ELEMENTS, element]);
    case "new-object": {
      const fields = scope.effects.compilation.program.classes.get(instruction.class)?.fields ?? [];
      return fields.map(({ name }, index) => [name, instruction.arguments.at(index) ?? NULL]);
    }
    default:
      return [];
  }
}
