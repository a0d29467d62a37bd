// The transfer functions of a value analysis: the book's `eval`, one instruction at a time.

import type { Call, Instruction, NodeId, Operand } from "../../../../ir/instructions";
import { actualsOf, operandsOf } from "../../../../ir/operands";
import type { Procedure } from "../../../../ir/program";
import type { Work } from "../../../../solvers/work";
import { ELEMENTS } from "../../pointers/locations";
import type { ValueDomain } from "../domains/value-domain";
import type { Effects } from "../memory/effects";
import type { Location } from "../memory/locations";
import type { Scope } from "../scope";

/** The value of each location that is not a summary, or `undefined` where control never arrives. */
export type State<Value> = Values<Value> | undefined;

export type Values<Value> = ReadonlyMap<Location, Value>;

/** What lies beyond one procedure. */
export interface Surroundings<Value> {
  /** A summary location only ever gains values, so it has one for the whole program. */
  readSummary(location: Location): Value;
  addToSummary(location: Location, value: Value): void;
  /** Enters the callees of a call with these states, and gives the state at each one's exit. */
  call(node: NodeId, entries: ReadonlyMap<Procedure, Values<Value>>): Work<State<Value>[]>;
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
  *execute(node: NodeId): Work<boolean> {
    const { domain, scope } = this;
    const instruction = scope.procedure.instructions[node];
    const { mayWrite, mustWrite } = scope.effects.memoryAccess(scope.procedure, instruction);
    const stored = instruction.kind === "store" ? this.valueOf(instruction.value) : domain.unknown;
    const result =
      instruction.kind === "call"
        ? yield* this.call(node, instruction)
        : this.resultOf(instruction);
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

  /** Updates the frame with what the callees do. The result is `undefined` if none returns. */
  private *call(node: NodeId, call: Call): Work<Value | undefined> {
    const { lattice, unknown } = this.domain;
    const { effects, procedure, locations } = this.scope;
    const actuals = actualsOf(call).map((actual) => this.valueOf(actual));
    const entries = new Map(
      effects.aliases
        .targetsAt(procedure, node)
        .filter((target) => !target.abstract && target.parameters.length === actuals.length)
        .map((target) => [
          target,
          entryState(effects, target, actuals, (one) => this.values.get(one)),
        ]),
    );
    const exits = (yield* this.surroundings.call(node, entries)).filter((exit) => !!exit);

    // A call that must fail goes on with an unknown result, so that it hides nothing after it.
    const mayCallUnknown = call.callee.kind !== "direct" && effects.aliases.isOpen(procedure);
    if (entries.size === 0 || mayCallUnknown) exits.push(new Map([[locations.result, unknown]]));
    if (exits.length === 0) return undefined;

    const written = new Set(exits.flatMap((exit) => [...exit.keys()]));
    written.delete(locations.result);
    const joined = (location: Location): Value =>
      exits.map((exit) => exit.get(location) ?? this.read(location)).reduce(lattice.join);
    for (const location of written) this.write(location, joined(location), true);
    return joined(locations.result);
  }

  private resultOf(instruction: Instruction): Value {
    const { lattice } = this.domain;
    switch (instruction.kind) {
      case "copy":
        return this.valueOf(instruction.source);
      case "return":
        return this.valueOf(instruction.value);
      case "load":
        return this.memoryReadBy(instruction).reduce(lattice.join, lattice.bottom);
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

/** The parameters, and the globals and callers' variables that the procedure may touch. */
export function entryState<Value>(
  effects: Effects,
  procedure: Procedure,
  actuals: readonly Value[],
  outer: (location: Location) => Value | undefined,
): Values<Value> {
  const { locations } = effects.aliases;
  const entry = new Map(
    procedure.parameters.map((one, index) => [locations.variable(procedure, one), actuals[index]]),
  );
  for (const location of effects.footprintOf(procedure).touched) {
    const value = location.summary ? undefined : outer(location);
    if (value !== undefined) entry.set(location, value);
  }
  return entry;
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
