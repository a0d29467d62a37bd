// Trees of several kinds of node, with recursive operations that rebuild them: classes in Teal, and
// in TIP records that hold functions. They use up a recursive component's budget, and so test its
// fallback.

import { when } from "../random";
import type { Code, Script } from "./script";

const CHILDREN = ["left", "right"];

export function trees(script: Script): void {
  const { random } = script;
  const arities = [0, random.between(0, 1), 2, ...random.several(0, 4, () => random.between(1, 2))];
  new Forest(script, arities, random.between(1, 3)).write();
}

class Forest {
  private readonly operations: string[];

  constructor(
    private readonly script: Script,
    /** The number of children, for each kind of node. The first kind is a leaf. */
    private readonly arities: readonly number[],
    rebuilders: number,
  ) {
    this.operations = [
      ...Array.from({ length: rebuilders }, (_, index) => `rebuild${index}`),
      "eval",
    ];
  }

  write(): void {
    const { script } = this;
    const { random } = script;
    this.arities.forEach((_, kind) => this.declareKind(kind));
    const grow = (kind: number): Code =>
      script.set(
        "tree",
        this.node(kind, "choice", () => "parse(depth - 1)"),
      );
    const choices = [...this.arities.keys()].map((kind) =>
      script.if(`choice == ${kind - 1}`, grow(kind)),
    );
    script.fun(
      "parse",
      ["depth"],
      [
        script.let("choice", script.input()),
        script.let("tree"),
        grow(0),
        script.if("depth > 0", choices.slice(1)),
      ],
      "tree",
    );

    const pass = (): Code =>
      script.set("tree", this.send("tree", random.pick(this.operations.slice(0, -1)), "n"));
    const look = [
      script.show(this.send("tree", "eval", "n")),
      script.show(script.field("tree", "value")),
    ];
    script.fun(
      "main",
      ["n"],
      [
        script.let("tree", "parse(2)"),
        random.several(1, 2, () => [random.chance(0.2) ? script.times(2, pass) : pass(), look]),
      ],
    );
  }

  private declareKind(kind: number): void {
    const { script } = this;
    const bodies = this.operations.map((name, rank) => ({
      name,
      ...(name === "eval" ? this.evaluation(kind) : this.rebuilding(kind, rank)),
    }));
    if (!script.isTeal) {
      for (const { name, body, result } of bodies)
        script.fun(`${name}_${kind}`, ["self", "n"], body, result);
      return;
    }
    // A kind may inherit methods from an earlier one that has no more children.
    const parent = script.random.between(0, kind);
    const inherits = parent < kind && this.arities[parent] <= this.arities[kind];
    const methods = bodies
      .filter(() => !inherits || script.random.chance(0.7))
      .map(({ name, body, result }) => script.method(name, ["n"], body, result));
    const fields = ["value", ...CHILDREN.slice(0, this.arities[kind])].join(", ");
    script.declare(`Kind${kind}`, [
      `class Kind${kind}(${fields})${inherits ? ` <: Kind${parent}` : ""} = {`,
      methods,
      "}",
    ]);
  }

  private evaluation(kind: number): { body: Code; result: string } {
    const { random } = this.script;
    const own = random.pick([this.script.field("self", "value"), "n", `${kind}`]);
    const operands = this.childrenOf(kind).map((child) =>
      this.send(child, "eval", random.pick(["n", "n + 1"])),
    );
    return { body: [], result: [...operands, own].join(random.pick([" + ", " - "])) };
  }

  /** An operation applies itself only to a child, and earlier ones to anything, so it ends. */
  private rebuilding(kind: number, rank: number): { body: Code; result: string } {
    const { script } = this;
    const { random } = script;
    const children = this.childrenOf(kind);
    const rebuilders = this.operations.slice(0, -1);
    const number = () => random.pick(["n", "n + 1", script.field("self", "value"), `${kind}`]);
    const tree = (depth: number): string =>
      random.oneOf([
        [1, () => random.pick(["self", ...children])],
        [
          when(children.length, 4),
          () =>
            this.send(random.pick(children), random.pick(rebuilders.slice(0, rank + 1)), number()),
        ],
        [
          when(depth > 0, 5),
          () =>
            this.node(random.between(0, this.arities.length - 1), number(), () => tree(depth - 1)),
        ],
        [
          when(depth > 0 && rank > 0, 1),
          () => this.send(`(${tree(depth - 1)})`, random.pick(rebuilders.slice(0, rank)), number()),
        ],
      ]);
    const [child] = children;
    const body = [
      script.let("result", tree(2)),
      random.chance(0.25) &&
        script.if(`${number()} > 1`, script.set("result", script.nearly(tree(1), "null"))),
      !!child && random.chance(0.2) && script.set(child, this.send(child, rebuilders[rank], "n")),
      random.chance(0.15) && script.add(script.field("self", "value"), 1),
    ];
    return { body, result: "result" };
  }

  private childrenOf(kind: number): string[] {
    return CHILDREN.slice(0, this.arities[kind]).map((name) => this.script.field("self", name));
  }

  private node(kind: number, value: string, child: () => string): string {
    const { script } = this;
    const children = CHILDREN.slice(0, this.arities[kind]).map(child);
    if (script.isTeal) return `new Kind${kind}(${[value, ...children].join(", ")})`;
    const [left = "null", right = "null"] = children;
    const methods = Object.fromEntries(this.operations.map((name) => [name, `${name}_${kind}`]));
    return script.new("Node", { value, left, right, ...methods });
  }

  private send(receiver: string, operation: string, argument: string): string {
    const { script } = this;
    if (script.isTeal) return `${receiver}.${operation}(${argument})`;
    script.fun(operation, ["self", "n"], [], `(${script.field("self", operation)})(self, n)`);
    return `${operation}(${receiver}, ${argument})`;
  }
}
