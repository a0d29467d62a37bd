// Where the course's tool departs from the language: code within its layer that it rejects, cannot
// run, or runs differently.

import type { Span } from "../../span";
import type * as ast from "../ast";
import type { ClassHeader } from "../class-shell";
import { isAbstract } from "../names/outline";
import type { Resolution } from "../resolve/resolution";
import { namedTypesIn, unwrapped } from "../trees";
import { tool, type CourseLayer, type Node, type Remark, type Subject } from "./remark";

export function departuresOf(node: Node, subject: Subject, layer: CourseLayer): Remark[] {
  const { resolution, text } = subject;
  switch (node.kind) {
    case "integer":
      return inInteger(node.span, text.slice(node.span.start, node.span.end));
    case "not":
      return tool(node.span, "cannot run `not`; compare with 0 instead");
    case "field":
      return inMemberAccess(node.object, node.name, resolution, layer);
    case "method-call":
      return inMemberAccess(node.receiver, node.name, resolution, layer);
    case "call":
      return inCall(node.name, resolution);
    case "new":
      return layer === "3" ? inNew(node.type, resolution) : [];
    case "if":
    case "while":
      return inCondition(node.condition, resolution);
    case "for":
      return resolution.staticTypes.get(node.binding.name)?.nonnull && layer !== "3"
        ? tool(node.binding.span, "rejects a `nonnull` loop variable")
        : [];
    case "block":
      return afterReturn(node.statements);
    case "function":
      return isAbstract(node) ? tool(node.name.span, "cannot compile an abstract function") : [];
    case "alias":
      return tool(node.name.span, "cannot compile a type alias");
    case "class-part":
      return inClass(node.header);
    default:
      return [];
  }
}

/** The tool implements operators and `for` by calling built-in functions by name. */
export function hiddenBuiltins({ occurrences }: Resolution): Remark[] {
  return occurrences
    .filter(({ role }) => role === "declaration" || role === "import")
    .filter(({ name }) => name === "array_length" || /^__builtin_(int|any)_/.test(name))
    .flatMap(({ name, span }) => tool(span, `uses \`${name}\` itself, and would find this one`));
}

function inInteger(span: Span, written: string): Remark[] {
  if (written.startsWith("-0x")) return tool(span, "cannot read a negative hexadecimal number");
  return /^0x.*[a-f]/i.test(written) ? tool(span, "takes only the digits 0 to 9 after `0x`") : [];
}

function inMemberAccess(
  object: ast.Expression,
  name: ast.Name,
  resolution: Resolution,
  layer: CourseLayer,
): Remark[] {
  const isLost = layer === "3" && withoutPlainParentheses(object).kind === "field";
  if (!isLost && resolution.staticTypes.get(object)?.base.kind === "class") return [];
  return tool(name.span, `needs the object's type here, as in \`(e : T).${name.text}\``);
}

function inCall(name: ast.Name, resolution: Resolution): Remark[] {
  const kind = resolution.references.get(name)?.kind;
  if (kind === "method") {
    return tool(name.span, `never makes this call; write \`self.${name.text}(…)\``);
  }
  if (kind === "builtin" && /^__builtin_int_n?eq$/.test(name.text)) {
    return tool(name.span, `calls this function \`${name.text.replace("_int_", "_any_")}\``);
  }
  return [];
}

function inNew(type: ast.NamedType, resolution: Resolution): Remark[] {
  const kindOf = ({ name }: ast.NamedType): string | undefined =>
    resolution.references.get(name)?.kind;
  if (
    kindOf(type) === "array" &&
    namedTypesIn(type).some((one) => kindOf(one) === "type-parameter")
  )
    return tool(type.span, "crashes on a new array of a type parameter; use `any`");
  const expected = resolution.instantiated.get(type)?.typeParameterCount;
  const isAlias = kindOf(type) === "alias";
  if (expected === undefined || isAlias || expected === type.arguments.length) return [];
  return tool(
    type.span,
    `fails unless \`new\` gives as many type arguments as declared: ${expected}`,
  );
}

function inCondition(condition: ast.Expression, resolution: Resolution): Remark[] {
  const annotated = resolution.staticTypes.get(condition)?.base.kind ?? "any";
  const isNoInteger =
    ["null", "string", "array", "new"].includes(unwrapped(condition).kind) ||
    (annotated !== "any" && annotated !== "int");
  return isNoInteger ? tool(condition.span, "fails on a condition that is not an integer") : [];
}

function afterReturn(statements: readonly ast.Statement[]): Remark[] {
  const next = statements.find((_, index) => statements[index - 1]?.kind === "return");
  return next ? tool(next.span, "can crash on code after a `return`") : [];
}

function inClass({ keyword, isRecord, name }: ClassHeader): Remark[] {
  if (isRecord || keyword === "class") return [];
  return tool(name.span, `cannot compile a \`${keyword}\` with a body; write \`class\` instead`);
}

function withoutPlainParentheses(expression: ast.Expression): ast.Expression {
  const isPlain = expression.kind === "parenthesized" && !expression.type;
  return isPlain ? withoutPlainParentheses(expression.expression) : expression;
}
