// Puts the units of a Teal program together. The analyses compare by identity, so whatever is equal
// to its counterpart in the last program is that very object.

import { reuseIfEqual } from "../../ir/equality";
import type { Class, Entry, Global, Procedure, Program } from "../../ir/program";
import type { ProgramNames } from "../../languages/teal/names/program-names";
import type { CompiledModule } from "./diagnostics";

/** The part of a program that its outlines decide. */
export interface Skeleton {
  readonly classes: readonly Class[];
  readonly globals: readonly Global[];
  readonly entry: Entry | undefined;
}

export function skeletonOf(names: ProgramNames, previous: Program | undefined): Skeleton {
  return {
    classes: names.loweredClasses().map((one) => reuseIfEqual(previous?.classes.get(one.id), one)),
    globals: names.loweredGlobals().map((one) => reuseIfEqual(previous?.globals.get(one.id), one)),
    entry: reuseIfEqual(previous?.entry, names.entry()),
  };
}

export function assemble(
  skeleton: Skeleton,
  modules: readonly CompiledModule[],
  previous: Program | undefined,
): Program {
  const allProcedures: Procedure[] = [];
  const undeclared = new Map<string, Global>();
  for (const { units } of modules) {
    for (const { unit } of units) {
      for (const { procedure } of unit.procedures) allProcedures.push(procedure);
      for (const global of unit.undeclaredGlobals) {
        undeclared.set(global.id, reuseIfEqual(previous?.globals.get(global.id), global));
      }
    }
  }

  const procedures = byId(allProcedures, previous?.procedures);
  const classes = byId(skeleton.classes, previous?.classes);
  const globals = byId([...skeleton.globals, ...undeclared.values()], previous?.globals);
  const { entry } = skeleton;
  const isSame =
    previous?.procedures === procedures &&
    previous.classes === classes &&
    previous.globals === globals &&
    previous.entry === entry;
  return isSame ? previous : { procedures, classes, globals, entry, integerConditions: false };
}

/** The previous map, if it holds the same objects in the same order. */
function byId<Item extends { readonly id: string }>(
  items: readonly Item[],
  previous: ReadonlyMap<string, Item> | undefined,
): ReadonlyMap<string, Item> {
  const previousItems = previous?.size === items.length ? [...previous.values()] : undefined;
  if (previous && previousItems?.every((item, index) => item === items[index])) return previous;
  const map = new Map<string, Item>();
  for (const item of items) map.set(item.id, item);
  return map;
}
