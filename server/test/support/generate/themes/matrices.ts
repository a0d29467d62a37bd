// Arrays of rows. The rows may be equally long and filled, or ragged, shared, and replaced later.

import { eachIndex, fill, readAll } from "./fills";
import type { Code, Script } from "./script";

export function matrices(script: Script): void {
  const { random } = script;
  const matrix = random.pick(["m", "m", "grid", "box.cells"]);
  if (matrix === "grid") script.global(matrix);
  const columns = random.pick(["columns", "columns", "rows", "columns + 1", "2"]);

  function make(rows: string, width: string): Code {
    if (random.chance(0.6)) return build(script, matrix, rows, width);
    const body = [script.let("m"), build(script, "m", "rows", "columns")];
    const name = script.fun(script.fresh("make"), ["rows", "columns"], body, "m");
    return [
      script.set(matrix, `${name}(${rows}, ${width})`),
      // A second matrix has its rows from the same site.
      random.chance(0.4) && script.set("other", `${name}(${rows}, ${width} + 1)`),
    ];
  }

  const atMost = (name: string): Code =>
    script.if(`${name} < 1 or ${name} > 5`, script.set(name, 2));
  script.fun(
    "main",
    ["rows", "columns"],
    [
      atMost("rows"),
      atMost("columns"),
      script.let("m"),
      script.let("other", "[[1], [2, 3]]"),
      script.let("box", script.new("Box", { cells: "null" })),
      make("rows", columns),
      random.chance(0.4) && changeRow(script, matrix, columns),
      random.several(1, 2, () => inspect(script, matrix, columns)),
    ],
  );
}

function build(script: Script, matrix: string, rows: string, columns: string): Code {
  const { random } = script;
  const allocate = script.set(matrix, `new array[array[int]](${rows})`);
  const newRow = (index: string): string =>
    `new array[int](${script.nearly(columns, `${index} + 1`, `${columns} + ${index}`, `${columns} - 1`)})`;
  const fillRow = (row: string): Code => fill(script, row, `array_length(${row})`);
  const eachRow = (visit: (index: string) => Code): Code => eachIndex(script, matrix, rows, visit);

  function storedFirst(index: string): Code {
    const filled = `${matrix}[${script.nearly(index, "0")}]`;
    return [script.set(`${matrix}[${index}]`, newRow(index)), fillRow(filled)];
  }

  function filledFirst(index: string): Code {
    const row = script.fresh("row");
    const keep = script.set(`${matrix}[${index}]`, row);
    return [
      script.let(row, newRow(index)),
      random.chance(0.7) ? [fillRow(row), keep] : [keep, fillRow(row)],
      script.slips() && script.add("columns", 1),
    ];
  }

  const bare = (index: string): Code => script.set(`${matrix}[${index}]`, newRow(index));
  const shared = script.fresh("shared");
  return [
    allocate,
    random.oneOf<Code>([
      [4, () => eachRow(storedFirst)],
      [4, () => eachRow(filledFirst)],
      [2, () => [eachRow(bare), eachRow((index) => fillRow(`${matrix}[${index}]`))]],
      [
        1,
        () => [
          eachRow(bare),
          script.times(columns, (j) => eachRow((i) => script.set(`${matrix}[${i}][${j}]`, j))),
        ],
      ],
      [
        1,
        () => [
          script.let(shared, newRow("0")),
          fill(script, matrix, rows, shared),
          fillRow(shared),
        ],
      ],
    ]),
  ];
}

function changeRow(script: Script, matrix: string, columns: string): Code {
  const { random } = script;
  const [row, other] = random
    .distinct(["0", "rows - 1", "rows / 2"], 2)
    .map((index) => `${matrix}[${index}]`);
  const kept = script.fresh("kept");
  const change = random.oneOf<Code>([
    [2, () => [script.let(kept, row), script.set(row, other), script.set(other, kept)]],
    [2, () => script.set(row, `new array[int](${columns})`)],
    [2, () => script.set(row, random.pick(["[1]", "[1, 2, 3, 4, 5, 6, 7]", "[]", "other[0]"]))],
    [1, () => script.set(row, random.pick(["null", matrix]))],
    [2, () => [script.let(kept, row), script.set(`${kept}[0]`, random.pick(["null", "9"]))]],
    [
      1,
      () => `${script.fun("replace", ["xss", "xs"], script.set("xss[0]", "xs"))}(${matrix}, [1]);`,
    ],
    [1, () => [script.set("other", matrix), script.set("other[0]", "[1]")]],
    [1, () => script.add("columns", 1)],
  ]);
  return random.chance(0.3) ? script.sometimes(change) : change;
}

function inspect(script: Script, matrix: string, columns: string): Code {
  const { random } = script;
  const visit = (rows: string, width: string): Code => {
    const bound = random.pick([width, width, `array_length(${rows}[0])`, undefined]);
    return script.times(`array_length(${rows})`, (i) => {
      const row = `${rows}[${i}]`;
      return [
        script.probe(`array_length(${row})`, bound ?? i),
        readAll(script, row, bound ?? `array_length(${row})`),
        script.slips() && script.show(`${rows}[${width} - 1][${i}]`),
      ];
    });
  };
  const row = script.fresh("row");
  return random.oneOf<Code>([
    [3, () => visit(matrix, columns)],
    [
      2,
      () =>
        `${script.fun(script.fresh("visit"), ["xss", "width"], visit("xss", "width"))}(${matrix}, ${columns});`,
    ],
    [
      1,
      () => [
        `for ${row} in ${matrix} {`,
        script.probe(`array_length(${row})`, columns),
        readAll(script, row, columns),
        "}",
      ],
    ],
    [
      1,
      () =>
        script.probe(
          `array_length(${matrix}[0])`,
          `array_length(${random.pick([matrix, "other"])}[rows / 3])`,
        ),
    ],
  ]);
}
