import assert from "node:assert/strict";
import { finish } from "../../../src/solvers/work";
import { analyze } from "./check";

describe("the exploded supergraph", () => {
  const analyzed = () =>
    analyze(
      "tip",
      `
      next(node) { return (*node).link; }
      main() {
        var gone, list;
        gone = null;
        list = alloc {link: gone};
        gone = list;
        return (*next(list)).link == gone;
      }`,
    );

  it("has readable facts, which end when their variable is assigned", () => {
    const { facts } = finish(analyzed().flows.supergraphOf("main", "null"));
    const named = facts.map((labels) =>
      labels
        .filter((one) => !one.temporary)
        .map((one) => one.text)
        .sort()
        .join(" "),
    );
    assert.deepEqual([...new Set(named)], ["", "gone", "(*list).link gone", "(*list).link"]);
  });

  it("contains a finding's path, edge by edge", () => {
    const { flows } = analyzed();
    const [{ path, node }] = flows.faultsIn("main");
    const way = finish(flows.explodedPath(path, "null"));
    const edges = ["main", "next"].flatMap((id) => finish(flows.supergraphOf(id, "null")).edges);
    const known = new Set(edges.map(({ from, to }) => JSON.stringify([from, to])));
    way.slice(1).forEach((to, index) => assert.ok(known.has(JSON.stringify([way[index], to]))));
    assert.deepEqual([way[0].fact, way.at(-1).node], ["0", node]);
    assert.ok(way.some(({ procedure, fact }) => procedure === "next" && fact === "(*node).link"));
  });
});
