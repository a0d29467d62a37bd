// The functions of a file, which are all that one declaration can see of the others.

import type { Declaration } from "../ast";
import { parametersOf } from "./resolved";

export interface Signature {
  readonly name: string;
  readonly arity: number;
  readonly poly: boolean;
}

export interface Functions {
  /** It asks less than `lookUp`, so fewer edits change its answer. */
  has(name: string): boolean;
  lookUp(name: string): Signature | undefined;
}

export function signatureOf(declaration: Declaration): Signature | undefined {
  if (declaration.kind === "fragment") return undefined;
  const arity = parametersOf(declaration).length;
  return { name: declaration.name.text, arity, poly: declaration.poly !== undefined };
}
