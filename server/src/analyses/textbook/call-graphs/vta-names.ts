// Which SSA names variable type analysis keeps facts about, and where.

import type { Instruction, NodeId, Operand, VariableId } from "../../../ir/instructions";
import { operandsOf } from "../../../ir/operands";
import type { Procedure } from "../../../ir/program";
import { ssaOf, type Ssa } from "../../../ir/ssa";
import { cached } from "../../../solvers/collections";

export class TrackedNames {
  readonly ssa: Ssa;
  private readonly origins: VariableId[] = [];
  /** By origin: the nodes at whose start its type matters. */
  private readonly uses = new Map<VariableId, NodeId[]>();
  private readonly liveRanges = new Map<VariableId, Set<NodeId>>();

  constructor(procedure: Procedure) {
    this.ssa = ssaOf(procedure);
    const { names, instructions, phis, cfg } = this.ssa;
    names.forEach(({ definedBy, node }, name) => {
      const copied = definedBy === "instruction" ? sourceOfCopy(instructions[node]) : undefined;
      this.origins.push(copied === undefined ? name : this.origins[copied]);
    });

    instructions.forEach((instruction, node) => {
      if (instruction.kind !== "call" && instruction.kind !== "return") return;
      for (const operand of operandsOf(instruction)) {
        if (operand.kind === "variable") this.addUse(operand.variable, node);
      }
    });
    phis.forEach((atNode, node) => {
      for (const { sources } of atNode) {
        sources.forEach((source, edge) => this.addUse(source, cfg.predecessors[node][edge]));
      }
    });
    // The caller wants to know what has become of its arguments.
    for (const parameter of procedure.parameters) this.addUse(parameter, cfg.exit);
  }

  /**
   * The name that this one is a copy of, or itself. Facts are about origins only, so that after
   * `z := y` a cast of `z` tells as much about `y`.
   */
  originOf(name: VariableId): VariableId {
    return this.origins[name];
  }

  refersTo(operand: Operand, origin: VariableId): boolean {
    return operand.kind === "variable" && this.origins[operand.variable] === origin;
  }

  /** Without this test, each temporary's facts would be carried to the end of the procedure. */
  isLive(origin: VariableId, node: NodeId): boolean {
    return cached(this.liveRanges, origin, () => this.liveRange(origin)).has(node);
  }

  private addUse(name: VariableId, node: NodeId): void {
    cached(this.uses, this.origins[name], (): NodeId[] => []).push(node);
  }

  /** Walks back from the uses to the one definition. A φ runs before its node starts. */
  private liveRange(origin: VariableId): Set<NodeId> {
    const definition = this.ssa.names[origin];
    const live = new Set(this.uses.get(origin));
    for (const node of live) {
      if (node === definition.node) continue;
      for (const previous of this.ssa.cfg.predecessors[node]) live.add(previous);
    }
    if (definition.definedBy === "instruction") live.delete(definition.node);
    return live;
  }
}

function sourceOfCopy(instruction: Instruction): VariableId | undefined {
  if (instruction.kind !== "copy" || instruction.source.kind !== "variable") return undefined;
  return instruction.source.variable;
}
