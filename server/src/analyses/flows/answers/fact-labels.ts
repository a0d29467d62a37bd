// Spells one context's facts as the source would, naming each cell after a way to reach it.

import type { NodeId, VariableId } from "../../../ir/instructions";
import { targetOf } from "../../../ir/operands";
import type { Program } from "../../../ir/program";
import {
  cellOf,
  classOf,
  forEachLeaf,
  isArray,
  oldName,
  originOf,
  type Activation,
  type Cell,
  type Value,
} from "../../values";
import { RESULT, ZERO, nameCell, type Fact } from "../shared/facts";
import { ZERO_LABEL, type FactLabel } from "../flows";

export class FactLabels {
  /** For each cell that has no name, an expression that points to it. */
  private readonly pointers = new Map<Cell, string>();
  private readonly reassigned = new Map<VariableId, Set<NodeId>>();

  constructor(
    private readonly program: Program,
    private readonly activation: Activation,
  ) {
    const { procedure, input, ssa, steps, exported } = activation;
    procedure.parameters.forEach((name, index) =>
      this.nameTargets(nameCell(name), input.parameters[index]),
    );
    for (const [cell, { content }] of input.memory) {
      if (originOf(cell).kind === "global") this.nameTargets(cell, content);
    }
    for (const cell of this.pointers.keys())
      this.nameTargets(cell, input.memory.get(cell)?.content);
    steps.forEach((step, node) => {
      const instruction = ssa.instructions[node];
      const target = targetOf(instruction);
      if (target !== undefined && this.variableName(target))
        this.nameTargets(nameCell(target), step?.result);
      if (
        instruction.kind === "store" &&
        step?.access?.strong &&
        !("pointer" in instruction.place)
      ) {
        const [location] = step.access.locations;
        if (location === cellOf(location)) this.nameTargets(location, step.result);
      }
    });
    for (const [own, out] of exported) this.pointers.set(out, this.pointerTo(own));
  }

  at(node: NodeId, fact: Fact): FactLabel {
    if (fact === ZERO) return { text: ZERO_LABEL, temporary: false };
    const { name, token } = fact;
    const isStale = name !== undefined && fact.asPassed && this.isReassigned(name, node);
    const temporary = isStale || (name !== undefined && !this.variableName(name));
    const holder = this.spell(fact.cell, fact.path) + (isStale ? " as passed" : "");
    if (token === "address") return { text: `${holder} = &(a caller's local)`, temporary };
    if (token === "dangling") return { text: `${holder} = &(a dead local)`, temporary };
    if (typeof token !== "number") return { text: holder, temporary };
    return { text: `${holder} = &${this.activation.procedure.variables[token].name}`, temporary };
  }

  private spell(cell: Cell, path: readonly string[]): string {
    const fields = path.map((field) => `.${field}`).join("");
    if (cell === RESULT) return `result${fields}`;
    if (cell.startsWith("n")) {
      const name = parseInt(cell.slice(1));
      return (this.variableName(name) || `t${name}`) + fields;
    }
    const origin = originOf(cell);
    if (origin.kind === "global")
      return this.program.globals.get(origin.global)?.name ?? origin.global;
    if (origin.kind === "variable")
      return this.activation.procedure.variables[origin.variable].name + fields;

    const pointer = this.pointerTo(cell);
    if (isArray(cell)) return `${pointer}[${path.join()}]`;
    if (classOf(cell) !== undefined) return pointer + fields;
    return fields ? `(*${pointer})${fields}` : `*${pointer}`;
  }

  private pointerTo(cell: Cell): string {
    const origin = originOf(cell);
    return this.pointers.get(oldName(cell)) ?? ("node" in origin ? `cell${origin.node}` : "cell");
  }

  private nameTargets(holder: Cell, value: Value | undefined): void {
    if (!value) return;
    forEachLeaf(value, ({ targets }, path) => {
      for (const cell of targets.map((target) => oldName(cellOf(target)))) {
        if (!this.pointers.has(cell)) this.pointers.set(cell, this.spell(holder, path));
      }
    });
  }

  private variableName(name: VariableId): string {
    const { procedure, ssa } = this.activation;
    return procedure.variables[ssa.names[name].variable].name;
  }

  /** Whether a parameter has a later value than its first one before a node. */
  private isReassigned(parameter: VariableId, node: NodeId): boolean {
    let nodes = this.reassigned.get(parameter);
    if (!nodes) {
      const { names, dominators } = this.activation.ssa;
      const later = names.filter(
        ({ variable, definedBy }) => variable === parameter && definedBy !== "entry",
      );
      nodes = new Set(
        later.flatMap((name) =>
          name.definedBy === "phi" ? [name.node] : dominators.children[name.node],
        ),
      );
      for (const above of nodes) for (const below of dominators.children[above]) nodes.add(below);
      this.reassigned.set(parameter, nodes);
    }
    return nodes.has(node);
  }
}
