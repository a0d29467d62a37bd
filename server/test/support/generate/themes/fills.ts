// Loops that fill an array, wholly or up to a counter, in the ways that people write them. A slip
// leaves an element null, or makes it null again.

import { plus, type Code, type Script } from "./script";

export function fills(script: Script): void {
  const { random } = script;
  const size = random.pick(["n", "n", "n + 1", "3", "6"]);
  const array = random.pick(["a", "a", "table", "box.items"]);
  if (array === "table") script.global(array);
  const isPartial = random.chance(0.3);
  const count = isPartial ? random.pick(["count", "box.count"]) : size;

  const work = [
    script.set("other", random.pick([array, "other"])),
    script.set(array, `new array[int](${size})`),
    script.slips() && script.sometimes(script.set("other", array)),
    isPartial ? pushes(script, array, count, size) : fill(script, array, size),
    script.slips() && spoil(script, array, count),
    random.several(1, 2, () => readAll(script, array, count)),
    // The array of an earlier round is from the same site.
    random.chance(0.3) && readAll(script, "other", "array_length(other)", "show"),
  ];
  script.fun(
    "main",
    ["n"],
    [
      script.if(
        `n < ${random.pick([0, 1])} or n > ${random.pick([20, 10000])}`,
        script.set("n", 4),
      ),
      script.let("other", "[1]"),
      script.let("a", "other"),
      script.let("count", "0"),
      script.let("box", script.new("Box", { items: "other", count: 0 })),
      script.set(array, "other"),
      random.chance(0.25) ? script.times(random.between(2, 3), () => work) : work,
    ],
  );
}

/** Gives each of the first `size` elements a value, unless it slips. */
export function fill(script: Script, array: string, size: string, value = "1"): Code {
  const { random } = script;
  if (random.chance(0.7)) return fillHere(script, array, size, value);
  const name = script.fresh("fill");
  if (random.chance(0.75)) {
    script.fun(name, ["xs", "size", "value"], fillHere(script, "xs", "size", "value"));
    return `${name}(${array}, ${size}, ${value});`;
  }
  const step = [
    store(script, "xs", "at", "value"),
    `${name}(xs, at + ${script.nearly(1, 2)}, value);`,
  ];
  script.fun(name, ["xs", "at", "value"], script.if("at < array_length(xs)", step));
  return `${name}(${array}, ${script.nearly(0, 1)}, ${value});`;
}

function fillHere(script: Script, array: string, size: string, value: string): Code {
  return eachIndex(script, array, size, (index) => store(script, array, index, value));
}

/** A loop over the indices of an array, in some order. */
export function eachIndex(
  script: Script,
  array: string,
  size: string,
  visit: (index: string) => Code,
): Code {
  const { random } = script;
  const [i, j] = [script.fresh("i"), script.fresh("j")];
  const length = random.pick([size, `array_length(${array})`]);
  const end = plus(length, script.nearly(0, -1));
  const first = script.nearly(0, 1);
  const stride = script.nearly(1, 2);
  const loop = (start: string | number, goOn: string, round: Code): Code => [
    script.let(i, `${start}`),
    script.while(script.slips() ? `${goOn} and ${script.input()} != 1` : goOn, round),
  ];
  const isBelow = random.pick([`${i} < ${end}`, `${end} > ${i}`, `${i} <= ${end} - 1`]);
  const [up, down] = [script.add(i, stride), script.add(i, -stride)];
  return random.oneOf<Code>([
    [8, () => loop(first, isBelow, [visit(i), up])],
    [1, () => loop(0, `${i} != ${length}`, [visit(i), script.add(i, 1)])],
    [2, () => loop(first + 1, `${i} <= ${end}`, [visit(`${i} - 1`), up])],
    [2, () => loop(first, isBelow, [up, visit(`${i} - ${stride}`)])],
    [3, () => loop(`${end} - 1`, `${i} >= ${first}`, [visit(i), down])],
    [2, () => loop(end, `${i} >= ${first + stride}`, [down, visit(i)])],
    [1, () => loop(first, isBelow, [visit(`${length} - 1 - ${i}`), up])],
    [2, () => [script.if(`${length} > 0`, visit("0")), loop(first + 1, isBelow, [visit(i), up])]],
    [
      1,
      () => [
        script.let(i, "0"),
        `for ${j} in ${array} {`,
        visit(i),
        script.add(i, script.nearly(1, 0)),
        "}",
      ],
    ],
    [
      1,
      () => [
        script.let(j, `${end} - 1`),
        loop(first, `${i} ${script.nearly("<=", "<")} ${j}`, [
          visit(i),
          visit(j),
          up,
          script.add(j, -1),
        ]),
      ],
    ],
    [
      1,
      () => [
        loop(0, `${i} < ${length} / 2`, [visit(i), up]),
        script.add(i, first),
        script.while(isBelow, [visit(i), up]),
      ],
    ],
  ]);
}

