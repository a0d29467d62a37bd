// How a language writes the generated program, and the parts that all of them write alike.

import type { Arithmetic, Program, Unit } from "../program";

export type Lines = readonly string[];

export interface Spelling {
  /** What all units share. */
  readonly prelude: Lines;
  /** An integer that is not known before the run. */
  readonly input: string;
  unit(unit: Unit): Lines;
  /** A function of integers. */
  define(name: string, parameters: readonly string[], body: Lines): Lines;
  assign(variable: string, value: string): string;
  /** The first line of an `if` or a `while`. */
  open(keyword: "if" | "while", condition: string): string;
  print(value: string): string;
}

const UNITS_PER_GROUP = 20;

/** The units come straight after the prelude. `main` calls groups, and each group its units. */
export function spell(program: Program, spelling: Spelling): Lines {
  const driver = (name: string, calls: readonly string[]): Lines =>
    spelling.define(name, [], [...calls.map(spelling.print), "return 0;"]);

  const groups: Lines[] = [];
  for (let first = 0; first < program.length; first += UNITS_PER_GROUP) {
    const members = program.slice(first, first + UNITS_PER_GROUP);
    const calls = members.map(({ index }) => `unit${index}(${spelling.input})`);
    groups.push(driver(`group${groups.length}`, calls));
  }
  const groupCalls = groups.map((_, index) => `group${index}()`);
  return [
    ...spelling.prelude,
    ...program.flatMap(spelling.unit),
    ...groups.flat(),
    ...driver("main", groupCalls),
  ];
}

export function spellArithmetic(statements: Arithmetic, { assign, open }: Spelling): Lines {
  return statements.flatMap((statement) => {
    switch (statement.kind) {
      case "step":
        return [assign("sum", statement.sum)];
      case "choice":
        return [
          open("if", `n > ${statement.above}`),
          ...indent([assign("sum", statement.sums[0])]),
          ...block("} else {", [assign("sum", statement.sums[1])]),
        ];
      case "loop": {
        const body = [assign("sum", statement.sum), assign("i", "i + 1")];
        return [assign("i", "0"), ...block(open("while", `${statement.times} > i`), body)];
      }
    }
  });
}

export function spellCalls({ callees }: Unit, { assign, open, input }: Spelling): Lines {
  if (!callees) return [];
  const call = (condition: string, callee: number, argument: string): string =>
    `${open("if", condition)} ${assign("sum", `sum + unit${callee}(${argument})`)} }`;
  return [call(input, callees[0], input), call("n > 9", callees[1], "n / 2")];
}

export function block(header: string, body: Lines): Lines {
  return [header, ...indent(body), "}"];
}

function indent(lines: Lines): Lines {
  return lines.map((line) => `  ${line}`);
}

export function textOf(lines: Lines): string {
  return lines.map((line) => `${line}\n`).join("");
}
