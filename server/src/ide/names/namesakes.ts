// Which names stand for the same thing, across files and programs. Each name gets a set of keys,
// one for each declaration that it can mean, and names that share a key belong together.

import type { Compilation } from "../../languages/compilation";
import { cached } from "../../solvers/collections";
import { mapEach, type Work } from "../../solvers/work";
import { isMember, membersOf } from "./members";
import { declarationBehind, isDeclared, keyOf, localBehind } from "./occurrences";
import { nameAt, namesIn, namesSpelled, type Declared, type PlacedName } from "./occurrences";
import type { AnalyzedProgram, Importers } from "./program";

/** A family of methods may have thousands of members and of calls, which then share one of these. */
type Keys = readonly string[];

export interface Namesake extends PlacedName {
  readonly keys: readonly Keys[];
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
    return yield* keyed(program, names);
  }
  const byProgram = [yield* namesakesIn(program, target.name)];
  if (compilation.language === "tip") return byProgram[0];
  // A program can hand an object to a library without ever naming the members that that uses.
  const others = namesMember(compilation, target)
    ? importers.analysed()
    : importers.naming(target.name);
  for (const loading of others) {
    const other = yield* loading;
    if (other) byProgram.push(yield* namesakesIn(other, target.name));
  }
  return byProgram.flat();
}

function* namesakesIn(program: AnalyzedProgram, spelling: string): Work<Namesake[]> {
  return yield* keyed(program, yield* namesSpelled(program.compilation.files.values(), spelling));
}

/** The names that share a key with the target; if `transitively`, or with one of those, and so on. */
export function* belongingWith(
  target: PlacedName,
  namesakes: readonly Namesake[],
  transitively: boolean,
): Work<Namesake[]> {
  const places = new Set([keyOf(target.span)]);
  const chosen = (): Namesake[] => namesakes.filter(({ span }) => places.has(keyOf(span)));
  const keysOf = (names: readonly Namesake[]): Keys[] => [
    ...new Set(names.flatMap(({ keys }) => keys)),
  ];
  for (let before = 0; places.size > before && (transitively || before === 0);) {
    before = places.size;
    const meant = new Set(keysOf(chosen()).flat());
    const shared = new Set(keysOf(namesakes).filter((keys) => keys.some((key) => meant.has(key))));
    for (const name of namesakes) {
      if (name.keys.some((keys) => shared.has(keys))) places.add(keyOf(name.span));
    }
    yield;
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

function* keyed(program: AnalyzedProgram, names: readonly PlacedName[]): Work<Namesake[]> {
  const { compilation } = program;
  const hasMembers =
    compilation.language === "teal" && names.some((name) => namesMember(compilation, name));
  const members = hasMembers ? yield* membersOf(program) : undefined;
  const ofFamily = new Map<readonly Declared[], Keys>();

  function keysOf(name: PlacedName): Keys[] {
    const local = localBehind(name);
    if (local) return [[keyOf(local.span)]];
    const declaration = declarationBehind(compilation, name);
    if (!namesMember(compilation, name)) {
      return declaration
        ? [[declaration.source ? keyOf(declaration.source.name) : "built-in"]]
        : [];
    }
    // TIP's field names are never declared, and are one namespace for the whole file.
    if (!members) return [["field"]];
    const meant = [...members.reachedBy(name), ...[declaration].filter(isDeclared)];
    const families = new Set(meant.map((member) => members.familyOf(member)));
    return [...families].map((family) =>
      cached(ofFamily, family, () => family.map(({ source }) => keyOf(source.name))),
    );
  }

  return yield* mapEach(names, (name) => ({ ...name, program, keys: keysOf(name) }));
}
