// The outermost scope: the types and functions that every Teal file can use without an import.

import type { BinaryOperator, BuiltinName } from "../../../ir/instructions";
import type { Class } from "../../../ir/program";
import type { Declaration, SymbolId } from "../../compilation";
import type { BuiltinMeaning, ClassMeaning, Meaning, PredeclaredType } from "./meaning";

export interface Predeclared {
  readonly meaning: Meaning;
  readonly declaration: Declaration;
}

/** The conventional supertype of user qualifiers. */
export const QUALIFIER_CLASS: Class = {
  id: symbolOf("Qualifier"),
  name: "Qualifier",
  supertypes: [],
  fields: [],
  arity: 0,
  methods: new Map(),
  broken: false,
};

export const QUALIFIER_MEANING: ClassMeaning = {
  kind: "class",
  symbol: QUALIFIER_CLASS.id,
  typeParameterCount: 1,
  hasConstructor: false,
};

export const PREDECLARED: ReadonlyMap<string, Predeclared> = new Map(
  [
    type("int", "type int"),
    type("string", "type string"),
    type("any", "type any"),
    type("array", "type array[T]"),
    type("nonnull", "qualifier nonnull"),
    qualifierClass(),
    builtin("print", ["value : any"], "any"),
    builtin("read", [], "string"),
    builtin("concat", ["left : string", "right : string"], "string"),
    builtin("int_to_string", ["value : int"], "string"),
    builtin("string_to_int", ["text : string"], "int"),
    builtin("can_convert_to_int", ["text : string"], "int"),
    builtin("array_length", ["elements : array[T]"], "int"),
    builtin("time", [], "int"),
    operator("__builtin_int_add", "+"),
    operator("__builtin_int_sub", "-"),
    operator("__builtin_int_mul", "*"),
    operator("__builtin_int_div", "/"),
    operator("__builtin_int_mod", "%"),
    operator("__builtin_int_lt", "<"),
    operator("__builtin_int_leq", "<="),
    operator("__builtin_int_gt", ">"),
    operator("__builtin_int_geq", ">="),
    operator("__builtin_int_logical_and", "and"),
    operator("__builtin_int_logical_or", "or"),
    operator("__builtin_any_eq", "=="),
    operator("__builtin_any_neq", "!="),
    operator("__builtin_int_eq", "=="),
    operator("__builtin_int_neq", "!="),
  ].map((entry) => [entry.declaration.name, entry]),
);

function symbolOf(name: string): SymbolId {
  return `teal#${name}`;
}

function type(name: PredeclaredType | "nonnull", signature: string): Predeclared {
  const symbol = symbolOf(name);
  return {
    meaning: { kind: name, symbol },
    declaration: { symbol, name, kind: "type", signature },
  };
}

function qualifierClass(): Predeclared {
  const { id: symbol, name } = QUALIFIER_CLASS;
  const signature = "class Qualifier[T]";
  return { meaning: QUALIFIER_MEANING, declaration: { symbol, name, kind: "type", signature } };
}

function builtin(name: BuiltinName, parameters: string[], result: string): Predeclared {
  return callable(name, { kind: "builtin", name }, parameters, result);
}

function operator(name: string, operator: BinaryOperator): Predeclared {
  const operand = operator === "==" || operator === "!=" ? "any" : "int";
  const parameters = [`left : ${operand}`, `right : ${operand}`];
  return callable(name, { kind: "binary", operator }, parameters, "int");
}

function callable(
  name: string,
  operation: BuiltinMeaning["operation"],
  parameters: string[],
  result: string,
): Predeclared {
  const symbol = symbolOf(name);
  const signature = `fun ${name}(${parameters.join(", ")}) : ${result}`;
  return {
    meaning: { kind: "builtin", symbol, operation },
    declaration: { symbol, name, kind: "builtin", signature, parameters },
  };
}
