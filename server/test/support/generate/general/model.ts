// What the generators know about the program they are writing. They work by type in both
// languages: that makes TIP programs well typed, and lets Teal programs run for a while.

import type { Random } from "../random";

/** Apart from `maybe`, a type is made once per program and compared by identity. */
export type Type =
  | { readonly kind: "int" }
  | { readonly kind: "string" }
  /** It is meant to be null at times, so it should be tested before it is used. */
  | { readonly kind: "maybe"; readonly of: Type }
  | { readonly kind: "pointer"; readonly to: Type }
  | { readonly kind: "array"; readonly of: Type }
  | { readonly kind: "record"; readonly fields: Slot[] }
  | { readonly kind: "function"; readonly parameters: readonly Type[]; readonly result: Type }
  | ClassType;

export interface ClassType {
  readonly kind: "class";
  readonly name: string;
  /** The constructor's parameters. */
  readonly parameters: Slot[];
  /** The other fields, and the methods, inherited ones included. */
  readonly fields: Slot[];
  readonly methods: Signature[];
  /** The other classes that it can stand in for, whether it says so or only has their members. */
  readonly standsFor: readonly ClassType[];
  /** The rank of what its constructor calls. */
  readonly rank: number;
}

export interface Slot {
  readonly name: string;
  readonly type: Type;
}

export interface Signature {
  readonly name: string;
  readonly parameters: readonly Type[];
  readonly result: Type;
  /** A body calls only what has a lower rank, so that most runs end. */
  readonly rank: number;
  /** Its first parameter counts down, and while that is positive it calls its own rank too. */
  readonly recursive?: boolean;
}

/** A variable, or a path from one. It has no side effect, so a guard can repeat its text. */
export interface Place {
  readonly text: string;
  readonly type: Type;
  /** What must hold for it to be reached, outermost first. */
  readonly needs: readonly Need[];
  readonly writable: boolean;
  /** How much it is preferred to other places. */
  readonly weight: number;
}

/** A condition without which a statement fails. */
export type Need =
  | { readonly kind: "non-null" | "non-zero" | "positive"; readonly place: Place }
  | { readonly kind: "in-bounds"; readonly place: Place; readonly array: string };

/** What all bodies of one program share. */
export interface Plan {
  readonly random: Random;
  /** The few types that its variables have. With few, they often alias. */
  readonly types: readonly Type[];
  readonly functions: readonly Signature[];
  readonly classes: readonly ClassType[];
  readonly globals: readonly Slot[];
  /** The chance of each slip, such as a missing guard or initialisation. */
  readonly sloppiness: number;
  /** The chance that an integer is near the edge of 64 bits. */
  readonly extremeness: number;
  /** The declarations that bodies have asked for, by name. */
  readonly helpers: Map<string, readonly string[]>;
}

export const INT: Type = { kind: "int" };
export const STRING: Type = { kind: "string" };

export const EXTREME_INTEGERS = [
  ...["9223372036854775807", "9223372036854775806", "-9223372036854775808", "-9223372036854775807"],
  ...["4611686018427387904", "9007199254740993", "4294967296", "3037000500", "-2147483649"],
];

export function maybe(of: Type): Type {
  return { kind: "maybe", of };
}

export function withoutNull(type: Type): Type {
  return type.kind === "maybe" ? type.of : type;
}

export function same(left: Type, right: Type): boolean {
  return left.kind === right.kind && withoutNull(left) === withoutNull(right);
}

/** Whether a value will do, provided that it is not null. */
export function fits(given: Type, wanted: Type): boolean {
  const [actual, expected] = [withoutNull(given), withoutNull(wanted)];
  if (actual === expected) return true;
  return actual.kind === "class" && actual.standsFor.some((other) => other === expected);
}

export function variable({ name, type }: Slot, options: Partial<Place> = {}): Place {
  return { text: name, type, needs: [], writable: true, weight: 1, ...options };
}

/** The needs of a place that is about to be used as something other than null. */
export function needsToUse(place: Place): readonly Need[] {
  return place.type.kind === "maybe" ? [...place.needs, { kind: "non-null", place }] : place.needs;
}

/** `worst` is the sloppiness of the sloppiest programs. */
export function temperament(
  random: Random,
  worst: number,
): Pick<Plan, "sloppiness" | "extremeness"> {
  return {
    sloppiness: random.pick([0, 0.125, 0.25, 0.5, 1]) * worst,
    extremeness: random.pick([0, 0, 0, 0, 0.02, 0.15]),
  };
}

/** Free functions from `firstRank` up. Two recursive ones in a row are mutually recursive. */
export function planFunctions(
  random: Random,
  types: readonly Type[],
  firstRank: number,
  most: number,
): Signature[] {
  const functions: Signature[] = [];
  for (let index = 0, count = random.between(1, most); index < count; index++) {
    const previous = functions.at(-1);
    const recursive = random.chance(previous?.recursive ? 0.6 : 0.25);
    const rank = recursive && previous?.recursive ? previous.rank : firstRank + index;
    const parameters = random.several(0, 2, () => random.pick(types));
    if (parameters.length === 1 && random.chance(0.3)) parameters.push(parameters[0]);
    if (recursive) parameters.unshift(INT);
    functions.push({ name: `f${index}`, parameters, result: random.pick(types), rank, recursive });
  }
  return functions;
}
