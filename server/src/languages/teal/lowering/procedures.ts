// Lowers a resolved declaration or method to its procedure, if it has code.

import type { Operand, Place } from "../../../ir/instructions";
import type { Global } from "../../../ir/program";
import type { Header } from "../../builder";
import type { LoweredProcedure } from "../../compilation";
import type { Span } from "../../span";
import type * as ast from "../ast";
import { isAbstract } from "../names/outline";
import { constructorOf, initializerOf } from "../names/symbols";
import type { ClassPart, Identity, Part } from "../resolve/declarations";
import type { Resolution } from "../resolve/resolution";
import { assignPlace } from "./assignments";
import { lowerValue } from "./expressions";
import { Lowering, UNKNOWN_VALUE } from "./lowering";
import { lowerReturn, lowerStatement, sourceOf } from "./statements";

export interface Lowered extends LoweredProcedure {
  readonly undeclaredGlobals: readonly Global[];
}

export function lower(part: Part, identity: Identity, resolution: Resolution): Lowered | undefined {
  const start = (name: Span, whole: Span): Lowering =>
    new Lowering(resolution, identity, name, whole);
  switch (part.kind) {
    case "import":
    case "alias":
      return undefined;
    case "function":
      return lowerFunction(start(part.name.span, part.span), part);
    case "class-part": {
      const last = part.body.findLast(runsCode);
      const whole = last && { start: 0, end: last.span.end };
      return whole && lowerConstructor(start(part.header.name.span, whole), part);
    }
    default: {
      const name = part.kind === "var" ? part.binding.name.span : part.span;
      return runsCode(part) ? lowerInitializer(start(name, part.span), part) : undefined;
    }
  }
}

function lowerFunction(lowering: Lowering, declaration: ast.FunctionDeclaration): Lowered {
  const { symbol: id, name, owner } = lowering.identity;
  const { body } = declaration;
  const parameters = owner ? [lowering.declareSelf()] : [];
  for (const parameter of declaration.parameters) {
    parameters.push(lowering.declareLocal(parameter.name, "parameter").variable);
  }
  const resultType =
    declaration.resultType && lowering.resolution.types.get(declaration.resultType);
  lowering.resultType = resultType;
  if (body) lowerStatement(lowering, body);

  const broken = declaration.brokenHeader ? "header" : lowering.hasHoles && "body";
  const kind = owner ? "method" : "function";
  const abstract = isAbstract(declaration);
  const header: Header = {
    id,
    name,
    kind,
    owner: owner?.id,
    parameters,
    resultType,
    abstract,
    broken,
  };
  return finish(lowering, header, declaration.span.end);
}

/** Runs the field initialisers and statements of the class's own body, from top to bottom. */
function lowerConstructor(lowering: Lowering, { body }: ClassPart): Lowered {
  const { symbol: owner, name } = lowering.identity;
  const parameters = [lowering.declareSelf()];
  for (const statement of body) {
    if (statement.kind === "var") {
      const { text: field, span } = statement.binding.name;
      initialize(lowering, statement, { kind: "field", object: lowering.impliedSelf(span), field });
    } else {
      lowerStatement(lowering, statement, true);
    }
  }
  const header: Header = {
    id: constructorOf(owner),
    name: constructorOf(name),
    kind: "constructor",
    owner,
    parameters,
    abstract: false,
    broken: lowering.hasHoles && "body",
  };
  return finish(lowering, header, body.findLast(runsCode)!.span.end);
}

/** Neither an initialised global nor a top-level statement is legal, but lecture slides have both. */
function lowerInitializer(lowering: Lowering, statement: ast.Statement): Lowered {
  const { symbol, name } = lowering.identity;
  if (statement.kind === "var") initialize(lowering, statement, { kind: "global", global: symbol });
  else lowerStatement(lowering, statement);
  const header: Header = {
    id: initializerOf(symbol),
    name,
    kind: "initializer",
    parameters: [],
    abstract: false,
    broken: lowering.hasHoles && "body",
  };
  return finish(lowering, header, statement.span.end);
}

function initialize(lowering: Lowering, statement: ast.VariableDeclaration, place: Place): void {
  const { initializer, span } = statement;
  if (!initializer) return;
  const { name } = statement.binding;
  const type = lowering.resolution.staticTypes.get(name);
  lowering.builder.inStatement(sourceOf(statement, false), () => {
    assignPlace(lowering, { place, name, type }, lowerValue(lowering, initializer), span);
  });
}

/** Running off the end returns `null`, unless a `return` may be among what did not parse. */
function finish(lowering: Lowering, header: Header, end: number): Lowered {
  const isKnown = !header.broken && !header.abstract;
  const result: Operand = isKnown ? { kind: "null", reason: "no-return" } : UNKNOWN_VALUE;
  lowerReturn(lowering, result, { span: { start: end - 1, end }, synthetic: true });
  const undeclaredGlobals = [...lowering.undeclaredGlobals.values()];
  return { undeclaredGlobals, ...lowering.builder.finish(header) };
}

function runsCode(statement: ast.Statement): boolean {
  return statement.kind !== "var" || statement.initializer !== undefined;
}
