// Flattens expressions into three-address code, from left to right.

import type { Callee, Instruction, Operand, Place, VariableId } from "../../../ir/instructions";
import type { Source } from "../../builder";
import type { Span } from "../../span";
import type { Binary, Call, Expression, Field, Name, RecordLiteral, Unary } from "../ast";
import { hasEffect, leftSpine } from "../expressions";
import { bindingOf, meaningOf } from "../names/resolved";
import { lowerHole, UNKNOWN, type Context } from "./holes";

/** An expression's last operation. It is not emitted yet, so its target can still be chosen. */
interface Operation {
  readonly kind: "operation";
  readonly make: (target: VariableId) => Instruction;
  readonly source: Source;
}

type Value = Operand | Operation;

export interface LocatedPlace {
  readonly place: Extract<Place, { kind: "local" | "pointee" }>;
  /** The `*e` in it, for a pointee. */
  readonly dereference?: Span;
}

export class ExpressionLowering {
  constructor(private readonly context: Context) {}

  /** Emits the expression, and gives the operand that holds its value. */
  operand(expression: Expression): Operand {
    return this.held(this.value(expression));
  }

  /** Emits `target = expression` with no temporary in between. */
  assign(target: VariableId, expression: Expression, assigned: Span): void {
    const { builder, resolved } = this.context;
    const value = this.value(expression);
    if (value.kind === "operation") {
      builder.emit(value.make(target), { assigned, ...value.source });
    } else {
      const { span } = meaningOf(resolved, expression);
      builder.emit({ kind: "copy", target, source: value }, { span, assigned });
    }
  }

  /** Emits what it takes to locate a place in memory. For anything else, it emits nothing. */
  place(expression: Expression): LocatedPlace | undefined {
    const { root, fields } = this.selection(expression);
    const path = fields.map(({ field }) => field.text);
    if (root.kind === "dereference") {
      const pointer = this.operand(root.operand);
      return { place: { kind: "pointee", pointer, path }, dereference: root.span };
    }
    const slot = root.kind === "name" ? this.context.frame.slotOf(root) : undefined;
    return slot?.inMemory ? { place: { kind: "local", variable: slot.variable, path } } : undefined;
  }

  private value(written: Expression): Value {
    const { builder, resolved } = this.context;
    const expression = meaningOf(resolved, written);
    const { span } = expression;
    switch (expression.kind) {
      case "integer":
        return builder.located({ kind: "integer", value: expression.value }, span);
      case "null":
        return builder.located({ kind: "null", reason: "literal" }, span);
      case "input":
        return operation({ span }, (target) => ({
          kind: "builtin",
          target,
          name: "input",
          arguments: [],
        }));
      case "name":
        return this.load(expression) ?? this.name(expression);
      case "dereference":
      case "field":
        return this.load(expression) ?? this.select(expression);
      case "address":
        return this.address(expression);
      case "not": {
        const operand = this.operand(expression.operand);
        return operation({ span }, (target) => ({ kind: "not", target, operand }));
      }
      case "alloc": {
        const value = expression.value && this.operand(expression.value);
        return operation({ span }, (target) => ({ kind: "alloc", target, value }));
      }
      case "binary":
        return this.binary(expression);
      case "call":
        return this.call(expression);
      case "record":
        return this.record(expression);
      case "hole":
        lowerHole(this.context, expression);
        return builder.located(UNKNOWN, span);
    }
  }

  private name(name: Name): Value {
    const { builder, frame, resolved } = this.context;
    const { span } = name;
    const slot = frame.slotOf(name);
    if (slot) return builder.located({ kind: "variable", variable: slot.variable }, span);
    switch (bindingOf(resolved, name).kind) {
      case "function":
        return builder.located({ kind: "function", procedure: name.text }, span);
      case "malloc":
        return operation({ span }, (target) => ({ kind: "alloc", target }));
      default:
        return builder.located(UNKNOWN, span);
    }
  }

