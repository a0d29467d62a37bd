// The interprocedural control flow graph (Møller and Schwartzbach, section 7.1). A statement is
// both the call node and the after-call node of its calls, whose targets are Andersen's.

import type { ProcedureId } from "../../../ir/program";
import type { Compilation } from "../../../languages/compilation";
import { cached } from "../../../solvers/collections";
import type { Work } from "../../../solvers/work";
import type { NamedAnalysis } from "../../analysis";
import { combined, type Drawing, type DrawnEdge } from "../../results/drawing";
import { Aliases } from "../dataflow/memory/aliases";
import { statementGraphOf, type StatementGraph } from "../dataflow/statement-graph";
import { drawCfg, drawEach, statementNodeId } from "./cfg";

export const icfg: NamedAnalysis = {
  name: "icfg",
  summary: "The control flow graphs, joined by call and return edges",
  yields: ["graph"],
  *run({ compilation }) {
    const aliases = yield* Aliases.of(compilation.program);
    return { graph: (procedures) => drawIcfg(compilation, aliases, new Set(procedures)) };
  },
};

/** The chosen procedures, with those that they call and those that call them. */
function* drawIcfg(
  compilation: Compilation,
  aliases: Aliases,
  chosen: Set<ProcedureId>,
): Work<Drawing> {
  const shown = new Set(chosen);
  for (const caller of compilation.program.procedures.values()) {
    for (const callee of aliases.calleesOf(caller)) {
      if (chosen.has(caller.id) || chosen.has(callee.id)) shown.add(caller.id).add(callee.id);
    }
  }
  const graphs = new Map<ProcedureId, StatementGraph>();
  const graphOf = (id: ProcedureId): StatementGraph =>
    cached(graphs, id, () => statementGraphOf(compilation.sourceOf(id)));

  const callEdges = (id: ProcedureId): DrawnEdge[] =>
    graphOf(id).nodes.flatMap(({ instructions }, index) => {
      const caller = compilation.sourceOf(id).procedure;
      const site = statementNodeId(id, index);
      const callees = new Set(instructions.flatMap((node) => aliases.targetsAt(caller, node)));
      return [...callees]
        .filter((callee) => shown.has(callee.id))
        .flatMap((callee): DrawnEdge[] => [
          { from: site, to: statementNodeId(callee.id, graphOf(callee.id).entry), kind: "call" },
          { from: statementNodeId(callee.id, graphOf(callee.id).exit), to: site, kind: "return" },
        ]);
    });

  const cfgs = yield* drawEach(compilation, shown, (one) =>
    drawCfg(one, graphOf(one.procedure.id)),
  );
  return combined([cfgs, { nodes: [], edges: [...shown].flatMap(callEdges) }]);
}
