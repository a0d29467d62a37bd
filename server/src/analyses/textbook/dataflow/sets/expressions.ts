// The nontrivial expressions of a procedure, for available and very busy expressions. They are
// found by value numbering, so `a+b` and `(a + b)` are one. An expression that calls, allocates or
// reads input may give another value each time, and is left out.

import type { Instruction, NodeId, Operand, Place, VariableId } from "../../../../ir/instructions";
import { mapOperands, operandsOf } from "../../../../ir/operands";
import type { Span } from "../../../../languages/span";
import { cached } from "../../../../solvers/collections";
import { sourceText } from "../../../results/source-names";
import type { Location } from "../memory/locations";
import type { Scope } from "../scope";
import { kill, type Change } from "./changes";

/** Equal expressions have equal numbers. */
export type Expression = number;

export class Expressions {
  /** The operator expressions, as they are first written. */
  readonly texts = new Map<Expression, string>();
  private readonly numbers = new Map<string, Expression>();
  private readonly computed = new Map<NodeId, Expression>();
  private readonly inTemporary = new Map<VariableId, Expression>();
  /** The expressions that have a location, or another expression, as a direct part. */
  private readonly users = new Map<Location | Expression, Set<Expression>>();
  /** What may read a location without naming it, such as `*p` or `a[i]`. */
  private readonly aliases = new Map<Location, Set<string>>();

  constructor(private readonly scope: Scope) {
    scope.procedure.instructions.forEach((instruction, node) => this.add(instruction, node));
  }

  computedAt(node: NodeId): Expression[] {
    const expression = this.computed.get(node);
    return expression === undefined ? [] : [expression];
  }

  /** Removes the expressions that may have another value after the instruction. */
  killedAt(node: NodeId): Change<Expression> {
    const { mayWrite } = this.scope.accessAt(node);
    const changed = new Set(mayWrite.flatMap((location) => [...(this.users.get(location) ?? [])]));
    for (const part of changed) {
      for (const whole of this.users.get(part) ?? []) changed.add(whole);
    }
    const aliases = mayWrite.flatMap((location) => [...(this.aliases.get(location) ?? [])]);
    return kill([...this.scope.namesOf(mayWrite), ...aliases], [...changed]);
  }

  private add(instruction: Instruction, node: NodeId): void {
    const source = this.scope.sourceMap.instructions[node];
    if (!("target" in instruction) || !isPure(instruction) || source.synthetic) return;
    const temporaries = operandsOf(instruction).flatMap(
      (operand) => this.temporaryIn(operand) ?? [],
    );
    const parts = temporaries.flatMap((temporary) => this.inTemporary.get(temporary) ?? []);
    const isBroken = operandsOf(instruction).some(({ kind }) => kind === "unknown");
    if (parts.length < temporaries.length || isBroken) return;

    const key = this.keyOf(instruction);
    const expression = this.numbers.get(key) ?? this.numbers.size;
    this.numbers.set(key, expression);
    this.inTemporary.set(instruction.target, expression);
    // Filling a temporary changes no expression: `parts` has what it stands for.
    const reads = this.scope.accessAt(node).reads.filter(({ kind }) => kind !== "temporary");
    for (const part of [...parts, ...this.withAnyHeap(reads)]) {
      cached(this.users, part, () => new Set()).add(expression);
    }
    if (instruction.kind === "load") this.addAlias(instruction.place, source.span);

    if (instruction.kind !== "binary" && instruction.kind !== "not") return;
    this.computed.set(node, expression);
    if (!this.texts.has(expression)) {
      this.texts.set(expression, sourceText(this.scope.placed, source.span));
    }
  }

  private addAlias(place: Place, span: Span): void {
    if (place.kind === "local" || place.kind === "global") return;
    const { effects, procedure, placed } = this.scope;
    for (const location of this.withAnyHeap(
      effects.aliases.denotedBy(procedure, place).locations,
    )) {
      cached(this.aliases, location, () => new Set()).add(sourceText(placed, span));
    }
  }

  private withAnyHeap(reads: readonly Location[]): readonly Location[] {
    const readsHeap = reads.some(({ kind }) => kind === "heap");
    return readsHeap ? [...reads, this.scope.locations.anyHeap] : reads;
  }

  /** The instruction without its target, and with each temporary replaced by what it holds. */
  private keyOf(instruction: Instruction): string {
    const numbered = mapOperands(instruction, (operand) => {
      const temporary = this.temporaryIn(operand);
      if (temporary === undefined) return operand;
      return { kind: "variable", variable: -1 - this.inTemporary.get(temporary)! };
    });
    return JSON.stringify({ ...numbered, target: undefined }, (_, value: unknown) =>
      typeof value === "bigint" ? `${value}` : value,
    );
  }

  private temporaryIn(operand: Operand): VariableId | undefined {
    if (operand.kind !== "variable") return undefined;
    const { kind } = this.scope.procedure.variables[operand.variable];
    return kind === "temporary" ? operand.variable : undefined;
  }
}

function isPure(instruction: Instruction): boolean {
  if (instruction.kind === "builtin")
    return !["input", "read", "time", "output", "print"].includes(instruction.name);
  return ["binary", "not", "load", "select", "address"].includes(instruction.kind);
}
