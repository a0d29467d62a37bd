// The facts of all four problems: "this token may be in this holder". A holder is a location, and to
// make that cover everything, each SSA name and the procedure's result get a cell of their own.

import type { VariableId } from "../../../ir/instructions";
import {
  NULL,
  UNINITIALIZED,
  cellOf,
  has,
  inside,
  isInherited,
  kindOf,
  pathOf,
  stackCell,
  type Cell,
  type Location,
  type Value,
} from "../../values";

export type Token =
  | "zero"
  | "null"
  /** A null that `new array` put there. */
  | "unfilled"
  | "uninitialized"
  /** The address of this local of the procedure itself. */
  | VariableId
  /** The address of a local of some caller. */
  | "address"
  /** The address of a local of a call that has returned. */
  | "dangling"
  /** The backward problem's only token: the holder may be read later. */
  | "live";

export interface Fact {
  readonly token: Token;
  readonly holder: Location;
  /** It is the very fact that the caller passed in, not a copy that the procedure made. */
  readonly asPassed: boolean;
  readonly cell: Cell;
  readonly path: readonly string[];
  /** The SSA name, if the holder is one or a field of one. */
  readonly name: VariableId | undefined;
  /** An order that does not depend on when the fact was made. */
  readonly key: string;
}

export const ZERO: Fact = createFact("zero", "0§zero", false);

export const RESULT: Cell = "=§result";

export function nameCell(name: VariableId): Cell {
  return `n${name}§name`;
}

/** Makes equal facts the same object. Cells have local names, so all procedures share a few. */
export class FactTable {
  private readonly byHolder = new Map<Location, Fact[]>();

  of(token: Token, holder: Location, asPassed = false): Fact {
    let facts = this.byHolder.get(holder);
    if (!facts) this.byHolder.set(holder, (facts = []));
    for (const fact of facts) {
      if (fact.token === token && fact.asPassed === asPassed) return fact;
    }
    const fact = createFact(token, holder, asPassed);
    facts.push(fact);
    return fact;
  }

  /** The same fact, under another name for its cell. */
  renamed(fact: Fact, cell: Cell): Fact {
    return cell === fact.cell ? fact : this.of(fact.token, inside(cell, fact.path), fact.asPassed);
  }
}

function createFact(token: Token, holder: Location, asPassed: boolean): Fact {
  const cell = cellOf(holder);
  const name = cell[0] === "n" ? parseInt(cell.slice(1)) : undefined;
  const key = `${holder} ${token} ${asPassed}`;
  return { token, holder, asPassed, cell, path: pathOf(holder), name, key };
}

export function byKey(left: Fact, right: Fact): number {
  return left.key < right.key ? -1 : Number(left.key > right.key);
}

export type ProblemName = "null" | "uninitialized" | "escape";

/** The forward analysis that follows a token. Zero goes with null: see `operandsHolding`. */
export function problemOf(token: Token): ProblemName {
  if (token === "null" || token === "unfilled" || token === "zero") return "null";
  return token === "uninitialized" ? "uninitialized" : "escape";
}

/** The reduced product with the value analysis: a fact is dropped where the value refutes it. */
export function allows(
  value: Value | undefined,
  token: Token,
  path: readonly string[] = [],
): boolean {
  let field = value;
  for (const name of path) field = field?.fields?.get(name);
  return field !== undefined && holds(field, token);
}

function holds(value: Value, token: Token): boolean {
  switch (token) {
    case "null":
    case "unfilled":
      return has(value, NULL);
    case "uninitialized":
      return has(value, UNINITIALIZED);
    case "address":
      return value.targets.some((target) => isInherited(target) && kindOf(target) === "stack");
    case "dangling":
      return value.targets.some((target) => kindOf(target) === "dead");
    case "zero":
    case "live":
      return true;
    default:
      return value.targets.some((target) => cellOf(target) === stackCell(token));
  }
}
