import assert from "node:assert/strict";
import { entryRoots } from "../../../../src/analyses/textbook/call-graphs/roots";
import { TypeProblem } from "../../../../src/analyses/textbook/call-graphs/vta";
import { ssaOf } from "../../../../src/ir/ssa";
import { solveIfds } from "../../../../src/solvers/ifds/ifds";
import { finish } from "../../../../src/solvers/work";
import { compile } from "../../../support/compile";
import { dynamicCalls, targets } from "./support";

const CLASSES = `
class Animal = { fun speak() = return 0; }
class Cat <: Animal = { fun speak() = return 1; }
class Dog <: Animal = { fun speak() = return 2; }
class Cow <: Animal = { fun speak() = return 3; }
class Kitten <: Cat = { }
fun stray() = return [new Cat(), new Dog(), new Cow()][0];`;

/** Solves the problem with some of its parts replaced, to show what those parts are good for. */
function solve(text, replace = (_problem) => ({})) {
  const { program } = compile("teal", CLASSES + text);
  const whole = new TypeProblem(program);
  const problem = Object.assign(Object.create(whole), replace(whole));
  const solution = finish(solveIfds(problem, problem.seeds(entryRoots(program))));
  const { caller, node } = dynamicCalls(program).at(-1);
  const callees = solution.calleesAt(caller, node).map(({ id }) => id);
  return { steps: solution.steps, targets: callees.sort().join(" ") };
}

describe("variable type analysis", () => {
  it("follows assignments in order, and returns to the right caller", () => {
    const text = `${CLASSES} fun same(x) = return x;
      fun main() = { var a := same(new Cat()); a.speak(); a := same(new Dog()); a.speak(); }`;
    assert.deepEqual(targets("vta", "teal", text), ["Cat.speak", "Dog.speak"]);
  });

  it("takes a field to hold whatever live class its annotation allows", () => {
    const text = `${CLASSES} type Home(cat : Cat, guest);
      fun main() = { var h := new Home(new Kitten(), new Dog());
        var cat := h.cat; cat.speak(); h.guest.speak(); }`;
    assert.deepEqual(targets("vta", "teal", text), ["Cat.speak", "Cat.speak Dog.speak"]);
  });

  it("takes results only from the methods that a receiver dispatches to", () => {
    const text = `${CLASSES}
      class Cats = { fun make() = return new Cat(); } class Dogs = { fun make() = return new Dog(); }
      fun main() = { new Dogs().make(); new Cats().make().speak(); }`;
    assert.equal(targets("vta", "teal", text).at(-1), "Cat.speak");
  });

  it("keeps a class that has both types of a cast", () => {
    const text = `${CLASSES} class Pet = { } class Puppy <: Dog, Pet = { }
      fun main() = { stray(); var a := [new Puppy()][0]; (a : Animal); (a : Pet); a.speak(); }`;
    assert.deepEqual(targets("vta", "teal", text), ["Dog.speak"]);
  });

  it("needs the caller's fact in the return flow to learn from a callee's cast", () => {
    const text = `fun ensureCat(y) = { var z := y; (z : Cat); }
      fun main() = { var x := stray(); ensureCat(x); x.speak(); }`;
    const withoutCallerFact = (problem) => ({
      returnVal: (call, fact) => problem.returnVal(call, fact, problem.zero),
      callFlow: (_procedure, _node, fact) => [fact],
    });
    assert.equal(solve(text).targets, "Cat.speak");
    assert.equal(solve(text, withoutCallerFact).targets, "Cat.speak Cow.speak Dog.speak");
  });

  it("needs φ per edge to keep what a cast found out on one branch", () => {
    const text = `fun main(n) = { var x := stray();
      if n { (x : Cat); } else { x := new Dog(); } x.speak(); }`;
    // Facts meet first, and then a φ copies from all of its sources.
    const mergingFirst = (problem) => ({
      alongEdge(procedure, _from, to, fact) {
        const edges = ssaOf(procedure).cfg.predecessors[to];
        return [fact, ...edges.flatMap((from) => problem.alongEdge(procedure, from, to, fact))];
      },
    });
    assert.equal(solve(text).targets, "Cat.speak Dog.speak");
    assert.equal(solve(text, mergingFirst).targets, "Cat.speak Cow.speak Dog.speak");
  });

  const CHOICES = ["Cat", "Dog", "Cow"].map((name) => `if n { x := new ${name}(); }`).join(" ");
  const LONG_WAY = "print(0); ".repeat(40);

  it("saves work by subsumption", () => {
    const text = `fun main(x, n) = { x := stray(); ${LONG_WAY} ${CHOICES} ${LONG_WAY} x.speak(); }`;
    const without = solve(text, () => ({ subsumption: undefined }));
    assert.equal(solve(text).targets, without.targets);
    assert.ok(solve(text).steps + 3 * 40 <= without.steps);
  });

  it("needs the priority worklist for that when the general fact has the longer way", () => {
    const text = `fun late() = { ${LONG_WAY} return stray(); }
      fun main(n) = { var x; ${CHOICES} if n { x := late(); } ${LONG_WAY} x.speak(); }`;
    const without = solve(text, ({ subsumption }) => ({
      subsumption: { ...subsumption, estimate: () => 0 },
    }));
    assert.equal(solve(text).targets, without.targets);
    assert.ok(solve(text).steps + 3 * 40 <= without.steps);
  });
});
