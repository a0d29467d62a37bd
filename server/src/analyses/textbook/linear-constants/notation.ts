// The equations of linear constant propagation: the problem's own edge functions, composed along the
// instructions of each statement.

import type { NodeId } from "../../../ir/instructions";
import type { Procedure } from "../../../ir/program";
import type { IdeEdge } from "../../../solvers/ifds/ide";
import { instantly } from "../../../solvers/work";
import { enclosed, type Formula, type Notation } from "../dataflow/equations";
import { linearFunctions, type LinearFunction } from "./edge-functions";
import { nodeBefore, RESULT, ZERO, type Fact, type LinearConstantsProblem } from "./problem";

/** `fact` gets a value by applying `transform` to the one that `source` names. */
interface Flow extends IdeEdge<Fact, LinearFunction> {
  readonly source: string;
}

/** `names` has the facts that the source has names for. */
export function linearNotation(
  problem: LinearConstantsProblem,
  procedure: Procedure,
  names: ReadonlyMap<Fact, string>,
): Notation {
  const nameOf = (fact: Fact): string | undefined => (fact === RESULT ? "result" : names.get(fact));
  const start = (fact: Fact, source: string): Flow => ({
    fact,
    source,
    transform: linearFunctions.identity,
  });

  function across(nodes: readonly NodeId[], state: Formula): Formula {
    const own = (fact: Fact): string => `${enclosed(state)}(${nameOf(fact) ?? "a temporary"})`;
    const known = new Set([...procedure.variables.keys(), ...names.keys()]);
    let flows = Array.from(known, (fact) => start(fact, own(fact)));
    const besides: string[] = [];
    for (const node of nodes.map(nodeBefore)) {
      const before = [start(ZERO, ""), ...flows];
      const isCall = problem.isCall(procedure, node);
      flows = follow(before, (fact) =>
        isCall ? problem.callFlow(procedure, node, fact) : problem.flow(procedure, node, fact),
      );
      for (const callee of problem.callees(procedure, node, ZERO)) {
        const call = { caller: procedure, node, callee };
        for (const passed of follow(before, (fact) => problem.passArgs(call, fact))) {
          const name =
            typeof passed.fact === "number"
              ? callee.variables[passed.fact].name
              : nameOf(passed.fact);
          besides.push(`⟦entry of ${callee.name}⟧(${name}) ⊒ ${written(passed)}`);
        }
        const atExit = [RESULT, ...names.keys()].map((fact) =>
          start(fact, `⟦exit of ${callee.name}⟧(${nameOf(fact)})`),
        );
        flows.push(...follow(atExit, (fact) => problem.returnVal(call, fact)));
      }
    }

    const updates = [...names.keys(), RESULT].flatMap((fact) => {
      const values = flows.filter((flow) => flow.fact === fact).map(written);
      const value = [...new Set(values.includes("⊤") ? ["⊤"] : values)].join(" ⊔ ");
      return value === "" || value === own(fact) ? [] : `${nameOf(fact)} ↦ ${value}`;
    });
    return {
      ...(updates.length === 0 ? state : { text: `${enclosed(state)}[${updates.join(", ")}]` }),
      besides,
    };
  }

  return {
    direction: "forward",
    join: "⊔",
    boundary: { text: `⟦entry of ${procedure.name}⟧` },
    acrossNode: (node, state) => instantly(across(node.instructions, state)),
    alongEdge: (_from, edge, state) => instantly(across(edge.instructions, state)),
  };
}

function follow(
  flows: readonly Flow[],
  edgesFrom: (fact: Fact) => readonly IdeEdge<Fact, LinearFunction>[],
): Flow[] {
  return flows.flatMap(({ fact, source, transform }) =>
    edgesFrom(fact).map((edge) => ({
      fact: edge.fact,
      source,
      transform: linearFunctions.compose(transform, edge.transform),
    })),
  );
}

/** Only a join makes a function that is neither a line nor ⊤, and there is none within a statement. */
function written({ source, transform }: Flow): string {
  if (transform.kind !== "line") return "⊤";
  const { slope, offset } = transform;
  if (slope === 0n) return `${offset}`;
  const product = slope === 1n ? source : `${slope}·${source}`;
  if (offset === 0n) return product;
  return offset > 0n ? `${product} + ${offset}` : `${product} - ${-offset}`;
}
