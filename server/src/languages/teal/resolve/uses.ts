// Variables, functions and types share one namespace, so a name may be of the wrong kind for its use.

import type { Reference, Use } from "./resolution";

type Kind = Reference["kind"];

const KINDS_BY_USE: Readonly<Record<Use, readonly Kind[]>> = {
  variable: ["local", "self", "global", "field"],
  function: ["function", "method", "builtin"],
  type: ["class", "alias", "type-parameter", "any", "int", "string", "array"],
  qualifier: ["nonnull", "class", "alias"],
  field: ["field"],
  method: ["method"],
};

const DESCRIPTIONS: Readonly<Record<Kind, string>> = {
  local: "a variable",
  self: "an object",
  global: "a variable",
  field: "a field",
  function: "a function",
  method: "a method",
  builtin: "a built-in function",
  class: "a type",
  alias: "a type",
  "type-parameter": "a type parameter",
  any: "a type",
  int: "a type",
  string: "a type",
  array: "a type",
  nonnull: "a qualifier",
  unknown: "unknown",
};

export function allows(reference: Reference, use: Use): boolean {
  return reference.kind === "unknown" || KINDS_BY_USE[use].includes(reference.kind);
}

export function wrongUse(name: string, reference: Reference, use: Use): string {
  const statement = `\`${name}\` is ${DESCRIPTIONS[reference.kind]}, not a ${use}`;
  if (use === "function" && reference.kind === "class") {
    return `${statement}; to make an object, write \`new ${name}(…)\``;
  }
  if ((use === "variable" || use === "field") && allows(reference, "function")) {
    return `${statement}; it can only be called: Teal has no function values`;
  }
  return statement;
}
