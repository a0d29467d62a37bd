// Short programs about two things that go together: pointers that are null together, the
// counters of cells that a pointer cannot tell apart, and a tag with its payload. Now and then only
// one of the two changes.

import type { Code, Script } from "./script";

export function twins(script: Script): void {
  script.random.pick([pointers, counters, counters, tags])(script);
}

function pointers(script: Script): void {
  const { random } = script;
  const ends = ["head", "tail"].map((name) => script.field("queue", name));
  const node = script.new("Node", { value: 1 });
  const both = (value: string): Code =>
    ends.map((end) => script.set(end, script.nearly(value, "null", node)));
  const look = (): Code => {
    const [one, other] = random.distinct(ends, 2);
    const show = script.show(`${other} == null`);
    return script.if(`${one} ${random.pick(["==", "!="])} null`, show, show);
  };
  // A callee has no test ahead by which to keep the two cases apart, so it must relate them.
  script.fun("change", ["queue"], script.sometimes(both(node), script.sometimes(both("null"))));
  script.fun("look", ["queue"], look());
  script.fun(
    "main",
    [],
    [
      script.let("queue", script.new("Queue", { head: "null", tail: "null" })),
      script.times(3, () => [script.show("change(queue)"), script.show("look(queue)")]),
      look(),
    ],
  );
}

function counters(script: Script): void {
  const { random } = script;
  const count = (cell: string): string => script.field(cell, "count");
  const counter = (start: string): string => script.new("Counter", { count: start });
  const step = random.pick([script.add(count("p"), 1), script.set(count("p"), "by")]);
  script.fun(
    "step",
    ["p", "by"],
    [script.let("old", count("p")), step],
    random.pick(["old", count("p")]),
  );

  const start = (): string => random.pick(["x", "x", "x + 1", "y"]);
  const terms = [count("p"), count("q"), "x", "y", "result"];
  script.fun(
    "main",
    ["x", "y"],
    [
      script.let("p", counter(start())),
      script.let("q", counter(start())),
      script.let("either", "p"),
      random.chance(0.8) && script.sometimes(script.set("either", "q")),
      random.chance(0.3) && script.set(count("either"), start()),
      script.let("result", `step(either, ${random.pick(["y", "x + 2"])})`),
      terms.slice(0, 2).map((one) => terms.slice(2).map((other) => script.probe(one, other))),
    ],
  );
}

function tags(script: Script): void {
  const { random } = script;
  const item = (tag: number): string =>
    script.new("Item", { tag: random.pick([`${tag}`, script.coin()]), payload: 10 + tag });
  const show = script.show(script.field("item", "payload"));
  const isTagged = `${script.field("item", "tag")} ${random.pick(["==", "!="])} 1`;
  script.fun(
    "main",
    [],
    [
      script.let("item", item(0)),
      script.sometimes(script.set("item", item(1)), script.sometimes(script.set("item", item(2)))),
      script.if(isTagged, show, show),
    ],
  );
}
