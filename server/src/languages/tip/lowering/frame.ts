// The IR variables behind one function's names.

import type { Operand, VariableId } from "../../../ir/instructions";
import type { ProcedureBuilder } from "../../builder";
import type { Local } from "../../compilation";
import type { Name } from "../ast";
import { bindingOf, type Resolved } from "../names/resolved";

export interface Slot {
  readonly variable: VariableId;
  readonly inMemory: boolean;
  /** A parameter always has a value, so reading it cannot fail. */
  readonly isParameter: boolean;
}

export class Frame {
  readonly parameters: VariableId[] = [];
  private readonly slots: readonly Slot[];

  /** Declares the variables, and emits the stores that put parameters into memory. */
  constructor(
    private readonly resolved: Resolved,
    private readonly builder: ProcedureBuilder,
  ) {
    this.slots = resolved.locals.map((local, index) =>
      this.declare(local, resolved.inMemory.has(index)),
    );
  }

  /** `undefined` if the name is no variable. */
  slotOf(name: Name): Slot | undefined {
    const binding = bindingOf(this.resolved, name);
    return binding.kind === "local" ? this.slots[binding.local] : undefined;
  }

  private declare({ name, kind, span }: Local, inMemory: boolean): Slot {
    if (kind !== "parameter") {
      const variable = this.builder.declare({ name, kind: "local", inMemory }, span);
      return { variable, inMemory, isParameter: false };
    }
    const parameter = this.builder.declare({ name, kind: "parameter", inMemory: false }, span);
    this.parameters.push(parameter);
    if (!inMemory) return { variable: parameter, inMemory, isParameter: true };

    const variable = this.builder.declare({ name, kind: "local", inMemory }, span);
    const value: Operand = { kind: "variable", variable: parameter };
    const place = { kind: "local", variable, path: [] } as const;
    this.builder.emit({ kind: "store", place, value }, { span, synthetic: true });
    return { variable, inMemory, isParameter: true };
  }
}
