// Leaves variables out of the facts that are shown.

import { factsText } from "../../../analyses/results/facts-text";
import type { Facts, Point } from "../../../analyses/results/results";
import type { Work } from "../../../solvers/work";
import { nonIntegers } from "../kinds";
import type { Toggle } from "../page";
import type { Scene } from "./scene";

export interface Filter {
  readonly toggles: readonly Toggle[];
  apply(facts: Facts): Facts;
}

/** An analysis of integers can only ever say ⊤ of a pointer, so those start switched off. */
export function* filterFor(
  { subject, placed, controls }: Scene,
  points: readonly Point[],
): Work<Filter> {
  const { procedure } = placed;
  const all = new Set(procedure.variables.map(({ name }) => name).filter((name) => name !== ""));
  const mentioned = new Set<string>();
  for (const { after } of points) {
    for (const name of namesIn(factsText(after))) mentioned.add(name);
    yield;
  }
  for (const { name } of subject.compilation.program.globals.values())
    if (mentioned.has(name)) all.add(name);

  const isNumeric = points.some(({ after }) => after.kind === "values");
  const silent = isNumeric ? nonIntegers(subject, procedure.id) : new Set();
  const toggles = Array.from(all, (name): Toggle => {
    const key = `variable.${name}`;
    const chosen = controls.chosen(key);
    return { key, label: name, isOn: chosen === undefined ? !silent.has(name) : chosen === "on" };
  });
  const hidden = new Set(toggles.filter(({ isOn }) => !isOn).map(({ label }) => label));
  return { toggles, apply: (some) => withoutVariables(some, hidden, all) };
}

/**
 * A member of a set, such as `a + b` or `main.p`, goes if it speaks of hidden variables only.
 * A variable is known by its bare name, without any `@LINE:COLUMN`.
 */
function withoutVariables(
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

function namesIn(text: string): string[] {
  return text.match(/[\p{L}_][\p{L}\p{N}_]*/gu) ?? [];
}
