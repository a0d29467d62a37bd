// Checks the arguments of `launch`, which users write by hand.

import type { Limits } from "../interpreter/limits";
import type { LaunchArguments } from "./protocol";

/** A request cannot be met. The message is for the user. */
export class Refusal extends Error {}

export const LIMIT_NAMES = { steps: "maxSteps", depth: "maxDepth", memory: "maxMemory" } as const;

export function parseLaunch(given: Record<string, unknown> = {}): LaunchArguments {
  function field<Type>(
    name: keyof LaunchArguments,
    expected: string,
    fits: (value: unknown) => value is Type,
  ): Type | undefined {
    const value = given[name] ?? undefined;
    if (value === undefined || fits(value)) return value;
    throw new Refusal(`\`${name}\` must be ${expected}, not ${JSON.stringify(value)}`);
  }
  const words = (name: keyof LaunchArguments): string[] | undefined =>
    field(name, "a list of strings", isWordList)?.map(String);
  const limit = (name: keyof LaunchArguments): number | undefined =>
    field(name, "a positive whole number", isCount);

  const program = field("program", "a path", isString);
  if (!program) throw new Refusal("`program` must name a .tip or .teal file");
  return {
    program,
    args: words("args"),
    input: words("input")?.flatMap((line) => line.split(/\r?\n/)),
    stopOnEntry: field("stopOnEntry", "true or false", isBoolean),
    noDebug: field("noDebug", "true or false", isBoolean),
    maxSteps: limit("maxSteps"),
    maxDepth: limit("maxDepth"),
    maxMemory: limit("maxMemory"),
    searchPath: words("searchPath"),
    cwd: field("cwd", "a path", isString),
  };
}

/** Those that it sets. */
export function limitsOf(launch: LaunchArguments): Partial<Limits> {
  const entries = Object.entries(LIMIT_NAMES).map(([limit, name]) => [limit, launch[name]]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

function isString(value: unknown): value is string {
  return typeof value === "string";
}

function isBoolean(value: unknown): value is boolean {
  return typeof value === "boolean";
}

function isCount(value: unknown): value is number {
  return typeof value === "number" && Number.isInteger(value) && value > 0;
}

function isWordList(value: unknown): value is (string | number)[] {
  return Array.isArray(value) && value.every((one) => isString(one) || Number.isSafeInteger(one));
}
