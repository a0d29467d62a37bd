// Resolves the names in statements, opening a scope for each block.

import type { Span } from "../../span";
import type * as ast from "../ast";
import { unwrapped } from "../trees";
import { resolveExpression, resolveType } from "./expressions";
import type { Resolver } from "./resolver";

/** `block` is the one that the statement stands in, if any: its locals last to that block's end. */
export function resolveStatement(
  resolver: Resolver,
  statement: ast.Statement,
  block?: ast.Block,
): void {
  switch (statement.kind) {
    case "var":
      return resolveLocal(resolver, statement, block);
    case "assignment":
      return resolveAssignment(resolver, statement);
    case "expression":
      return resolveExpressionStatement(resolver, statement.expression);
    case "block":
      return resolver.inScope(() => {
        for (const inner of statement.statements) resolveStatement(resolver, inner, statement);
      });
    case "return":
      resolveExpression(resolver, statement.value);
      return;
    case "assert":
      return resolveAssert(resolver, statement);
    case "if":
      resolveExpression(resolver, statement.condition);
      resolveStatement(resolver, statement.whenTrue);
      return statement.whenFalse && resolveStatement(resolver, statement.whenFalse);
    case "while":
      resolveExpression(resolver, statement.condition);
      return resolveStatement(resolver, statement.body);
    case "for":
      return resolveFor(resolver, statement);
    case "hole":
      return resolveHole(resolver, statement, block);
  }
}

function resolveLocal(
  resolver: Resolver,
  statement: ast.VariableDeclaration,
  block: ast.Block | undefined,
): void {
  const { binding, initializer, span } = statement;
  const type = binding.type && resolveType(resolver, binding.type);
  if (initializer) {
    resolveExpression(resolver, initializer);
  } else if (type?.nonnull) {
    const message = `\`${binding.name.text}\` is \`nonnull\`, so it needs an initial value`;
    resolver.error(binding.name.span, message);
  }
  const removal = block && !initializer ? span : undefined;
  const scope = restOf(block, span);
  resolver.declareLocal(binding.name, { kind: "variable", scope, removal }, { type });
}

function resolveAssignment(resolver: Resolver, { target, value }: ast.Assignment): void {
  resolveExpression(resolver, target, "write");
  resolveExpression(resolver, value);
  const place = unwrapped(target);
  if (place.kind === "variable") {
    const isSelf = resolver.resolution.references.get(place.name)?.kind === "self";
    if (isSelf) resolver.error(place.span, "`self` cannot be assigned");
  } else if (place.kind !== "index" && place.kind !== "field" && place.kind !== "hole") {
    resolver.error(target.span, "only a variable, an array element or a field can be assigned");
  }
}

function resolveExpressionStatement(resolver: Resolver, expression: ast.Expression): void {
  resolveExpression(resolver, expression);
  if (!isMereValue(resolver, expression)) return;
  const { span } = expression;
  if (!resolver.inFunction) return resolver.error(span, "this value is not used");
  const edits = [{ span: { start: span.start, end: span.start }, text: "return " }];
  const message = "this value is not used; did you forget `return`?";
  resolver.error(span, message, [{ title: "Insert `return`", edits }]);
}

/** A name that is no variable has an error already. */
function isMereValue(resolver: Resolver, expression: ast.Expression): boolean {
  if (expression.kind !== "variable")
    return ["integer", "string", "null"].includes(expression.kind);
  const kind = resolver.resolution.references.get(expression.name)?.kind;
  return kind === "local" || kind === "global" || kind === "field" || kind === "self";
}

function resolveAssert(resolver: Resolver, statement: ast.Assert): void {
  const { condition } = statement;
  const declared = resolver.lookUp("assert");
  const isDeclared = declared !== undefined && declared.kind !== "unknown";
  if (isDeclared && condition.kind === "parenthesized" && !condition.type) {
    const { start } = statement.span;
    const call: ast.Call = {
      kind: "call",
      span: { start, end: condition.span.end },
      name: { text: "assert", span: { start, end: start + "assert".length } },
      arguments: [condition.expression],
    };
    resolver.resolution.assertCalls.set(statement, call);
    resolveExpression(resolver, call);
  } else {
    resolveExpression(resolver, condition);
  }
}

function resolveFor(resolver: Resolver, { binding, range, body }: ast.For): void {
  const type = binding.type && resolveType(resolver, binding.type);
  resolveExpression(resolver, range);
  resolver.inScope(() => {
    resolver.declareLocal(binding.name, { kind: "variable", scope: body.span }, { type });
    resolveStatement(resolver, body);
  });
}

function resolveHole(resolver: Resolver, hole: ast.Hole, block: ast.Block | undefined): void {
  const declared = block && hole.declares;
  for (const name of hole.mentions) {
    if (name.span.start !== declared?.span.start) resolver.mention(name);
  }
  if (!declared) return;
  const scope = restOf(block, hole.span);
  resolver.declareLocal(declared, { kind: "variable", scope }, { guessed: true });
}

function restOf(block: ast.Block | undefined, statement: Span): Span {
  return { start: statement.end, end: (block?.span ?? statement).end };
}
