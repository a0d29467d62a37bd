// Loops whose first round differs from the rest: it sets what the later rounds use, and what is used
// afterwards if there was any round at all.

import { plus, type Code, type Script } from "./script";

export function firstRounds(script: Script): void {
  const calls = script.random.several(1, 3, () => {
    const name = script.fun(script.fresh("scan"), ["n"], scan(script));
    return `${name}(${script.random.pick([script.input(), script.input(), "m", "m + 1"])});`;
  });
  script.fun("main", ["m"], calls);
}

function scan(script: Script): Code {
  const { random } = script;
  const start = random.pick([0, 0, 1]);
  const isFirst = random.pick([
    `i == ${script.nearly(start, start + 1)}`,
    `i < ${script.nearly(start + 1, start)}`,
    "first",
    "first == 1",
    "last == null",
  ]);
  const hasRun = random.pick([
    `n > ${script.nearly(start, start - 1)}`,
    `i > ${start}`,
    script.not("first"),
    "last != null",
  ]);
  const mostly = (code: Code): Code => (script.slips() ? script.sometimes(code) : code);

  const remember = [
    mostly(script.set("last", script.new("Item", { value: "i" }))),
    mostly(script.set("seen", random.pick(["i", "n - i", "i + 1", "5"]))),
    mostly(script.add("count", 1)),
  ];
  const use = (): Code =>
    random.distinct(
      [
        script.probe(script.field("last", "value"), "i"),
        script.probe("seen", random.pick(["i", "n", "0"])),
        script.probe("count", random.pick(["i", "n", "0"])),
        script.show("10 / count"),
      ],
      random.between(1, 3),
    );
  const round = [
    script.probe("i", "n"),
    random.chance(0.5)
      ? [script.if(script.not(isFirst), use()), remember]
      : script.if(isFirst, remember, [use(), random.chance(0.5) && remember]),
    script.set("first", 0),
    script.slips() &&
      script.sometimes(
        random.pick([script.set("last", "null"), script.set("first", 1), script.set("count", 0)]),
      ),
    script.add("i", script.nearly(1, 2)),
  ];
  const goOn = random.pick([
    "i < n",
    "i < n",
    script.and("i < n", script.nearly("i < 99", script.coin())),
  ]);
  const loop = [script.set("i", start), script.while(goOn, round), script.if(hasRun, use())];
  const reset = [script.set("first", 1), !script.slips() && script.set("last", "null")];
  return [
    script.let("i"),
    script.let("first", script.nearly("1", script.coin())),
    script.let("last", "null"),
    script.let("seen", random.pick([undefined, undefined, "-7", script.input()])),
    script.let("count", "0"),
    random.chance(0.3)
      ? script.times(2, () => [loop, reset, script.set("n", plus("n", -1))])
      : loop,
    script.probe("i", "n"),
  ];
}
