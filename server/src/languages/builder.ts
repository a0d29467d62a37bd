// Collects a procedure's instructions and their positions side by side, for either lowering.

import type { Instruction, NodeId, Operand, VariableId } from "../ir/instructions";
import { operandsOf } from "../ir/operands";
import type { Procedure, Variable } from "../ir/program";
import type { LoweredProcedure } from "./compilation";
import type { InstructionSource, StatementSource } from "./source-map";
import type { Span } from "./span";

export type Header = Omit<Procedure, "variables" | "instructions">;

/** The builder adds the operands' spans and the statement. */
export type Source = Omit<InstructionSource, "operands" | "readBefore" | "statement">;

const TEMPORARY: Variable = { name: "", kind: "temporary", inMemory: false };

export class ProcedureBuilder {
  private readonly variables: Variable[] = [];
  private readonly declarations: (Span | undefined)[] = [];
  private readonly instructions: Instruction[] = [];
  private readonly sources: InstructionSource[] = [];
  private readonly statements: StatementSource[] = [];
  private readonly origins = new Map<Operand, { span: Span; before: NodeId }>();
  private readonly markerSource: InstructionSource;
  private statement: number | undefined;

  constructor(
    private readonly name: Span,
    private readonly span: Span,
  ) {
    this.markerSource = instructionSource({ span: name, synthetic: true }, []);
    this.marker({ kind: "entry" });
  }

  declare(variable: Variable, declaration?: Span): VariableId {
    this.declarations.push(declaration);
    return this.variables.push(variable) - 1;
  }

  temporary(): VariableId {
    return this.declare(TEMPORARY);
  }

  /** Remembers which expression a new operand stands for, and when that is read. */
  located(operand: Operand, span: Span): Operand {
    // Operands are told apart by identity, and the lowerings share one object for the unknown.
    const own: Operand = operand.kind === "unknown" ? { kind: "unknown" } : operand;
    this.origins.set(own, { span, before: this.instructions.length });
    return own;
  }

  emit(instruction: Instruction, source: Source): NodeId {
    const node = this.instructions.length;
    const read = operandsOf(instruction);
    let readBefore: NodeId[] | undefined;
    const operands = read.map((operand, index) => {
      const origin = this.origins.get(operand);
      if (origin && origin.before < node && this.isNamed(operand)) {
        readBefore ??= read.map(() => node);
        readBefore[index] = origin.before;
      }
      return origin?.span ?? source.span;
    });
    this.sources.push(instructionSource(source, operands, readBefore, this.statement));
    return this.instructions.push(instruction) - 1;
  }

  /** Emits an instruction into a new temporary, and gives that as an operand. */
  compute(make: (target: VariableId) => Instruction, source: Source): Operand {
    const variable = this.temporary();
    this.emit(make(variable), source);
    return this.located({ kind: "variable", variable }, source.span);
  }

  /** What `lower` emits belongs to this statement, which gets a `skip` if that is nothing. */
  inStatement(statement: StatementSource, lower: () => void): void {
    const first = this.instructions.length;
    this.statement = this.statements.push(statement) - 1;
    lower();
    if (this.instructions.length === first) this.emit({ kind: "skip" }, { span: statement.span });
    this.statement = undefined;
  }

  /** Call it inside the header's `inStatement`; the arms are outside that statement. */
  conditional(
    condition: Operand,
    source: Source,
    whenTrue: () => void,
    whenFalse?: () => void,
  ): void {
    const { statement } = this;
    const patchBranch = this.branch(condition, source);
    whenTrue();
    const jump = this.marker({ kind: "skip" });
    patchBranch(this.marker({ kind: "skip" }));
    whenFalse?.();
    this.instructions[jump] = { kind: "jump", to: this.marker({ kind: "skip" }) };
    // A hole branches in the middle of its statement.
    this.statement = statement;
  }

  /** Call it inside the header's `inStatement`; the body is outside that statement. */
  loop(condition: () => Operand, source: Source, body: () => void): void {
    const head = this.marker({ kind: "skip" });
    const patchBranch = this.branch(condition(), source);
    body();
    this.marker({ kind: "jump", to: head });
    patchBranch(this.marker({ kind: "skip" }));
  }

  finish(header: Header): LoweredProcedure {
    this.marker({ kind: "exit" });
    const { id, name, kind, owner, parameters, resultType, abstract, broken } = header;
    // An array that has grown keeps room to spare, and a copy has none.
    const [variables, instructions] = [this.variables.slice(), this.instructions.slice()];
    return {
      procedure: {
        id,
        name,
        kind,
        owner,
        parameters,
        variables,
        resultType,
        abstract,
        broken,
        instructions,
      },
      sourceMap: {
        name: this.name,
        span: this.span,
        instructions: this.sources.slice(),
        variables: this.declarations.slice(),
        statements: this.statements.slice(),
      },
    };
  }

  private isNamed(operand: Operand): boolean {
    return operand.kind === "variable" && this.variables[operand.variable].kind !== "temporary";
  }

  /** The false successor is not known yet: the result sets it. */
  private branch(condition: Operand, source: Source): (whenFalse: NodeId) => void {
    const whenTrue = this.instructions.length + 1;
    const node = this.emit({ kind: "branch", condition, whenTrue, whenFalse: whenTrue }, source);
    this.statement = undefined;
    return (whenFalse) => {
      this.instructions[node] = { kind: "branch", condition, whenTrue, whenFalse };
    };
  }

  private marker(instruction: Instruction): NodeId {
    this.sources.push(this.markerSource);
    return this.instructions.push(instruction) - 1;
  }
}

/** Spreading `source` would give each result a hidden class of its own, which is slow and large. */
function instructionSource(
  { span, assigned, callee, dereference, synthetic }: Source,
  operands: readonly Span[],
  readBefore?: readonly NodeId[],
  statement?: number,
): InstructionSource {
  return { span, operands, readBefore, assigned, callee, dereference, statement, synthetic };
}
