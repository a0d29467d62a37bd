// The integer bounds that the editor's hovers show, statement by statement. The editor keeps a value
// where a variable is read or assigned, so a statement speaks only of the variables in it.

import type { Instruction, NodeId } from "../../ir/instructions";
import { operandsOf } from "../../ir/operands";
import type { ProcedureId } from "../../ir/program";
import { cached } from "../../solvers/collections";
import { instantly } from "../../solvers/work";
import type { NamedAnalysis, Subject } from "../analysis";
import { isEmpty, show, type Interval } from "../domains/interval";
import type { Facts } from "../results/results";
import { integersOf, joinAll, type Step, type Value } from "../values";

export const hoverValues: NamedAnalysis = {
  name: "values",
  summary: "The bounds that hovers show for the variables that a statement reads or assigns",
  yields: ["points"],
  run: (subject) =>
    instantly({
      points: (procedure) =>
        instantly(
          Array.from(boundsIn(subject, procedure), ([statement, { read, assigned }]) => ({
            statement,
            before: factsOf(read),
            after: factsOf(new Map([...read, ...assigned])),
          })),
        ),
    }),
};

/** By the variable's name. */
export interface StatementBounds {
  readonly read: Map<string, Interval>;
  readonly assigned: Map<string, Interval>;
}

/** By statement. */
export function boundsIn(subject: Subject, id: ProcedureId): Map<number, StatementBounds> {
  const { statements, instructions } = subject.compilation.sourceOf(id).sourceMap;
  const bounds = new Map(
    statements.map((_, statement): [number, StatementBounds] => [
      statement,
      { read: new Map(), assigned: new Map() },
    ]),
  );
  for (const { node, name, role, value } of occurrencesIn(subject, id)) {
    const known = bounds.get(instructions[node].statement ?? -1)?.[role];
    const integers = integersOf(value);
    // A variable that is read twice is shown as it was at first.
    if (known && !isEmpty(integers)) cached(known, name, () => integers);
  }
  return bounds;
}

/** A variable where an instruction reads or assigns it, with its value in all contexts. */
export interface Occurrence {
  readonly node: NodeId;
  readonly name: string;
  readonly isGlobal: boolean;
  readonly role: keyof StatementBounds;
  readonly value: Value;
}

export function occurrencesIn({ compilation, values }: Subject, id: ProcedureId): Occurrence[] {
  const { variables, instructions } = compilation.sourceOf(id).procedure;
  const contexts = values.contextsOf(id);
  const inMemory = (instruction: Instruction): string | undefined => {
    if (instruction.kind !== "load" && instruction.kind !== "store") return undefined;
    const { place } = instruction;
    if (place.kind === "global") return compilation.program.globals.get(place.global)?.name;
    return place.kind === "local" && place.path.length === 0
      ? variables[place.variable].name
      : undefined;
  };

  return instructions.flatMap((instruction, node) => {
    const steps = contexts.flatMap(({ activation }) => activation.steps[node] ?? []);
    const found: Occurrence[] = [];
    const add = (
      name: string | undefined,
      role: Occurrence["role"],
      pick: (step: Step) => Value | undefined,
      isGlobal = false,
    ): void => {
      if (name)
        found.push({
          node,
          name,
          isGlobal,
          role,
          value: joinAll(steps.flatMap((step) => pick(step) ?? [])),
        });
    };
    operandsOf(instruction).forEach((operand, index) => {
      if (operand.kind === "variable")
        add(variables[operand.variable].name, "read", (step) => step.operands[index]);
    });
    const isGlobal = "place" in instruction && instruction.place.kind === "global";
    add(
      inMemory(instruction),
      instruction.kind === "load" ? "read" : "assigned",
      (step) => step.result,
      isGlobal,
    );
    if ("target" in instruction)
      add(variables[instruction.target].name, "assigned", (step) => step.result);
    return found;
  });
}

function factsOf(bounds: ReadonlyMap<string, Interval>): Facts {
  return {
    kind: "values",
    values: new Map(Array.from(bounds, ([name, interval]) => [name, show(interval)])),
  };
}
