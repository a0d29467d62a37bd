// The Teal program, line for line, with the annotations that strict TypeScript asks for.
// It is only ever checked, so it does not matter that its `/` keeps the fraction.

import type { Arithmetic, Unit } from "../program";
import { block, spellArithmetic, spellCalls, type Lines, type Spelling } from "./spelling";

export const TYPESCRIPT: Spelling = {
  prelude: [
    "interface Link { value: number; next: Link | null }",
    "class Op { apply(n: number): number { return n; } }",
    "function same<T>(p: T): T { return p; }",
    "function cons(value: number, next: Link | null): Link { return { value, next }; }",
    "declare function ask(): number;",
    "declare function print(value: number): void;",
  ],
  input: "ask()",
  unit: spellUnit,
  define(name, parameters, body) {
    const typed = parameters.map((parameter) => `${parameter}: number`);
    return block(`function ${name}(${typed.join(", ")}): number {`, body);
  },
  assign: (variable, value) => `${variable} = ${value};`,
  open: (keyword, condition) => `${keyword} (${condition}) {`,
  print: (value) => `print(${value});`,
};

function spellUnit(unit: Unit): Lines {
  const { index, reader } = unit;
  return [
    ...operation(`Scale${index}`, unit.scale),
    ...operation(`Shift${index}`, unit.shift),
    ...block(`function fold${index}(list: Link | null, op: Op): number {`, [
      "let sum = 0;",
      ...block("while (list !== null) {", [
        "sum = sum + op.apply(list.value);",
        "list = list.next;",
      ]),
      "return sum;",
    ]),
    ...block(`function ${reader}(p: number[]): number {`, ["return same(p)[0];"]),
    ...block(`function unit${index}(n: number): number {`, [
      "let i: number;",
      `let sum = ${unit.start};`,
      ...spellArithmetic(unit.body, TYPESCRIPT),
      `const cell = ${unit.cellIsNull ? "null" : "[sum]"};`,
      `sum = ${reader}(cell);`,
      `let op: Op = new Scale${index}();`,
      `if (ask() > 0) { op = new Shift${unit.target}(); }`,
      `sum = sum + fold${index}(cons(n, cons(ask(), null)), op);`,
      ...spellCalls(unit, TYPESCRIPT),
      "return sum;",
    ]),
  ];
}

function operation(name: string, arithmetic: Arithmetic): Lines {
  const steps = spellArithmetic(arithmetic, TYPESCRIPT);
  const body = ["let i: number;", "let sum = 1;", ...steps, "return sum;"];
  return block(`class ${name} extends Op {`, block("apply(n: number): number {", body));
}
