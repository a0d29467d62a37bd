// Leaves variables out of the facts that are shown.

import type { Facts } from "../../analyses/results/results";

/**
 * A member of a set, such as `a + b` or `main.p`, goes if it speaks of hidden variables only.
 * A variable is known by its bare name, without any `@LINE:COLUMN`.
 */
export function withoutVariables(
  facts: Facts,
  hidden: ReadonlySet<string>,
  all: ReadonlySet<string>,
): Facts {
  if (hidden.size === 0) return facts;
  const isShown = (text: string): boolean => {
    const mentioned = namesIn(text).filter((name) => all.has(name));
    return mentioned.length === 0 || mentioned.some((name) => !hidden.has(name));
  };
  switch (facts.kind) {
    case "set":
      return { ...facts, members: facts.members.filter(isShown) };
    case "values":
      return { ...facts, values: new Map([...facts.values].filter(([name]) => isShown(name))) };
    case "pointers":
      return { ...facts, pointsTo: new Map([...facts.pointsTo].filter(([cell]) => isShown(cell))) };
  }
}

export function namesIn(text: string): string[] {
  return text.match(/[\p{L}_][\p{L}\p{N}_]*/gu) ?? [];
}
