// Where a program starts.

import type { Entry } from "../../../ir/program";
import { meaningOfName, runsCode, type Meanings } from "./meanings";
import type { Entity, Module } from "./modules";
import { initializerOf } from "./symbols";

/** `main`, or for a lecture slide without one, its top-level statements. The root comes first. */
export function entryOf(
  modules: readonly Module[],
  /** All that pass `isInitializer`, in source order. */
  code: readonly Entity[],
  meanings: Meanings,
): Entry | undefined {
  const codeIn = ({ uri }: Module): Entity[] => code.filter(({ module }) => module.uri === uri);
  const importsFirst = modules.toReversed().flatMap(codeIn);
  const initializers = importsFirst.map(({ symbol }) => initializerOf(symbol));
  for (const module of modules) {
    const main = meaningOfName(module, "main", meanings);
    if (main?.kind !== "function") continue;
    const entry: Entry = { procedure: main.symbol, initializers, arguments: "words" };
    return module === modules[0] ? entry : { ...entry, imported: true };
  }
  if (!codeIn(modules[0]).some(({ outline }) => outline.kind === "statement")) return undefined;
  const procedure = initializers[initializers.length - 1];
  return { procedure, initializers: initializers.slice(0, -1), arguments: "words" };
}

export function isInitializer({ outline }: Entity): boolean {
  const { kind } = outline;
  return kind !== "import" && kind !== "class" && kind !== "alias" && runsCode(outline);
}
