// Lowers one resolved declaration to a procedure and its source map, statement by statement.

import type { Operand } from "../../../ir/instructions";
import { ProcedureBuilder } from "../../builder";
import type { LoweredProcedure } from "../../compilation";
import type { StatementSource } from "../../source-map";
import type { Assignment, Block, Command, Hole, If, Statement, While } from "../ast";
import { hasEffect, unparenthesized } from "../expressions";
import type { Functions } from "../names/functions";
import { nameOf, type Resolved } from "../names/resolved";
import { finalReturnOf } from "../statements";
import { ExpressionLowering } from "./expressions";
import { Frame } from "./frame";
import { lowerHole, UNKNOWN, type Context } from "./holes";

export function lower(resolved: Resolved, functions: Functions): LoweredProcedure {
  const { id, declaration } = resolved;
  const { span } = declaration;
  const isFunction = declaration.kind === "function";
  const name = isFunction ? declaration.name.span : { start: span.start, end: span.start };
  const builder = new ProcedureBuilder(name, span);
  const frame = new Frame(resolved, builder);

  new StatementLowering({ resolved, functions, builder, frame }).lower(declaration.body, true);
  if (!finalReturnOf(declaration)) {
    const last = declaration.body.statements.at(-1);
    const returnIsBroken = isFunction || (last?.kind === "hole" && last.returns);
    const value: Operand = returnIsBroken ? UNKNOWN : { kind: "integer", value: 0n };
    builder.emit({ kind: "return", value }, { span: name, synthetic: true });
  }

  return builder.finish({
    id,
    name: nameOf(declaration),
    kind: "function",
    parameters: frame.parameters,
    abstract: false,
    broken: isFunction && declaration.brokenHeader ? "header" : resolved.broken && "body",
  });
}

type Simple = Exclude<Statement, Block | If | While>;

const STATEMENT_KINDS: Readonly<Record<Simple["kind"], StatementSource["kind"]>> = {
  var: "declaration",
  assignment: "assignment",
  return: "return",
  hole: "hole",
  output: "other",
  error: "other",
  assert: "other",
  "call-statement": "other",
};

class StatementLowering {
  private readonly builder: ProcedureBuilder;
  private readonly expressions: ExpressionLowering;

  constructor(private readonly context: Context) {
    this.builder = context.builder;
    this.expressions = new ExpressionLowering(context);
  }

  lower(statement: Statement, inBlock: boolean): void {
    const whole = statement.span;
    switch (statement.kind) {
      case "block":
        return statement.statements.forEach((inner) => this.lower(inner, true));
      case "if":
      case "while": {
        const source = { kind: statement.kind, span: statement.condition.span, whole, inBlock };
        return this.builder.inStatement(source, () => this.compound(statement));
      }
      default: {
        const source = { kind: STATEMENT_KINDS[statement.kind], span: whole, whole, inBlock };
        return this.builder.inStatement(source, () => this.simple(statement));
      }
    }
  }

  private compound(statement: If | While): void {
    const source = { span: statement.condition.span };
    const condition = (): Operand => this.expressions.operand(statement.condition);
    if (statement.kind === "while") {
      return this.builder.loop(condition, source, () => this.lower(statement.body, false));
    }
    const { whenTrue, whenFalse } = statement;
    this.builder.conditional(
      condition(),
      source,
      () => this.lower(whenTrue, false),
      whenFalse && ((): void => this.lower(whenFalse, false)),
    );
  }

  private simple(statement: Simple): void {
    switch (statement.kind) {
      case "var":
        // A declaration makes no code, so a loop does not reset its variables.
        break;
      case "assignment":
        this.assignment(statement);
        break;
      case "call-statement":
        this.expressions.operand(statement.call);
        break;
      case "return": {
        const value = this.expressions.operand(statement.value);
        this.builder.emit({ kind: "return", value }, { span: statement.span });
        break;
      }
      case "hole":
        this.hole(statement);
        break;
      default:
        this.command(statement);
    }
  }

  private command({ kind, span, value: expression }: Command): void {
    const value = this.expressions.operand(expression);
    if (kind === "error") {
      this.builder.emit({ kind: "abort", code: value }, { span });
    } else if (kind === "assert") {
      this.builder.emit({ kind: "assert", condition: value }, { span });
    } else {
      const target = this.builder.temporary();
      this.builder.emit({ kind: "builtin", target, name: "output", arguments: [value] }, { span });
    }
  }

  private assignment(assignment: Assignment): void {
    const { builder, expressions } = this;
    const left = unparenthesized(assignment.target);
    const { span } = left;
    const slot = left.kind === "name" ? this.context.frame.slotOf(left) : undefined;
    if (slot && !slot.inMemory) return expressions.assign(slot.variable, assignment.value, span);

    const located = expressions.place(left);
    if (!located) {
      // A syntax or name error has been reported. The value may have been meant to go anywhere.
      const mentions = [expressions.operand(left), expressions.operand(assignment.value)];
      builder.emit({ kind: "hole", mentions }, { span: assignment.span });
      return;
    }

    const { dereference } = located;
    let { place } = located;
    if (place.kind === "pointee" && hasEffect(assignment.value)) {
      // The left side is located first, so a null pointer fails before the right side does anything.
      const pointer = builder.compute(
        (target) => ({ kind: "address", target, place: located.place }),
        { span, dereference, synthetic: true },
      );
      place = { kind: "pointee", pointer, path: [] };
    }
    const value = expressions.operand(assignment.value);
    builder.emit({ kind: "store", place, value }, { span, assigned: span, dereference });
  }

  private hole(hole: Hole): void {
    lowerHole(this.context, hole);
    if (!hole.returns) return;
    const madeUp = { span: hole.span, synthetic: true };
    this.builder.conditional(UNKNOWN, madeUp, () => {
      this.builder.emit({ kind: "return", value: UNKNOWN }, madeUp);
    });
  }
}
