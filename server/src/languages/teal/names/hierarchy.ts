// Inheritance: which declaration each member name stands for in each class. There may be several
// supertypes, and they may form cycles.

import type { ClassId } from "../../../ir/program";
import type { FunctionMeaning, VariableMeaning } from "./meaning";

export type MemberMeaning = VariableMeaning | FunctionMeaning;

/** A class without what it inherits. */
export interface OwnClass {
  readonly supertypes: readonly ClassId[];
  readonly members: ReadonlyMap<string, MemberMeaning>;
  /** Part of it did not parse, or a supertype is unknown. */
  readonly broken: boolean;
}

export interface WholeClass {
  /** Its own first. */
  readonly members: ReadonlyMap<string, MemberMeaning>;
  /** It or one of its ancestors is broken, so it may have more members. */
  readonly broken: boolean;
  /** It is its own ancestor. */
  readonly circular: boolean;
}

type ClassOf = (id: ClassId) => OwnClass;

/** What a predeclared supertype gives. */
export const ROOT_CLASS: OwnClass & WholeClass = {
  supertypes: [],
  members: new Map(),
  broken: false,
  circular: false,
};

/** For a class, or a cycle of classes. All their other supertypes must be whole already. */
export function inherit(
  component: readonly ClassId[],
  classOf: ClassOf,
  wholeOf: (id: ClassId) => WholeClass,
): Map<ClassId, WholeClass> {
  const inComponent = new Set(component);
  const isBrokenAbove = (id: ClassId): boolean => !inComponent.has(id) && wholeOf(id).broken;
  const broken = component
    .map(classOf)
    .some((own) => own.broken || own.supertypes.some(isBrokenAbove));
  const whole = new Map<ClassId, WholeClass>();
  for (const id of component) {
    const own = classOf(id);
    const circular = component.length > 1 || own.supertypes.includes(id);
    // Along a single line of inheritance, the supertype has already done the search.
    const inherited =
      own.supertypes.length === 1 && !circular
        ? wholeOf(own.supertypes[0]).members
        : searchAncestors(id, classOf);
    const members = new Map(own.members);
    for (const [name, member] of inherited) if (!members.has(name)) members.set(name, member);
    whole.set(id, { members, broken, circular });
  }
  return whole;
}

/** For each name, the first declaration among the ancestors that no other one overrides. */
function searchAncestors(start: ClassId, classOf: ClassOf): Map<string, MemberMeaning> {
  const ownersByName = new Map<string, ClassId[]>();
  for (const ancestor of ancestorsOf([start], classOf)) {
    for (const name of classOf(ancestor).members.keys()) {
      const owners = ownersByName.get(name);
      if (owners) owners.push(ancestor);
      else ownersByName.set(name, [ancestor]);
    }
  }

  const members = new Map<string, MemberMeaning>();
  for (const [name, owners] of ownersByName) {
    const overridden = owners.length > 1 ? ancestorsOf(owners, classOf) : undefined;
    // In a cycle, every declaration may be overridden.
    const owner = owners.find((id) => !overridden?.has(id)) ?? owners[0];
    members.set(name, classOf(owner).members.get(name)!);
  }
  return members;
}

/** The supertypes, their supertypes and so on, depth-first and left to right. */
function ancestorsOf(classes: readonly ClassId[], classOf: ClassOf): Set<ClassId> {
  const ancestors = new Set<ClassId>();
  const pending = classes.flatMap((id) => classOf(id).supertypes).reverse();
  for (let id = pending.pop(); id !== undefined; id = pending.pop()) {
    if (ancestors.has(id)) continue;
    ancestors.add(id);
    pending.push(...classOf(id).supertypes.toReversed());
  }
  return ancestors;
}
