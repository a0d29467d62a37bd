// In TIP an operation is a function value, a link is a record, and a cell comes from `alloc`.

import type { Arithmetic, Unit } from "../program";
import { block, spellArithmetic, spellCalls, type Lines, type Spelling } from "./spelling";

export const TIP: Spelling = {
  prelude: [
    "same(p) { return p; }",
    "cons(value, next) { return alloc {value: value, next: next}; }",
  ],
  input: "input",
  unit: spellUnit,
  define: (name, parameters, body) => block(`${name}(${parameters.join(", ")}) {`, body),
  assign: (variable, value) => `${variable} = ${value};`,
  open: (keyword, condition) => `${keyword} (${condition}) {`,
  print: (value) => `output ${value};`,
};

function spellUnit(unit: Unit): Lines {
  const { index, reader } = unit;
  return [
    ...operation(`scale${index}`, unit.scale),
    ...operation(`shift${index}`, unit.shift),
    ...block(`fold${index}(list, op) {`, [
      "var sum;",
      "sum = 0;",
      ...block("while (list != null) {", [
        "sum = sum + op((*list).value);",
        "list = (*list).next;",
      ]),
      "return sum;",
    ]),
    ...block(`${reader}(p) {`, ["return *same(p);"]),
    ...block(`unit${index}(n) {`, [
      "var sum, i, cell, op;",
      `sum = ${unit.start};`,
      ...spellArithmetic(unit.body, TIP),
      `cell = ${unit.cellIsNull ? "null" : "alloc sum"};`,
      `sum = ${reader}(cell);`,
      `op = scale${index};`,
      `if (input > 0) { op = shift${unit.target}; }`,
      `sum = sum + fold${index}(cons(n, cons(input, null)), op);`,
      ...spellCalls(unit, TIP),
      "return sum;",
    ]),
  ];
}

function operation(name: string, arithmetic: Arithmetic): Lines {
  const body = ["var sum, i;", "sum = 1;", ...spellArithmetic(arithmetic, TIP), "return sum;"];
  return block(`${name}(n) {`, body);
}
