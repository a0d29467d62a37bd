// In Teal an operation is an object, a link is a record, and a cell is an array of one element.

import type { Arithmetic, Unit } from "../program";
import { block, spellArithmetic, spellCalls, type Lines, type Spelling } from "./spelling";

export const TEAL: Spelling = {
  prelude: [
    "type Link(value, next);",
    "class Op = { fun apply(n) = { return n; } }",
    "fun same(p) = { return p; }",
    "fun cons(value, next) = { return new Link(value, next); }",
    "fun ask() = { return string_to_int(read()); }",
  ],
  input: "ask()",
  unit: spellUnit,
  define: (name, parameters, body) => block(`fun ${name}(${parameters.join(", ")}) = {`, body),
  assign: (variable, value) => `${variable} := ${value};`,
  open: (keyword, condition) => `${keyword} ${condition} {`,
  print: (value) => `print(${value});`,
};

function spellUnit(unit: Unit): Lines {
  const { index, reader } = unit;
  return [
    ...operation(`Scale${index}`, unit.scale),
    ...operation(`Shift${index}`, unit.shift),
    ...block(`fun fold${index}(list, op : Op) = {`, [
      "var sum := 0;",
      ...block("while list != null {", [
        "sum := sum + op.apply(list.value);",
        "list := list.next;",
      ]),
      "return sum;",
    ]),
    ...block(`fun ${reader}(p) = {`, ["return same(p)[0];"]),
    ...block(`fun unit${index}(n) = {`, [
      "var i;",
      `var sum := ${unit.start};`,
      ...spellArithmetic(unit.body, TEAL),
      `var cell := ${unit.cellIsNull ? "null" : "[sum]"};`,
      `sum := ${reader}(cell);`,
      `var op : Op := new Scale${index}();`,
      `if ask() > 0 { op := new Shift${unit.target}(); }`,
      `sum := sum + fold${index}(cons(n, cons(ask(), null)), op);`,
      ...spellCalls(unit, TEAL),
      "return sum;",
    ]),
  ];
}

function operation(name: string, arithmetic: Arithmetic): Lines {
  const body = ["var i;", "var sum := 1;", ...spellArithmetic(arithmetic, TEAL), "return sum;"];
  return block(`class ${name} <: Op = {`, block("fun apply(n) = {", body));
}
