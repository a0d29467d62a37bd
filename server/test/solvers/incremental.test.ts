import assert from "node:assert/strict";
import * as fc from "fast-check";
import { stronglyConnectedComponents } from "../../src/solvers/graph";
import { Agenda } from "../../src/solvers/incremental/agenda";
import { DynamicComponents } from "../../src/solvers/incremental/components";
import type { Reader } from "../../src/solvers/incremental/modifiable";
import { Reachability } from "../../src/solvers/incremental/reachability";
import { Table } from "../../src/solvers/incremental/table";
import { Tally } from "../../src/solvers/incremental/tally";
import { finish } from "../../src/solvers/work";
import { WorkLog } from "../../src/solvers/work-log";

/** A spreadsheet in which each formula is the maximum of other cells. */
class Sheet {
  readonly cells = new Table<string, number>();
  private readonly agenda = new Agenda<string>();
  private redone: string[] = [];

  constructor(private readonly formulas: Record<string, string[]>) {
    for (const name of Object.keys(formulas)) this.agenda.add(name);
  }

  work() {
    return this.agenda.propagate(new WorkLog(), (name, reader) => this.redo(name, reader));
  }

  /** Gives the formulas that were computed. */
  update(): string[] {
    this.redone = [];
    finish(this.work());
    return this.redone.sort();
  }

  private *redo(name: string, reader: Reader) {
    const inputs = this.formulas[name].map((input) => this.cells.get(input, reader) ?? 0);
    yield;
    this.cells.set(name, Math.max(...inputs));
    this.redone.push(name);
  }
}

describe("change propagation", () => {
  function sheet(): Sheet {
    const made = new Sheet({ left: ["a", "b"], right: ["c"], top: ["left", "right"] });
    made.cells.assign(new Map(Object.entries({ a: 1, b: 5 })));
    made.update();
    return made;
  }

  it("redoes what read a change, and stops at an equal result", () => {
    const made = sheet();
    made.cells.set("a", 2);
    assert.deepEqual(made.update(), ["left"]);
    made.cells.set("a", 7);
    assert.deepEqual(made.update(), ["left", "top"]);
    assert.equal(made.cells.get("top"), 7);
    made.cells.set("a", 7);
    assert.deepEqual(made.update(), []);
  });

  it("hears of a key that was missing, and of one that goes", () => {
    const made = sheet();
    made.cells.set("c", 9);
    assert.deepEqual(made.update(), ["right", "top"]);
    made.cells.set("c", undefined);
    made.update();
    assert.equal(made.cells.get("top"), 5);
  });

  it("loses nothing when its work is dropped", () => {
    for (let pauses = 0; pauses < 5; pauses++) {
      const made = sheet();
      made.cells.set("a", 7);
      const work = made.work();
      for (let count = 0; count < pauses; count++) work.next();
      made.update();
      assert.equal(made.cells.get("top"), 7);
    }
  });
});

const NODES = 8;
const node = fc.nat(NODES - 1);
/** Each batch gives some nodes new successors. */
const batches = fc.array(fc.array(fc.tuple(node, fc.uniqueArray(node, { maxLength: 3 }))), {
  size: "medium",
});

describe("after any changes", () => {
  it("a tally is the union of its lists", async () => {
    const property = fc.property(batches, (all) => {
      const lists = new Map<number, number[]>();
      const tally = new Tally<number, number>();
      for (const [owner, items] of all.flat()) {
        lists.set(owner, items);
        tally.set(owner, items);
        assert.deepEqual(new Set(tally.items.keys()), new Set([...lists.values()].flat()));
      }
    });
    await fc.assert(property, { seed: 1, numRuns: 20 });
  });

  it("reference counts agree with a search", async () => {
    const property = fc.property(batches, (all) => {
      const edges = new Map<number, number[]>();
      const successorsOf = (from: number) => edges.get(from) ?? [];
      const reachability = new Reachability(successorsOf);
      const told = new Set<number>();
      reachability.retain(0);
      for (const batch of all) {
        for (const [from, successors] of batch) {
          edges.set(
            from,
            successors.filter((to) => to > from),
          );
          reachability.edgesChanged(from);
        }
        for (const one of reachability.settle()) {
          if (reachability.has(one)) told.add(one);
          else told.delete(one);
        }
        assert.deepEqual(told, new Set(stronglyConnectedComponents([0], successorsOf).flat()));
      }
    });
    await fc.assert(property, { seed: 1, numRuns: 50 });
  });

  it("the components are Tarjan's, and ranks fall between them", async () => {
    const property = fc.property(batches, (all) => {
      const edges = new Map<string, string[]>();
      const successorsOf = (from: string) => edges.get(from) ?? [];
      const graph = new DynamicComponents(successorsOf);
      for (const batch of all) {
        for (const [from, successors] of batch) edges.set(`${from}`, successors.map(String));
        for (const [from] of batch) graph.update(`${from}`);
        for (const members of stronglyConnectedComponents(edges.keys(), successorsOf)) {
          const isCycle = members.length > 1 || successorsOf(members[0]).includes(members[0]);
          for (const member of members) {
            assert.deepEqual(graph.cycles.get(member), isCycle ? members.toSorted() : undefined);
            const outside = successorsOf(member).filter((other) => !members.includes(other));
            assert.ok(outside.every((other) => graph.rankOf(other) < graph.rankOf(member)));
          }
        }
      }
    });
    await fc.assert(property, { seed: 1, numRuns: 100 });
  });

  it("ranks make room when many nodes come between two", () => {
    const edges = new Map([["top", ["bottom"]]]);
    const graph = new DynamicComponents((from) => edges.get(from) ?? []);
    graph.update("top");
    for (let index = 0; index < 100; index++) {
      edges.set(`link${index}`, edges.get("top")!);
      edges.set("top", [`link${index}`]);
      graph.update("top");
    }
    for (const [from, [to]] of edges) assert.ok(graph.rankOf(to) < graph.rankOf(from));
  });
});
