import assert from "node:assert/strict";
import { check, subjectOf } from "../textbook/dataflow/check";

describe("the editor's flows, statement by statement", () => {
  it("speak of a variable, and of cells by its name, only while it exists", () =>
    check(
      "nullness",
      `type Job(next);
      fun main(n) = {
        var first := null;             // before {}
        var last := null;              // after {first, last}
        while n > 0 {                  // before {first, last}
          var spare := null;           // after {first, last, spare}
          var job := new Job(spare);   // after {first, job.next, last, spare}
          last := job;                 // after {first, job.next, spare}
          n := n - 1;
        }
        print(last);                   // before {first, last}
        return first;
      }`,
    ));

  it("pause all through the supergraph of a long function", () => {
    const body = "if (input) { p = null; } else { p = alloc 1; }\n".repeat(30);
    const { flows } = subjectOf(`main() { var p; ${body} return *p; }`);
    assert.ok([...flows.supergraphOf("main", "null")].length > 90);
  });
});
