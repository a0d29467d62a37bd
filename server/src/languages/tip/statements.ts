// Questions about the shape of a statement, which need neither names nor types.

import type { Block, Declaration, Expression, Return, Statement } from "./ast";

/** The statement and all that it contains, in source order. */
export function statementsIn(root: Block): Statement[] {
  const found: Statement[] = [];
  const visit = (statement: Statement): void => {
    found.push(statement);
    if (statement.kind === "block") statement.statements.forEach(visit);
    if (statement.kind === "while") visit(statement.body);
    if (statement.kind === "if") visit(statement.whenTrue);
    if (statement.kind === "if" && statement.whenFalse) visit(statement.whenFalse);
  };
  visit(root);
  return found;
}

/** The statement's own expressions, not those of the statements in it. */
export function expressionsOf(statement: Statement): readonly Expression[] {
  switch (statement.kind) {
    case "if":
    case "while":
      return [statement.condition];
    case "output":
    case "error":
    case "assert":
    case "return":
      return [statement.value];
    case "assignment":
      return [statement.target, statement.value];
    case "call-statement":
      return [statement.call];
    case "var":
    case "block":
    case "hole":
      return [];
  }
}

/** The only `return` that TIP allows. */
export function finalReturnOf(declaration: Declaration): Return | undefined {
  const last = declaration.body.statements.at(-1);
  return last?.kind === "return" ? last : undefined;
}
