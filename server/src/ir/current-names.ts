// Which SSA name each variable of the source goes by at an instruction. A variable that is dead at a
// join gets no φ-function there, and so has no one name afterwards.

import { cached } from "../solvers/collections";
import { reversePostorder } from "../solvers/graph";
import type { NodeId, VariableId } from "./instructions";
import type { Procedure } from "./program";
import { ssaOf } from "./ssa";

export type CurrentNames = ReadonlyMap<VariableId, VariableId>;

const found = new WeakMap<Procedure, readonly (CurrentNames | undefined)[]>();

export function currentNames(
  procedure: Procedure,
  node: NodeId,
  side: "before" | "after",
): CurrentNames {
  const before = cached(found, procedure, () => solve(procedure))[node] ?? new Map();
  return side === "before" ? before : across(procedure, node, before);
}

/** A forward must-analysis. It gives the names before each instruction, and after its φ-functions. */
function solve(procedure: Procedure): (CurrentNames | undefined)[] {
  const { cfg, phis, names } = ssaOf(procedure);
  const before: (CurrentNames | undefined)[] = [];
  before[cfg.entry] = new Map(procedure.parameters.map((parameter) => [parameter, parameter]));
  const order = reversePostorder(cfg, [cfg.entry]);

  for (let changed = true; changed;) {
    changed = false;
    for (const node of order) {
      const after = across(procedure, node, before[node] ?? new Map());
      for (const next of cfg.successors[node]) {
        const joined = phis[next].map(({ target }) => [names[target].variable, target] as const);
        const arriving = joined.length === 0 ? after : new Map([...after, ...joined]);
        const old = before[next];
        const agreed =
          old && [...old].filter(([variable, name]) => arriving.get(variable) === name);
        if (old && agreed?.length === old.size) continue;
        before[next] = agreed ? new Map(agreed) : arriving;
        changed = true;
      }
    }
  }
  return before;
}

function across(procedure: Procedure, node: NodeId, before: CurrentNames): CurrentNames {
  const { instructions, names } = ssaOf(procedure);
  const step = instructions[node];
  if (!("target" in step)) return before;
  const { variable } = names[step.target];
  return procedure.variables[variable].name === ""
    ? before
    : new Map(before).set(variable, step.target);
}
