// What the value analysis says of a variable at an instruction. The analysis keeps only the values
// that instructions read and write, so it is asked about a copy of the program in which a side
// branch reads what is wanted and then aborts. Nothing flows on from there, and as the analysis is
// incremental, little more than the one procedure is analysed again.

import { joinAll, NOTHING, ValueAnalysis, type Value } from "../analyses/values";
import type { Instruction, NodeId, Operand, Place, VariableId } from "../ir/instructions";
import type { GlobalId, Procedure, Program } from "../ir/program";
import type { Work } from "../solvers/work";
import { WorkLog } from "../solvers/work-log";
import type { Watch } from "./watches";

/** A way to get at a value. */
export type Probe =
  | { readonly kind: "variable"; readonly variable: VariableId }
  | { readonly kind: "global"; readonly global: GlobalId }
  | { readonly kind: "watch"; readonly watch: Watch }
  | { readonly kind: "pointee"; readonly of: Probe }
  | { readonly kind: "record-field" | "field"; readonly of: Probe; readonly field: string }
  | { readonly kind: "element"; readonly of: Probe; readonly index: number };

export class Predictions {
  private readonly analysis = new ValueAnalysis();

  constructor(private readonly program: Program) {}

  /** Just before the instruction, over all calling contexts, as in a hover. Ask one at a time. */
  *at(procedure: Procedure, node: NodeId, probes: readonly Probe[]): Work<Value[]> {
    const branch = new SideBranch(procedure, node);
    const nodes = probes.map((probe) => branch.read(probe));
    const procedures = new Map(this.program.procedures);
    for (const one of [branch.finish(), ...branch.watches]) procedures.set(one.id, one);

    const values = yield* this.analysis.analyze({ ...this.program, procedures }, new WorkLog());
    const contexts = values.contextsOf(procedure.id);
    return nodes.map((at) =>
      joinAll(contexts.map(({ activation }) => activation.steps[at]?.result ?? NOTHING)),
    );
  }
}

/** `if (unknown) { …reads…; abort }`, to be put before an instruction. */
class SideBranch {
  readonly watches: Procedure[] = [];
  private readonly reads: Instruction[] = [];
  private readonly results = new Map<Probe, Operand>();

  constructor(
    private readonly procedure: Procedure,
    private readonly node: NodeId,
  ) {}

  /** Gives the instruction whose result is the probe's value. */
  read(probe: Probe): NodeId {
    this.emit(probe);
    return this.node + this.reads.length;
  }

  finish(): Procedure {
    const { procedure, node, reads } = this;
    const added = reads.length + 3;
    const moved = (to: NodeId): NodeId => (to > node ? to + added : to);
    const old = procedure.instructions.map((one): Instruction => {
      if (one.kind === "jump") return { ...one, to: moved(one.to) };
      if (one.kind !== "branch") return one;
      return { ...one, whenTrue: moved(one.whenTrue), whenFalse: moved(one.whenFalse) };
    });
    const instructions = old.toSpliced(
      node,
      0,
      {
        kind: "branch",
        condition: { kind: "unknown" },
        whenTrue: node + 1,
        whenFalse: node + added - 1,
      },
      ...reads,
      { kind: "abort", code: { kind: "integer", value: 0n } },
      { kind: "skip" },
    );
    const temporaries = reads.map(
      () => ({ name: "", kind: "temporary", inMemory: false }) as const,
    );
    return { ...procedure, instructions, variables: [...procedure.variables, ...temporaries] };
  }

  private operandOf(probe: Probe): Operand {
    return this.results.get(probe) ?? this.emit(probe);
  }

  private emit(probe: Probe): Operand {
    const into = this.instructionFor(probe);
    const variable = this.procedure.variables.length + this.reads.length;
    this.reads.push(into(variable));
    const result: Operand = { kind: "variable", variable };
    this.results.set(probe, result);
    return result;
  }

  /** It emits what the instruction needs. */
  private instructionFor(probe: Probe): (target: VariableId) => Instruction {
    const load = (place: Place) => (target: VariableId) =>
      ({ kind: "load", target, place }) as const;
    switch (probe.kind) {
      case "variable": {
        const { variable } = probe;
        if (this.procedure.variables[variable].inMemory) {
          return load({ kind: "local", variable, path: [] });
        }
        return (target) => ({ kind: "copy", target, source: probe });
      }
      case "global":
        return load(probe);
      case "pointee":
        return load({ kind: "pointee", pointer: this.operandOf(probe.of), path: [] });
      case "field":
        return load({ kind: "field", object: this.operandOf(probe.of), field: probe.field });
      case "element": {
        const index: Operand = { kind: "integer", value: BigInt(probe.index) };
        return load({ kind: "element", array: this.operandOf(probe.of), index });
      }
      case "record-field": {
        const record = this.operandOf(probe.of);
        return (target) => ({ kind: "select", target, record, field: probe.field });
      }
      case "watch": {
        const { procedure, variables } = probe.watch;
        this.watches.push(procedure);
        const callee = { kind: "direct", procedure: procedure.id } as const;
        const actuals = variables.map((variable) => this.emit({ kind: "variable", variable }));
        return (target) => ({ kind: "call", target, callee, arguments: actuals });
      }
    }
  }
}
