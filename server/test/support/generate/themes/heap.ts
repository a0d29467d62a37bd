// Random programs that do little else than rewire a few linked nodes. Aliases, allocation in loops
// and cells that cross calls are dense here, and each stored integer is different, so a stale
// strong update shows at once.

import type { LanguageId } from "../../../../src/languages/compilation";
import { Random, when } from "../random";

interface Spelling {
  readonly prelude: string;
  readonly pointers: readonly string[];
  readonly coin: string;
  readonly assign: string;
  node(value: string, next: string): string;
  field(pointer: string, name: string): string;
  show(value: string): string;
  define(
    name: string,
    parameters: string,
    locals: string[],
    body: string[],
    result: string,
  ): string;
}

const SPELLINGS: Record<LanguageId, Spelling> = {
  tip: {
    prelude: "",
    pointers: ["a", "b", "c"],
    coin: "input > 0",
    assign: "=",
    node: (value, next) => `alloc {value: ${value}, next: ${next}}`,
    field: (pointer, name) => `(*${pointer}).${name}`,
    show: (value) => `output ${value};`,
    define: (name, parameters, locals, body, result) =>
      [
        `${name}(${parameters}) {`,
        `var ${locals.join(", ")};`,
        ...body,
        `return ${result};`,
        "}",
      ].join("\n"),
  },
  teal: {
    prelude: `type Node(value, next);
var shared;
fun coin() = { var line := read(); if can_convert_to_int(line) { return string_to_int(line) > 0; } return 0; }`,
    pointers: ["a", "b", "c", "shared"],
    coin: "coin()",
    assign: ":=",
    node: (value, next) => `new Node(${value}, ${next})`,
    field: (pointer, name) => `${pointer}.${name}`,
    show: (value) => `print(${value});`,
    define: (name, parameters, locals, body, result) =>
      [
        `fun ${name}(${parameters}) = {`,
        ...locals.map((local) => `var ${local};`),
        ...body,
        `return ${result};`,
        "}",
      ].join("\n"),
  },
};

const FUNCTIONS = 3;
const MAX_DEPTH = 2;

export function generateHeapProgram(language: LanguageId, seed: number): string {
  const random = new Random(seed);
  const { prelude, pointers, coin, assign, node, field, show, define } = SPELLINGS[language];
  let lastInteger = 0;
  const integer = () => `${(lastInteger += 10)}`;
  const pointer = () => random.pick(pointers);
  const link = () => (random.chance(0.75) ? pointer() : "null");
  const set = (place: string, value: string) => `${place} ${assign} ${value};`;

  const block = (owner: number, depth: number, most: number): string[] =>
    random.several(1, most, () => statement(owner, depth)).flat();

  /** A function calls those before it, and itself while it has fuel. */
  function statement(owner: number, depth: number): string[] {
    const [x, y] = [pointer(), pointer()];
    const next = field(x, "next");
    const inner = () => block(owner, depth + 1, 3);
    const nests = depth < MAX_DEPTH;
    const counter = `i${depth}`;
    return random.oneOf<string[]>([
      [4, () => [set(x, node(integer(), link()))]],
      [2, () => [set(x, y)]],
      [3, () => [set(next, link())]],
      [4, () => [set(field(x, "value"), integer())]],
      [3, () => [`if (${next} != null) { ${set(y, next)} }`]],
      [3, () => [show(field(x, "value"))]],
      [
        when(owner > 0, 5),
        () => [set(x, `f${random.between(0, owner - 1)}(${y}, ${pointer()}, 2)`)],
      ],
      [
        when(owner < FUNCTIONS, 1),
        () => [`if (fuel > 0) { ${set(x, `f${owner}(${y}, ${pointer()}, fuel - 1)`)} }`],
      ],
      [when(nests, 3), () => [`if (${coin}) {`, ...inner(), "} else {", ...inner(), "}"]],
      [when(nests, 1), () => [`if (${x} == ${y}) {`, ...inner(), "}"]],
      [
        when(nests, 1),
        () => [`if (${next} != null) {`, ...inner(), show(field(`(${next})`, "value")), "}"],
      ],
      [
        when(nests, 2),
        () => [
          set(counter, "0"),
          `while (${counter} < 3) {`,
          ...inner(),
          set(counter, `${counter} + 1`),
          "}",
        ],
      ],
    ]);
  }

  const fresh = (name: string) => set(name, node(integer(), "null"));
  const functions = Array.from({ length: FUNCTIONS }, (_, index) =>
    define(
      `f${index}`,
      "a, b, fuel",
      ["c", "i0", "i1"],
      [random.pick([fresh("c"), set("c", "a")]), ...block(index, 1, 4)],
      pointer(),
    ),
  );
  const lookAround = pointers.flatMap((name) => [
    show(field(name, "value")),
    `if (${field(name, "next")} != null) { ${show(field(`(${field(name, "next")})`, "value"))} }`,
  ]);
  const body = [...pointers.map(fresh), ...block(FUNCTIONS, 0, 10), ...lookAround];
  return [
    prelude,
    ...functions,
    define("main", "", ["a", "b", "c", "i0", "i1"], body, "0"),
    "",
  ].join("\n");
}
