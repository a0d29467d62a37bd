// Conserved sums: each step moves an amount between counters, so that a weighted total stays the same.

import type { Code, Script } from "./script";

export function sums(script: Script): void {
  const { random } = script;
  const fields = ["f", "g", "h"].map((name) => script.field("p", name));
  const inMemory = script.isTeal ? [...fields, "left", "right"] : fields;
  const isShared = random.chance(0.5);
  const candidates = isShared ? inMemory : ["x", "y", "z", "w", ...inMemory.slice(-1)];
  const counters = random.distinct(candidates, random.between(2, Math.min(4, candidates.length)));
  const weights = counters.map(() => random.pick([1, 1, 1, -1, 2, 3]));
  const total = counters.map((counter, index) => `${weights[index]} * ${counter}`).join(" + ");

  function transfer(): Code {
    const [from, to] = random.distinct([...counters.keys()], 2);
    const amount = random.pick(["1", "1", "2", "step"]);
    const gain = script.nearly(weights[from], 0, weights[from] + 1, -weights[from]);
    const give = script.set(counters[to], `${counters[to]} + ${gain} * ${amount}`);
    return [
      script.set(counters[from], `${counters[from]} - ${weights[to]} * ${amount}`),
      // Between the two halves, the sum is off.
      random.chance(0.2) && script.probe(total, "sum"),
      script.slips() && script.sometimes(script.set("p", "q")),
      script.slips() && script.add(script.field("q", "f"), 1),
      script.slips() ? script.sometimes(give) : give,
    ];
  }

  function inFunction(): Code {
    const name = script.fresh("move");
    const again = script.if("fuel > 0", `${name}(fuel - 1, step, sum, p, q);`);
    const body = [random.chance(0.5) && script.probe(total, "sum"), transfer()];
    const parameters = ["fuel", "step", "sum", "p", "q"];
    script.fun(name, parameters, [body, random.chance(0.5) && [again, transfer()]]);
    return `${name}(2, step, sum, p, q);`;
  }

  function step(depth: number): Code {
    const counter = random.pick(counters);
    return random.oneOf<Code>([
      [3, transfer],
      [isShared ? 4 : 0, inFunction],
      [2, () => script.if(`${counter} > 0`, transfer())],
      [depth < 2 ? 3 : 0, () => script.sometimes(step(depth + 1), step(depth + 1))],
      [depth < 1 ? 2 : 0, () => script.times(3, () => step(depth + 1))],
    ]);
  }

  function conclusion(): Code {
    const [known, ...others] = counters;
    const isPinned = others.map((other) =>
      script.compare(other, random.pick(["==", ">="] as const), 0),
    );
    const pinned = isPinned.reduceRight<Code>(
      (inner, test) => script.if(test, inner),
      script.probe(known, "sum"),
    );
    return [script.probe(total, "sum"), pinned, script.show(`100 / (${total} - sum + 1)`)];
  }

  const object = () => script.new("Counters", { f: 0, g: 0, h: 0 });
  const start = (counter: string): Code => {
    const value = random.pick(["0", "0", "n", "5", script.input()]);
    if (!inMemory.includes(counter)) return script.let(counter, value);
    return script.set(fields.includes(counter) ? counter : script.global(counter), value);
  };
  const goOn = random.pick([`${script.input()} != 0`, script.coin()]);
  const round = () => [random.several(1, 2, () => step(0)), script.probe(total, "sum")];
  script.fun(
    "main",
    ["n", "step"],
    [
      script.let("p", object()),
      script.let("q", script.nearly(object(), "p")),
      counters.map(start),
      script.let("sum", total),
      random.chance(0.5) ? script.while(goOn, round()) : script.times("n", round),
      random.chance(0.5) && step(0),
      conclusion(),
    ],
  );
}
