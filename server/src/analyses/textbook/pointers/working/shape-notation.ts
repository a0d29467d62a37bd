// The equations of shape analysis, written from the assignments that its transfer function carries out.

import type { NodeId } from "../../../../ir/instructions";
import type { Procedure } from "../../../../ir/program";
import { instantly } from "../../../../solvers/work";
import { applied, type Formula, type Notation } from "../../dataflow/equations";
import type { Access, Assignment } from "../assignments";
import { pathText, type Location } from "../locations";
import type { Surroundings } from "../surroundings";
import type { CellNames } from "./cell-names";

export function shapeNotation(
  surroundings: Surroundings,
  procedure: Procedure,
  names: CellNames,
): Notation {
  const normalizer = surroundings.solution.normalizerFor(procedure);
  const nameOf = ({ base, path }: Access): string => names.of(base) + pathText(path);
  const isTemporary = ({ cell }: Location): boolean =>
    cell.kind === "variable" && procedure.variables[cell.variable].kind === "temporary";

  function assigned(state: Formula, { to, from }: Assignment): Formula {
    const call = (name: string): Formula => ({
      text: `${name}(${state.text}, ${nameOf(to)}, ${nameOf(from!.access)})`,
    });
    if (to.indirect) return from ? call("store") : state;
    const isStrong = surroundings.isUnique(to.base.at(to.path));
    // A temporary is new, so there is nothing to remove.
    const cleared = isStrong && !isTemporary(to.base) ? applied(state, "↓", nameOf(to)) : state;
    if (!from) return to.base.cell.kind === "result" ? state : cleared;
    if (from.access.indirect) return call(from.takes === "contents" ? "load" : "address");
    if (from.takes === "address")
      return applied(cleared, "∪", `{(${nameOf(to)}, ${nameOf(from.access)})}`);
    return nameOf(to) === nameOf(from.access) ? state : call(isStrong ? "assign" : "add");
  }

  function across(nodes: readonly NodeId[], state: Formula): Formula {
    return nodes.reduce((before, node): Formula => {
      const instruction = procedure.instructions[node];
      if (instruction.kind !== "call")
        return normalizer.assignmentsAt(node).reduce(assigned, before);
      const target = names.of(
        surroundings.solution.locations.variable(procedure, instruction.target),
      );
      const callees = Array.from(
        surroundings.solution.calleesAt(procedure, node),
        ({ name }) => name,
      );
      return { text: `call(${before.text}, ${target}, {${callees.join(", ")}})` };
    }, state);
  }

  return {
    direction: "forward",
    join: "∪",
    boundary: {
      text: surroundings.startsTheRun(procedure)
        ? "{}"
        : "what callers may pass, by Andersen's analysis",
    },
    acrossNode: (node, state) => instantly(across(node.instructions, state)),
    alongEdge: (_from, edge, state) => instantly(across(edge.instructions, state)),
  };
}
