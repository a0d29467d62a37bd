// Names for cells in constraints. The book's programs have unique variables and no temporaries, so a
// variable goes by its bare name where it can, and a temporary by the expression that it holds.

import type { Instruction, NodeId, VariableId } from "../../../../ir/instructions";
import { targetOf } from "../../../../ir/operands";
import type { Procedure } from "../../../../ir/program";
import type { Compilation } from "../../../../languages/compilation";
import { cached } from "../../../../solvers/collections";
import { positionText, siteName, sourceText } from "../../../results/source-names";
import { pathText, type Cell, type Location } from "../locations";

/** Cells get the same name only if they hold the same, or one merely hands on to the other. */
export class CellNames {
  private readonly variables = new Map<Procedure, Map<VariableId, string>>();
  private readonly definitions = new Map<Procedure, Map<VariableId | undefined, NodeId>>();
  private readonly expressions = new Set<string>();
  /** How many procedures, or the program itself, have something of each name. */
  private readonly owners = new Map<string, number>();

  constructor(private readonly compilation: Compilation) {
    const { procedures, globals } = compilation.program;
    const scopes = [
      [...procedures.values(), ...globals.values()],
      ...Array.from(procedures.values(), ({ variables }) => variables),
    ];
    for (const scope of scopes) {
      for (const name of new Set(scope.map((one) => one.name)))
        this.owners.set(name, (this.owners.get(name) ?? 0) + 1);
    }
  }

  of({ cell, path }: Location): string {
    return this.ofCell(cell) + pathText(path);
  }

  private ofCell(cell: Cell): string {
    switch (cell.kind) {
      case "variable":
        return this.variable(cell.procedure, cell.variable);
      case "global":
        return this.compilation.program.globals.get(cell.global)?.name ?? cell.global;
      case "site":
        return siteName(this.compilation, cell.procedure.id, cell.node);
      case "function":
        return cell.procedure.name;
      case "argument": {
        const parameter = cell.procedure.parameters.at(cell.position);
        if (parameter !== undefined) return this.variable(cell.procedure, parameter);
        return `argument ${cell.position + 1} of ${cell.procedure.name}`;
      }
      case "result": {
        const [only, ...others] = cell.procedure.instructions.filter(
          (one) => one.kind === "return",
        );
        if (only?.value.kind === "variable" && others.length === 0)
          return this.variable(cell.procedure, only.value.variable);
        return `result of ${cell.procedure.name}`;
      }
    }
  }

  private variable(procedure: Procedure, variable: VariableId): string {
    const known = cached(this.variables, procedure, () => new Map<VariableId, string>());
    return cached(known, variable, () =>
      procedure.variables[variable].kind === "temporary"
        ? this.temporary(procedure, variable)
        : this.declared(procedure, variable),
    );
  }

  private declared(procedure: Procedure, variable: VariableId): string {
    const placed = this.compilation.sourceOf(procedure.id);
    const declarations = placed.sourceMap.variables;
    const { name } = procedure.variables[variable];
    const first = declarations[procedure.variables.findIndex((one) => one.name === name)];
    const own = declarations[variable];
    const suffix = own && own.start !== first?.start ? `@${positionText(placed, own)}` : "";
    return (this.owners.get(name) === 1 ? name : `${procedure.name}.${name}`) + suffix;
  }

  private temporary(procedure: Procedure, variable: VariableId): string {
    const { instructions } = procedure;
    const node = cached(this.definitions, procedure, () => {
      return new Map(instructions.map((step, index) => [targetOf(step), index]));
    }).get(variable)!;
    const [definition, next] = [instructions[node], instructions[node + 1]];
    const isStored =
      next.kind === "store" && next.value.kind === "variable" && next.value.variable === variable;
    const moved =
      (definition.kind === "load" && this.wholeVariableIn(procedure, definition)) ||
      (isStored && this.wholeVariableIn(procedure, next));
    if (moved) return moved;

    const placed = this.compilation.sourceOf(procedure.id);
    const { span, synthetic } = placed.sourceMap.instructions[node];
    let name = (definition.kind === "address" && synthetic ? "&" : "") + sourceText(placed, span);
    if (this.expressions.has(name) || this.owners.has(name))
      name += `@${positionText(placed, span)}`;
    while (this.expressions.has(name)) name += "′";
    this.expressions.add(name);
    return name;
  }

  /** The variable in memory that a load reads or a store writes, unless it is only a field. */
  private wholeVariableIn(
    procedure: Procedure,
    { place }: Extract<Instruction, { kind: "load" | "store" }>,
  ): string | undefined {
    if (place.kind === "global") return this.ofCell(place);
    const isWhole = place.kind === "local" && place.path.length === 0;
    return isWhole ? this.variable(procedure, place.variable) : undefined;
  }
}
