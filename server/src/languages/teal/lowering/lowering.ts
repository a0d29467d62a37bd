// The state of lowering one procedure: its variables, and how each name is read and written.

import type { Instruction, Operand, Place, VariableId } from "../../../ir/instructions";
import type { DeclaredType, Global, GlobalId } from "../../../ir/program";
import { ProcedureBuilder, type Source } from "../../builder";
import type { Span } from "../../span";
import type * as ast from "../ast";
import type { Identity } from "../resolve/declarations";
import type { Resolution } from "../resolve/resolution";

export const UNKNOWN_VALUE: Operand = { kind: "unknown" };

/** An expression whose last instruction is not emitted yet, so that its user can choose the target. */
export interface Computation {
  readonly kind: "computation";
  readonly into: (target: VariableId) => Instruction;
  readonly source: Source;
}

export type Value = Operand | Computation;

export interface LocalVariable {
  readonly variable: VariableId;
  readonly type?: DeclaredType;
  /** The instances of its user qualifiers, in the order in which they check. */
  readonly qualifiers: Operand[];
}

export class Lowering {
  readonly builder: ProcedureBuilder;
  /** The globals that stand in for undeclared variables. */
  readonly undeclaredGlobals = new Map<GlobalId, Global>();
  hasHoles = false;
  resultType: DeclaredType | undefined;
  private selfVariable: VariableId | undefined;
  /** By index into the resolution's locals. */
  private readonly locals = new Map<number, LocalVariable>();

  constructor(
    readonly resolution: Resolution,
    readonly identity: Identity,
    name: Span,
    whole: Span,
  ) {
    this.builder = new ProcedureBuilder(name, whole);
  }

  declareSelf(): VariableId {
    this.selfVariable = this.builder.declare({ name: "self", kind: "parameter", inMemory: false });
    return this.selfVariable;
  }

  declareLocal(name: ast.Name, kind: "parameter" | "local"): LocalVariable {
    const type = this.resolution.staticTypes.get(name);
    const declared = { name: name.text, kind, inMemory: false, type };
    const local = { variable: this.builder.declare(declared, name.span), type, qualifiers: [] };
    const reference = this.resolution.references.get(name);
    if (reference?.kind === "local") this.locals.set(reference.local, local);
    return local;
  }

  localOf(name: ast.Name): LocalVariable | undefined {
    const reference = this.resolution.references.get(name);
    return reference?.kind === "local" ? this.locals.get(reference.local) : undefined;
  }

  /** Where a global, a bare field or an undeclared variable lives. */
  placeOf(name: ast.Name): Place | undefined {
    const reference = this.resolution.references.get(name);
    switch (reference?.kind) {
      case "global":
        return { kind: "global", global: reference.symbol };
      case "field":
        return { kind: "field", object: this.impliedSelf(name.span), field: name.text };
      case "unknown": {
        const id = this.identity.prefix + name.text;
        this.undeclaredGlobals.set(id, { id, name: name.text, undeclared: true });
        return { kind: "global", global: id };
      }
      default:
        return undefined;
    }
  }

  self(span: Span): Operand {
    return this.builder.located({ kind: "variable", variable: this.selfVariable! }, span);
  }

  /** The `self.` that is not written before a bare member. */
  impliedSelf({ start }: Span): Operand {
    return this.self({ start, end: start });
  }

  operandOf(value: Value): Operand {
    return value.kind === "computation" ? this.builder.compute(value.into, value.source) : value;
  }

  /** Lets the value meet an annotation, if that says anything. */
  checked(value: Value, type: DeclaredType | undefined, subject: string, source: Source): Value {
    if (!type || (type.base.kind === "any" && !type.nonnull)) return value;
    const operand = this.operandOf(value);
    this.builder.emit({ kind: "check", value: operand, type, subject }, source);
    return operand;
  }

  /** A computation goes straight into the variable, with no temporary in between. */
  emitInto(target: VariableId, value: Value, source: Source): void {
    if (value.kind === "computation") {
      this.builder.emit(value.into(target), Object.assign({}, source, value.source));
    } else {
      this.builder.emit({ kind: "copy", target, source: value }, source);
    }
  }
}

export function computation(source: Source, into: Computation["into"]): Computation {
  return { kind: "computation", into, source };
}
