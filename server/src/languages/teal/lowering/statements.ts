// Lowers statements and their control flow.

import type { Operand, Place } from "../../../ir/instructions";
import type { Source } from "../../builder";
import type { StatementSource } from "../../source-map";
import type { Span } from "../../span";
import type * as ast from "../ast";
import { assignLocal, lowerAssignment, lowerLocal } from "./assignments";
import { lowerOperand } from "./expressions";
import { lowerHole } from "./holes";
import type { Lowering } from "./lowering";

type NonBlock = Exclude<ast.Statement, ast.Block>;

const KINDS: Readonly<Record<NonBlock["kind"], StatementSource["kind"]>> = {
  var: "declaration",
  assignment: "assignment",
  expression: "other",
  return: "return",
  assert: "other",
  if: "if",
  while: "while",
  for: "for",
  hole: "hole",
};

export function lowerStatement(
  lowering: Lowering,
  statement: ast.Statement,
  inBlock = false,
): void {
  if (statement.kind === "block") {
    for (const inner of statement.statements) lowerStatement(lowering, inner, true);
  } else {
    const source = sourceOf(statement, inBlock);
    lowering.builder.inStatement(source, () => lowerNonBlock(lowering, statement, source));
  }
}

export function sourceOf(statement: NonBlock, inBlock: boolean): StatementSource {
  return { kind: KINDS[statement.kind], span: headOf(statement), whole: statement.span, inBlock };
}

/** A statement without its keyword and bodies, if it has bodies. */
function headOf(statement: NonBlock): Span {
  switch (statement.kind) {
    case "if":
    case "while":
      return statement.condition.span;
    case "for":
      return { start: statement.binding.span.start, end: statement.range.span.end };
    default:
      return statement.span;
  }
}

export function lowerReturn(lowering: Lowering, value: Operand, source: Source): void {
  lowering.checked(
    value,
    lowering.resultType,
    `the result of \`${lowering.identity.name}\``,
    source,
  );
  lowering.builder.emit({ kind: "return", value }, source);
}

function lowerNonBlock(lowering: Lowering, statement: NonBlock, { span }: StatementSource): void {
  const { builder } = lowering;
  switch (statement.kind) {
    case "var":
      return lowerLocal(lowering, statement);
    case "assignment":
      return lowerAssignment(lowering, statement);
    case "expression":
      lowerOperand(lowering, statement.expression);
      return;
    case "return":
      return lowerReturn(lowering, lowerOperand(lowering, statement.value), { span });
    case "assert": {
      const call = lowering.resolution.assertCalls.get(statement);
      const condition = lowerOperand(lowering, call ?? statement.condition);
      if (!call) builder.emit({ kind: "assert", condition }, { span });
      return;
    }
    case "if": {
      const { whenTrue, whenFalse } = statement;
      return builder.conditional(
        lowerOperand(lowering, statement.condition),
        { span },
        () => lowerStatement(lowering, whenTrue),
        () => whenFalse && lowerStatement(lowering, whenFalse),
      );
    }
    case "while":
      return builder.loop(
        () => lowerOperand(lowering, statement.condition),
        { span },
        () => lowerStatement(lowering, statement.body),
      );
    case "for":
      return lowerFor(lowering, statement);
    case "hole":
      return lowerHole(lowering, statement);
  }
}

/** `n = length(e); a = e; i = 0; while i < n { x = a[i]; body; i = i + 1 }` */
function lowerFor(lowering: Lowering, { binding, range, body }: ast.For): void {
  const { builder } = lowering;
  const synthetic: Source = { span: range.span, synthetic: true };
  const walked = lowerOperand(lowering, range);
  const length = builder.compute((target) => ({ kind: "loop-length", target, array: walked }), {
    span: range.span,
  });
  // The body may assign the variable that holds the array.
  const array = builder.compute((target) => ({ kind: "copy", target, source: walked }), synthetic);
  const counter = builder.temporary();
  const index: Operand = { kind: "variable", variable: counter };
  lowering.emitInto(counter, { kind: "integer", value: 0n }, synthetic);

  const hasNext = (): Operand =>
    builder.compute(
      (target) => ({ kind: "binary", target, operator: "<", left: index, right: length }),
      synthetic,
    );
  builder.loop(hasNext, synthetic, () => {
    const { name } = binding;
    const place: Place = { kind: "element", array, index };
    const element = builder.compute((target) => ({ kind: "load", target, place }), {
      span: name.span,
      synthetic: true,
    });
    assignLocal(lowering, lowering.declareLocal(name, "local"), name, element, binding.span);
    lowerStatement(lowering, body);
    const one: Operand = { kind: "integer", value: 1n };
    builder.emit(
      { kind: "binary", target: counter, operator: "+", left: index, right: one },
      synthetic,
    );
  });
}
