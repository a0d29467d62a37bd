// What kinds of value the editor's analysis finds in each variable: integers, null, objects of a class.

import type { Subject } from "../../analyses/analysis";
import { isEmpty } from "../../analyses/domains/interval";
import { occurrencesIn } from "../../analyses/editor/hover-values";
import {
  integersOf,
  isAtMost,
  joinAll,
  PHANTOM,
  UNINITIALIZED,
  type Value,
} from "../../analyses/values";
import type { ProcedureId } from "../../ir/program";
import { append } from "../../solvers/collections";
import type { Work } from "../../solvers/work";
import { alternatives, kindWords } from "../value-words";

/** For a language that infers no types: by the names that `types` has. A function's is its result's. */
export function* inferredKinds(subject: Subject): Work<Map<string, string> | undefined> {
  const { compilation } = subject;
  if (compilation.inferredTypes) return undefined;
  const held = new Map<string, Value[]>();
  const kinds = new Map<string, string>();
  for (const { id, name, instructions } of compilation.program.procedures.values()) {
    for (const one of valuesIn(subject, id))
      append(held, one.isGlobal ? one.name : `${name}.${one.name}`, one.value);
    const results = subject.values
      .contextsOf(id)
      .flatMap(({ activation }) =>
        instructions.flatMap(
          ({ kind }, node) => (kind === "return" && activation.steps[node]?.operands[0]) || [],
        ),
      );
    if (results.length > 0) kinds.set(name, `returns ${wordsFor(results)}`);
    yield;
  }
  for (const [name, values] of held) kinds.set(name, wordsFor(values));
  return kinds;
}

/** The variables of a procedure that hold something, but never an integer. */
export function nonIntegers(subject: Subject, procedure: ProcedureId): Set<string> {
  const held = new Map<string, Value[]>();
  for (const { name, value } of valuesIn(subject, procedure)) append(held, name, value);
  const isOther = (value: Value): boolean =>
    !isAtMost(value, UNINITIALIZED | PHANTOM) && isEmpty(integersOf(value));
  return new Set([...held].filter(([, values]) => isOther(joinAll(values))).map(([name]) => name));
}

function valuesIn(
  subject: Subject,
  id: ProcedureId,
): { name: string; isGlobal: boolean; value: Value }[] {
  const { parameters, variables } = subject.compilation.sourceOf(id).procedure;
  const given = subject.values.contextsOf(id).flatMap(({ activation }) =>
    parameters.map((parameter, index) => ({
      name: variables[parameter].name,
      isGlobal: false,
      value: activation.input.parameters[index],
    })),
  );
  return [...given, ...occurrencesIn(subject, id)];
}

/** Each context names cells in its own way, so values are put into words before they are joined. */
function wordsFor(values: readonly Value[]): string {
  const words = kindWords(values);
  return words.length === 0 ? "no value" : alternatives(words);
}
