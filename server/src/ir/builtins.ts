import type { BuiltinName } from "./instructions";

export type ParameterKind = "any" | "integer" | "string" | "array";

export interface BuiltinSignature {
  /** An argument of another kind, null included, fails the run. */
  readonly parameters: readonly ParameterKind[];
  readonly result: "integer" | "string" | "null";
}

export const BUILTINS: Readonly<Record<BuiltinName, BuiltinSignature>> = {
  input: { parameters: [], result: "integer" },
  output: { parameters: ["integer"], result: "integer" },
  print: { parameters: ["any"], result: "null" },
  read: { parameters: [], result: "string" },
  concat: { parameters: ["string", "string"], result: "string" },
  int_to_string: { parameters: ["integer"], result: "string" },
  string_to_int: { parameters: ["string"], result: "integer" },
  can_convert_to_int: { parameters: ["string"], result: "integer" },
  array_length: { parameters: ["array"], result: "integer" },
  time: { parameters: [], result: "integer" },
};

export const MIN_INTEGER = -(2n ** 63n);
export const MAX_INTEGER = 2n ** 63n - 1n;
