// Checks settings that come from outside. A wrong value falls back to its default, with a message.

import { DIAGNOSTIC_CODES } from "../languages/diagnostic";
import { DEFAULT_SETTINGS, type Settings } from "./settings";

export const CHOICES = {
  tipDialect: ["any", "aarhus", "tipc"],
  tealLayer: ["any", "0", "1", "2", "3"],
  callGraph: ["points-to", "cha", "rta", "vta", "cfa", "andersen", "steensgaard"],
  severity: ["error", "warning", "info", "hint", "off"],
} as const;

export function parseSettings(input: unknown): { settings: Settings; problems: string[] } {
  const given = isObject(input) ? input : {};
  const problems: string[] = [];

  function setting<Name extends keyof Settings>(
    name: Name,
    expected: string,
    parse: (value: unknown) => Settings[Name] | undefined,
  ): Settings[Name] {
    const value = given[name];
    if (value === undefined || value === null) return DEFAULT_SETTINGS[name];
    const parsed = parse(value);
    if (parsed === undefined) problems.push(complaint(name, expected, value));
    return parsed ?? DEFAULT_SETTINGS[name];
  }

  const { tipDialect, tealLayer, callGraph } = CHOICES;
  const settings: Settings = {
    tipDialect: setting("tipDialect", oneOf(tipDialect), (value) => choice(tipDialect, value)),
    tealLayer: setting("tealLayer", oneOf(tealLayer), (value) => choice(tealLayer, value)),
    callGraph: setting("callGraph", oneOf(callGraph), (value) => choice(callGraph, value)),
    searchPath: setting("searchPath", "a list of folders", strings),
    strict: setting("strict", "true or false", boolean),
    trials: setting("trials", "true or false", boolean),
    closedFiles: setting("closedFiles", "true or false", boolean),
    lenses: setting("lenses", "an object", (value) => lenses(value, problems)),
    inlayHints: setting("inlayHints", "true or false", boolean),
    severity: setting("severity", "an object", (value) => severities(value, problems)),
  };
  return { settings, problems };
}

function lenses(given: unknown, problems: string[]): Settings["lenses"] | undefined {
  if (!isObject(given)) return undefined;
  const shows = (sort: keyof Settings["lenses"]): boolean => {
    const value = given[sort] ?? DEFAULT_SETTINGS.lenses[sort];
    if (typeof value === "boolean") return value;
    problems.push(complaint(`lenses.${sort}`, "true or false", value));
    return DEFAULT_SETTINGS.lenses[sort];
  };
  return { callers: shows("callers"), targets: shows("targets"), run: shows("run") };
}

function severities(value: unknown, problems: string[]): Settings["severity"] | undefined {
  if (!isObject(value)) return undefined;
  let result: Settings["severity"] = {};
  for (const [name, wanted] of Object.entries(value)) {
    const code = choice(DIAGNOSTIC_CODES, name);
    const severity = choice(CHOICES.severity, wanted);
    if (!code) problems.push(`severity: there is no diagnostic code ${JSON.stringify(name)}`);
    else if (severity) result = { ...result, [code]: severity };
    else problems.push(complaint(`severity of ${code}`, oneOf(CHOICES.severity), wanted));
  }
  return result;
}

function choice<Choice extends string>(
  choices: readonly Choice[],
  value: unknown,
): Choice | undefined {
  const text = typeof value === "number" ? String(value) : value;
  return choices.find((candidate) => candidate === text);
}

function strings(value: unknown): string[] | undefined {
  const valid = Array.isArray(value) && value.every((item) => typeof item === "string");
  return valid ? value : undefined;
}

function boolean(value: unknown): boolean | undefined {
  return typeof value === "boolean" ? value : undefined;
}

/** Lua has one kind of table, so Neovim sends an empty object as `[]`. */
export function isObject(value: unknown): value is Record<string, unknown> {
  if (Array.isArray(value)) return value.length === 0;
  return typeof value === "object" && value !== null;
}

function oneOf(choices: readonly string[]): string {
  return `one of ${choices.join(", ")}`;
}

function complaint(name: string, expected: string, value: unknown): string {
  return `${name} must be ${expected}, not ${JSON.stringify(value)}`;
}
