// A transfer function on sets, as data: the solver applies it, and the same data is written out
// as the equation, so the two cannot differ.

import { applied, type Formula } from "../equations";

export type Change<Member> =
  | { readonly operator: "∪" | "∖"; readonly members: readonly Member[] }
  /** The book's `S ↓ x`: removes the members that have to do with these variables. */
  | {
      readonly operator: "↓";
      readonly members: readonly Member[];
      readonly variables: readonly string[];
    }
  | { readonly operator: "∅" };

export function add<Member>(members: readonly Member[]): Change<Member> {
  return { operator: "∪", members };
}

export function remove<Member>(members: readonly Member[]): Change<Member> {
  return { operator: "∖", members };
}

export function kill<Member>(
  variables: readonly string[],
  members: readonly Member[],
): Change<Member> {
  return { operator: "↓", variables, members };
}

export const CLEAR: Change<never> = { operator: "∅" };

export function applyChanges<Member>(changes: readonly Change<Member>[], facts: Set<Member>): void {
  for (const change of changes) {
    if (change.operator === "∅") facts.clear();
    else if (change.operator === "∪") change.members.forEach((member) => facts.add(member));
    else change.members.forEach((member) => facts.delete(member));
  }
}

/** Changes of one kind that follow each other are written as one, and empty ones not at all. */
export function writeChanges<Member>(
  changes: readonly Change<Member>[],
  state: Formula,
  namesOf: (members: readonly Member[]) => readonly string[],
): Formula {
  const merged: Change<Member>[] = [];
  for (const change of changes) {
    const last = merged.at(-1);
    if (change.operator !== "∅" && argumentsOf(change).length === 0) continue;
    if (change.operator === "↓" && last?.operator === "↓") {
      merged[merged.length - 1] = kill([...last.variables, ...change.variables], []);
    } else if (change.operator !== "∅" && last?.operator === change.operator) {
      merged[merged.length - 1] = { ...last, members: [...last.members, ...change.members] };
    } else {
      merged.push(change);
    }
  }
  return merged.reduce((formula, change): Formula => {
    if (change.operator === "∅") return { text: "{}" };
    const names = argumentsOf(change);
    const isSingle = change.operator === "↓" && names.length === 1;
    return applied(formula, change.operator, isSingle ? names[0] : `{${names.join(", ")}}`);
  }, state);

  function argumentsOf(change: Exclude<Change<Member>, { operator: "∅" }>): readonly string[] {
    return change.operator === "↓" ? [...new Set(change.variables)] : namesOf(change.members);
  }
}
