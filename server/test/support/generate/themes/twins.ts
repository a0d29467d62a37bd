// Short programs about two things that go together: pointers that are null together, the
// counters of cells that a pointer cannot tell apart, and a tag with its payload. Now and then only
// one of the two changes.

import type { Code, Script } from "./script";

export function twins(script: Script): void {
  script.random.pick([pointers, counters, tags])(script);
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
  const counter = (): string => script.new("Counter", { count: random.pick(["x", "x + 1", "y"]) });

  function byCallee(): Code {
    const value = random.pick([`${count("p")} + 1`, "by", script.input()]);
    const body = [script.let("old", count("p")), script.set(count("p"), value)];
    const result = random.pick(["old", count("p"), "0"]);
    const step = script.fun(script.fresh("step"), ["p", "by"], body, result);
    return script.set("result", `${step}(either, ${random.pick(["y", "x + 2"])})`);
  }

  function episode(change: Code): Code {
    const name = script.fun(
      script.fresh("episode"),
      ["x", "y"],
      [
        script.let("p", counter()),
        script.let("q", counter()),
        script.let("either", "p"),
        script.let("result", "0"),
        change,
        ["p", "q"].map((cell) => ["x", "y", "result"].map((one) => script.probe(count(cell), one))),
      ],
    );
    return script.show(`${name}(x, y)`);
  }

  const blur = script.sometimes(script.set("either", "q"));
  const changes = [byCallee(), [blur, byCallee()], [blur, script.set(count("either"), "y + 1")]];
  // Of several cells, only those that could hold indices are related.
  const naturals = ["x", "y"].map((name) => script.if(`${name} < 0`, script.set(name, 0)));
  script.fun("main", ["x", "y"], [naturals, changes.map(episode)]);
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
