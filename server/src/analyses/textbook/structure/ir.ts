// The program in the forms that analyses are stated on: our three-address code, and the normalised
// source of the book (Møller and Schwartzbach, section 9.2).

import type { Callee, Instruction, Operand, Place, VariableId } from "../../../ir/instructions";
import type { Program } from "../../../ir/program";
import type { ListedLine, PlacedProcedure } from "../../../languages/compilation";
import { cached } from "../../../solvers/collections";
import { instantly } from "../../../solvers/work";
import type { NamedAnalysis } from "../../analysis";
import { fileSpan } from "../../results/source-names";

export const ir: NamedAnalysis = {
  name: "ir",
  summary: "The three-address code that is analysed and run",
  yields: ["listing"],
  run: ({ compilation }) =>
    instantly({
      listing: (id) => new Printer(compilation.program, compilation.sourceOf(id)).lines(),
    }),
};

export const normalized: NamedAnalysis = {
  name: "normalized",
  summary: "TIP with unique names, and one call or pointer operation in each statement",
  yields: ["listing"],
  run: ({ compilation }) =>
    instantly({
      listing: (id) => compilation.normalized?.(id) ?? [],
      notes: () =>
        compilation.normalized ? [] : ["Only TIP has a normalised form. For Teal, see ir."],
    }),
};

export function literalText(literal: Exclude<Operand, { kind: "variable" }>): string {
  switch (literal.kind) {
    case "integer":
      return `${literal.value}`;
    case "string":
      return JSON.stringify(literal.value);
    case "function":
      return literal.procedure;
    case "null":
      return "null";
    case "unknown":
      return "?";
  }
}

class Printer {
  private readonly names = new Map<VariableId, string>();
  private readonly uses = new Map<string, number>();

  constructor(
    private readonly program: Program,
    private readonly placed: PlacedProcedure,
  ) {}

  lines(): ListedLine[] {
    const { procedure, sourceMap } = this.placed;
    const parameters = procedure.parameters.map((one) => this.variable(one)).join(", ");
    const width = `${procedure.instructions.length - 1}`.length + 2;
    const body = procedure.instructions.map((instruction, node) => ({
      text: `${`${node}`.padStart(width)}  ${this.instruction(instruction)}`,
      source: fileSpan(this.placed, sourceMap.instructions[node].span),
    }));
    const source = fileSpan(this.placed, sourceMap.name);
    return [{ text: `${procedure.name}(${parameters}):`, source }, ...body];
  }

  private instruction(step: Instruction): string {
    if ("target" in step) {
      const value = this.computation(step);
      return `${this.variable(step.target)} = ${value}`;
    }
    switch (step.kind) {
      case "store":
        return `store ${this.place(step.place)} = ${this.operand(step.value)}`;
      case "check":
        return `check ${this.operand(step.value)} : ${step.type.text}`;
      case "assert":
        return `assert ${this.operand(step.condition)}`;
      case "abort":
        return `abort ${this.operand(step.code)}`;
      case "hole":
        return `hole(${this.list(step.mentions)})`;
      case "branch":
        return `if ${this.operand(step.condition)} goto ${step.whenTrue} else ${step.whenFalse}`;
      case "jump":
        return `goto ${step.to}`;
      case "return":
        return `return ${this.operand(step.value)}`;
      default:
        return step.kind;
    }
  }

  private computation(step: Extract<Instruction, { target: VariableId }>): string {
    switch (step.kind) {
      case "copy":
        return this.operand(step.source);
      case "binary":
        return `${this.operand(step.left)} ${step.operator} ${this.operand(step.right)}`;
      case "not":
        return `not ${this.operand(step.operand)}`;
      case "record":
        return `{${step.fields.map(({ name, value }) => `${name}: ${this.operand(value)}`).join(", ")}}`;
      case "select":
        return `${this.operand(step.record)}.${step.field}`;
      case "load":
        return `load ${this.place(step.place)}`;
      case "address":
        return `&${this.place(step.place)}`;
      case "alloc":
        return step.value ? `alloc ${this.operand(step.value)}` : "alloc";
      case "new-object":
        return `new ${this.program.classes.get(step.class)?.name ?? step.class}(${this.list(step.arguments)})`;
      case "new-array":
        return `new array[${step.element.text}](${this.operand(step.length)})`;
      case "array-literal":
        return `[${this.list(step.elements)}]`;
      case "loop-length":
        return `length ${this.operand(step.array)}`;
      case "call":
        return `call ${this.callee(step.callee)}(${this.list(step.arguments)})`;
      case "builtin":
        return `${step.name}(${this.list(step.arguments)})`;
      case "bad-call":
        return `fail ${JSON.stringify(step.message)}`;
    }
  }

  private callee(callee: Callee): string {
    if (callee.kind === "pointer") return `(${this.operand(callee.pointer)})`;
    if (callee.kind === "method") return `${this.operand(callee.receiver)}.${callee.name}`;
    return this.program.procedures.get(callee.procedure)?.name ?? callee.procedure;
  }

  private place(place: Place): string {
    switch (place.kind) {
      case "local":
        return [this.variable(place.variable), ...place.path].join(".");
      case "global":
        return this.program.globals.get(place.global)?.name ?? place.global;
      case "pointee": {
        const pointee = `*${this.operand(place.pointer)}`;
        return place.path.length === 0 ? pointee : [`(${pointee})`, ...place.path].join(".");
      }
      case "field":
        return `${this.operand(place.object)}.${place.field}`;
      case "element":
        return `${this.operand(place.array)}[${this.operand(place.index)}]`;
    }
  }

  private list(operands: readonly Operand[]): string {
    return operands.map((operand) => this.operand(operand)).join(", ");
  }

  private operand(operand: Operand): string {
    return operand.kind === "variable" ? this.variable(operand.variable) : literalText(operand);
  }

  /** Temporaries are `%1`, `%2`, and a second variable of one name is `x#2`. */
  private variable(variable: VariableId): string {
    return cached(this.names, variable, () => {
      const { name } = this.placed.procedure.variables[variable];
      const count = (this.uses.get(name) ?? 0) + 1;
      this.uses.set(name, count);
      if (name === "") return `%${count}`;
      return count === 1 ? name : `${name}#${count}`;
    });
  }
}