function store(script: Script, array: string, index: string, value: string): Code {
  const { random } = script;
  const element = `${array}[${index}]`;
  const plain = script.set(element, value);
  if (script.slips()) {
    return random.pick<Code>([
      script.sometimes(plain),
      script.if(`(${index}) % 2 == 0`, plain),
      script.sometimes(plain, script.set(element, "null")),
      [script.if(`${index} == 2`, "return null;"), plain],
      [plain, script.if(`${index} > 0`, script.set(`${array}[${index} - 1]`, "null"))],
      [
        plain,
        script.if(`${index} == 1`, script.set(array, `new array[int](array_length(${array}))`)),
      ],
      script.set(element, `${array}[array_length(${array}) - 1]`),
      script.set(`${array}[(${index}) / 2]`, value),
    ]);
  }
  return random.oneOf<Code>([
    [6, () => plain],
    [1, () => script.sometimes(plain, plain)],
    [1, () => [script.show(element), plain, script.show(element)]],
    [1, () => [plain, script.if(`${index} > 0`, script.show(`${array}[${index} - 1]`))]],
    [
      1,
      () =>
        `${script.fun("put", ["xs", "at", "x"], script.set("xs[at]", "x"))}(${array}, ${index}, ${value});`,
    ],
  ]);
}

/** Uses the array as a stack, which is filled below `count`. */
function pushes(script: Script, array: string, count: string, size: string): Code {
  const { random } = script;
  const put = store(script, array, count, "7");
  const grow = script.add(count, 1);
  const push = script.if(
    `${count} < ${size}`,
    script.nearly<Code>([put, grow], grow, [script.sometimes(put), grow]),
  );
  const clear = script.set(`${array}[${plus(count, script.nearly(0, -1))}]`, "null");
  const pop = script.if(`${count} > 0`, [
    script.add(count, -1),
    script.show(`${array}[${count}]`),
    random.chance(0.5) && script.if(`${count} > 0`, clear),
  ]);
  const round = random.chance(0.5) ? push : script.if(`${script.input()} != 1`, push, pop);
  return [script.set(count, 0), script.times(random.pick(["5", script.input()]), () => round)];
}

/** Undoes what a filling loop has established. */
function spoil(script: Script, array: string, count: string): Code {
  const clear = (target: string, index: string): Code =>
    script.if(`array_length(${target}) > 0`, script.set(`${target}[${index}]`, "null"));
  return script.random.oneOf<Code>([
    [1, () => clear(array, "0")],
    [1, () => clear(array, `array_length(${array}) / 2`)],
    [
      1,
      () => [
        script.sometimes(script.set("other", array)),
        clear("other", "array_length(other) - 1"),
      ],
    ],
    [1, () => `${script.fun("clear", ["xs"], clear("xs", "0"))}(${array});`],
    [1, () => script.sometimes(script.set(array, `new array[int](array_length(${array}))`))],
    [
      count.endsWith("count") ? 3 : 0,
      () => script.if(`${count} < array_length(${array})`, script.add(count, 1)),
    ],
  ]);
}

/** To `show` an element lets the run go on if it is null; to `add` to it does not. */
export function readAll(
  script: Script,
  array: string,
  count: string,
  how = script.random.pick(["show", "show", "add"]),
): Code {
  const { random } = script;
  const use = (element: string): Code => script.show(how === "add" ? `${element} + 1` : element);
  const loop = (xs: string, bound: string): Code => script.times(bound, (i) => use(`${xs}[${i}]`));
  const at = script.fresh("at");
  return random.oneOf<Code>([
    [4, () => loop(array, count)],
    [
      2,
      () =>
        `${script.fun(script.fresh("read"), ["xs", "bound"], loop("xs", "bound"))}(${array}, ${count});`,
    ],
    [1, () => [`for ${at} in ${array} {`, script.show(at), "}"]],
    [2, () => script.if(`${count} > 0`, [use(`${array}[0]`), use(`${array}[${count} - 1]`)])],
    [1, () => script.if(`${count} < array_length(${array})`, script.show(`${array}[${count}]`))],
    [
      1,
      () => [
        script.let(at, script.input()),
        script.if(`0 <= ${at} and ${at} < ${count}`, use(`${array}[${at}]`)),
      ],
    ],
  ]);
}