  private load(expression: Expression): Operation | undefined {
    const located = this.place(expression);
    if (!located) return undefined;
    const { place, dereference } = located;
    const source = { span: expression.span, dereference };
    return operation(source, (target) => ({ kind: "load", target, place }));
  }

  /** Takes fields out of a record that is not in memory. */
  private select(expression: Expression): Value {
    const { root, fields } = this.selection(expression);
    let value = this.value(root);
    for (const { span, field } of fields) {
      const record = this.held(value);
      value = operation({ span }, (target) => ({
        kind: "select",
        target,
        record,
        field: field.text,
      }));
    }
    return value;
  }

  private address({ operand, span }: Unary): Value {
    const located = this.place(operand);
    if (!located) {
      // A syntax or name error has been reported.
      this.context.builder.emit({ kind: "hole", mentions: [this.operand(operand)] }, { span });
      return this.context.builder.located(UNKNOWN, span);
    }
    const { place, dereference } = located;
    return operation({ span, dereference }, (target) => ({ kind: "address", target, place }));
  }

  private binary(outermost: Binary): Value {
    const spine = leftSpine(outermost);
    const first = spine[0].left;
    let value: Value = hasEffect(spine[0].right) ? this.readNow(first) : this.value(first);
    for (const { operator, span, right: next } of spine) {
      const left = this.held(value);
      const right = this.operand(next);
      value = operation({ span }, (target) => ({ kind: "binary", target, operator, left, right }));
    }
    return value;
  }

  private call(call: Call): Operation {
    const [called, ...actuals] = this.operands([call.callee, ...call.arguments]);
    const callee: Callee =
      called.kind === "function"
        ? { kind: "direct", procedure: called.procedure }
        : { kind: "pointer", pointer: called };
    const written = meaningOf(this.context.resolved, call.callee);
    const name = written.kind === "field" ? written.field : written;
    return operation({ span: call.span, callee: name.span }, (target) => ({
      kind: "call",
      target,
      callee,
      arguments: actuals,
    }));
  }

  private record(record: RecordLiteral): Operation {
    const values = this.operands(record.fields.map(({ value }) => value));
    const fields = record.fields.map(({ name }, index) => ({
      name: name.text,
      value: values[index],
    }));
    return operation({ span: record.span }, (target) => ({ kind: "record", target, fields }));
  }

  private operands(expressions: readonly Expression[]): Operand[] {
    const lastEffect = expressions.findLastIndex(hasEffect);
    const operands: Operand[] = [];
    for (const next of expressions) {
      operands.push(operands.length < lastEffect ? this.readNow(next) : this.operand(next));
    }
    return operands;
  }

  /**
   * A variable operand is read by the instruction that uses it. That is too late if a call or
   * `input` comes between: were the variable uninitialised, the run would have failed before it.
   */
  private readNow(written: Expression): Operand {
    const { builder, frame, resolved } = this.context;
    const expression = meaningOf(resolved, written);
    const source = this.operand(expression);
    const slot = expression.kind === "name" ? frame.slotOf(expression) : undefined;
    if (!slot || slot.inMemory || slot.isParameter) return source;
    const { span } = expression;
    return builder.compute((target) => ({ kind: "copy", target, source }), { span });
  }

  private held(value: Value): Operand {
    return value.kind === "operation"
      ? this.context.builder.compute(value.make, value.source)
      : value;
  }

  /** `e.f.g` as `e`, then `e.f` and `e.f.g`. */
  private selection(expression: Expression): { root: Expression; fields: Field[] } {
    const fields: Field[] = [];
    let root = meaningOf(this.context.resolved, expression);
    while (root.kind === "field") {
      fields.push(root);
      root = meaningOf(this.context.resolved, root.record);
    }
    return { root, fields: fields.reverse() };
  }
}

function operation(source: Source, make: Operation["make"]): Operation {
  return { kind: "operation", make, source };
}
