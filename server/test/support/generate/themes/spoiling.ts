// Short programs that fill an array or a matrix without a slip, spoil it in one way, and then look at
// every element. What the analysis has proved must be taken back, whoever does the spoiling.

import type { Code, Script } from "./script";

export function spoiling(script: Script): void {
  const { random } = script;
  const newRow = "new array[int](n)";
  const fill = (row: string): Code => script.times("n", (i) => script.set(`${row}[${i}]`, i));
  const index = (): string => random.pick(["0", "n - 1", "n / 2"]);
  const isMatrix = random.chance(0.6);

  const build = isMatrix
    ? [
        script.let("a", "new array[array[int]](n)"),
        script.times("n", (i) => [script.set(`a[${i}]`, newRow), fill(`a[${i}]`)]),
      ]
    : [script.let("a", newRow), fill("a")];

  function damage(array: string): Code {
    const element = `${array}[${index()}]`;
    if (!isMatrix) return script.set(element, "null");
    return random.pick([script.set(element, newRow), script.set(`${element}[${index()}]`, "null")]);
  }

  const spoil = random.oneOf<Code>([
    [2, () => damage("a")],
    [
      1,
      () => [
        script.let("b", "null"),
        script.sometimes(script.set("b", "a"), script.set("b", "other")),
        damage("b"),
      ],
    ],
    [1, () => `${script.fun("spoil", ["xs", "n"], damage("xs"))}(a, n);`],
    [
      2,
      () => [
        script.let("box", script.new("Box", { items: "other" })),
        script.sometimes(script.set("box.items", "a")),
        `${script.fun("spoil", ["box", "n"], damage("box.items"))}(box, n);`,
      ],
    ],
  ]);
  const look = script.times("n", (i) =>
    isMatrix ? script.times("n", (j) => script.show(`a[${i}][${j}]`)) : script.show(`a[${i}]`),
  );
  script.fun(
    "main",
    ["n"],
    [
      script.if("n < 1 or n > 4", script.set("n", 2)),
      build,
      script.let("row", "[1, 2, 3, 4]"),
      script.let("other", isMatrix ? "[row, row, row, row]" : "row"),
      spoil,
      look,
    ],
  );
}
