// Which names stand for the same thing, across files and programs. Each name gets a set of keys,
// one for each declaration that it can mean, and names that share a key belong together.

import type { Compilation } from "../../languages/compilation";
import { mapEach, type Work } from "../../solvers/work";
import { isMember, Members } from "./members";
import { declarationBehind, isDeclared, keyOf, localBehind } from "./occurrences";
import { nameAt, namesIn, namesSpelled, type PlacedName } from "./occurrences";
import type { AnalyzedProgram, Importers } from "./program";

export interface Namesake extends PlacedName {
  readonly keys: ReadonlySet<string>;
  readonly program: AnalyzedProgram;
}

/**
 * All names with the target's spelling that could belong with it. A name in a file that several
 * programs share is there once for each, since its receiver may differ.
 */
export function* namesakesOf(
  target: PlacedName,
  program: AnalyzedProgram,
  importers: Importers,
): Work<Namesake[]> {
  const { compilation } = program;
  if (target.refersTo.kind === "local") {
    const names = namesIn(target.file, target.within).filter(({ name }) => name === target.name);
    return keyed(program, names);
  }
  if (compilation.language === "tip") return keyed(program, namesSpelled(target.file, target.name));
  // A program can hand an object to a library without ever naming the members that that uses.
  const others = importers(namesMember(compilation, target) ? undefined : target.name);
  const namesakesIn = (one: AnalyzedProgram): Namesake[] => {
    const files = [...one.compilation.files.values()];
    const names = files.flatMap((file) => namesSpelled(file, target.name));
    return keyed(one, names);
  };
  return [namesakesIn(program), ...(yield* mapEach(others, namesakesIn))].flat();
}

/** The names that share a key with the target; if `transitively`, or with one of those, and so on. */
export function belongingWith(
  target: PlacedName,
  namesakes: readonly Namesake[],
  transitively: boolean,
): Namesake[] {
  const places = new Set([keyOf(target.span)]);
  const chosen = (): Namesake[] => namesakes.filter(({ span }) => places.has(keyOf(span)));
  for (let before = 0; places.size > before && (transitively || before === 0);) {
    before = places.size;
    const keySets = new Set(chosen().map(({ keys }) => keys));
    const keys = new Set([...keySets].flatMap((set) => [...set]));
    for (const name of namesakes) {
      if ([...name.keys].some((key) => keys.has(key))) places.add(keyOf(name.span));
    }
  }
  return chosen();
}

/** One of each, by file and then in order. */
export function distinctNames<Name extends PlacedName>(names: readonly Name[]): Name[] {
  return [...new Map(names.map((name) => [keyOf(name.span), name])).values()];
}

export function namesMember(compilation: Compilation, name: PlacedName): boolean {
  return isMember(name.refersTo) || isMember(declarationBehind(compilation, name));
}

/** Only then is the value analysis needed. TIP's fields go by their spelling alone. */
export function isOnClassMember(compilation: Compilation, offset: number): boolean {
  const name = compilation.language === "teal" ? nameAt(compilation.root, offset) : undefined;
  return name !== undefined && namesMember(compilation, name);
}

function keyed(program: AnalyzedProgram, names: readonly PlacedName[]): Namesake[] {
  const { compilation } = program;
  let members: Members | undefined;

  function keysOf(name: PlacedName): string[] {
    const local = localBehind(name);
    if (local) return [keyOf(local.span)];
    const declaration = declarationBehind(compilation, name);
    if (!namesMember(compilation, name)) {
      return declaration ? [declaration.source ? keyOf(declaration.source.name) : "built-in"] : [];
    }
    // TIP's field names are never declared, and are one namespace for the whole file.
    if (compilation.language === "tip") return ["field"];
    const index = (members ??= new Members(program));
    const meant = [...index.reachedBy(name), ...[declaration].filter(isDeclared)];
    const families = new Set(meant.map((member) => index.familyOf(member)));
    return [...families].flat().map(({ source }) => keyOf(source.name));
  }

  return names.map((name) => ({ ...name, program, keys: new Set(keysOf(name)) }));
}
