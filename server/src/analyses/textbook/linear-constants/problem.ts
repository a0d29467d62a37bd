// Linear constant propagation as an IDE problem (Sagiv, Reps and Horwitz). It follows assignments
// `x = a * y + b` through variables, globals, arguments and results. Anything else, such as the sum
// of two variables or a load through a pointer, gives ⊤.

import { buildCfg } from "../../../ir/cfg";
import type { Binary, Instruction, NodeId, Operand, VariableId } from "../../../ir/instructions";
import { actualsOf } from "../../../ir/operands";
import type { Procedure, Program } from "../../../ir/program";
import { expiringTemporaries } from "../../../ir/temporaries";
import { cached } from "../../../solvers/collections";
import type { IdeEdge, IdeProblem, IdeSeed } from "../../../solvers/ifds/ide";
import { forward, type Call, type Flowgraph } from "../../../solvers/ifds/problem";
import { flat } from "../../../solvers/lattices";
import { directTarget, type CallGraph } from "../call-graphs/call-targets";
import { line, linearFunctions, TOP, type Constant, type LinearFunction } from "./edge-functions";

/** A variable of the procedure at hand, a global's id, or one of the two below. */
export type Fact = VariableId | string;

export const ZERO: Fact = -1;
export const RESULT: Fact = -2;

type Edge = IdeEdge<Fact, LinearFunction>;

/** `slope · source + offset`. A constant has the source zero. */
interface LinearTerm {
  readonly source: Fact;
  readonly slope: bigint;
  readonly offset: bigint;
}

/** Each instruction has two nodes, so that there is a value just after it and before any join. */
export const nodeBefore = (instruction: NodeId): number => 2 * instruction;
export const nodeAfter = (instruction: NodeId): number => 2 * instruction + 1;

export class LinearConstantsProblem implements IdeProblem<
  Procedure,
  Fact,
  Constant,
  LinearFunction
> {
  readonly zero = ZERO;
  readonly zeroValue: Constant = "⊤";
  readonly values = flat<bigint>();
  readonly functions = linearFunctions;
  private readonly graphs = new Map<Procedure, Flowgraph>();
  private readonly expiring = new Map<Procedure, VariableId[][]>();
  private readonly targets = new Map<Instruction, Procedure[]>();

  constructor(
    private readonly program: Program,
    private readonly callGraph: CallGraph,
  ) {}

  /** Nothing is known about a root's arguments, and globals start as null. */
  seeds(roots: readonly Procedure[]): IdeSeed<Procedure, Fact, Constant>[] {
    return roots.flatMap((procedure) => {
      const facts = [ZERO, ...procedure.parameters, ...this.program.globals.keys()];
      return facts.map((fact) => ({ procedure, fact, value: "⊤" as const }));
    });
  }

  graphOf(procedure: Procedure): Flowgraph {
    return cached(this.graphs, procedure, () => {
      const { entry, exit, successors } = buildCfg(procedure.instructions);
      const split = successors.flatMap((nexts, node) => [[nodeAfter(node)], nexts.map(nodeBefore)]);
      return forward({ entry: nodeBefore(entry), exit: nodeBefore(exit), successors: split });
    });
  }

  isCall(procedure: Procedure, node: number): boolean {
    return this.targetsAt(procedure, node).length > 0;
  }

  callees(procedure: Procedure, node: number, fact: Fact): readonly Procedure[] {
    return fact === ZERO ? this.targetsAt(procedure, node) : [];
  }

  flow(procedure: Procedure, node: number, fact: Fact): Edge[] {
    const instruction = instructionAt(procedure, node);
    if (!instruction) {
      const expiring = cached(this.expiring, procedure, () => expiringTemporaries(procedure));
      const expires = expiring[(node - 1) / 2].some((temporary) => temporary === fact);
      return expires ? [] : keep(fact);
    }
    if (instruction.kind === "entry" && fact === ZERO) {
      const locals = [...procedure.variables.keys()].filter(
        (variable) =>
          procedure.variables[variable].kind !== "temporary" &&
          !procedure.parameters.includes(variable),
      );
      return locals.map((local) => ({ fact: local, transform: TOP }));
    }
    const assigned = assignedBy(instruction);
    if (assigned === undefined) return keep(fact);
    return [
      ...(fact === assigned ? [] : keep(fact)),
      ...assign(assigned, termOf(instruction), fact),
    ];
  }

  passArgs({ caller, node, callee }: Call<Procedure>, fact: Fact): Edge[] {
    const call = instructionAt(caller, node);
    if (isGlobal(fact) || call?.kind !== "call") return keep(fact);
    const actuals = actualsOf(call);
    return callee.parameters.flatMap((parameter, index) =>
      assign(parameter, actuals[index] && termOfOperand(actuals[index]), fact),
    );
  }

  returnVal({ caller, node }: Call<Procedure>, fact: Fact): Edge[] {
    if (fact === RESULT) return keep(assignedBy(instructionAt(caller, node)!)!);
    return isGlobal(fact) ? keep(fact) : [];
  }

  /** Globals go through the callee. */
  callFlow(procedure: Procedure, node: number, fact: Fact): Edge[] {
    return isGlobal(fact) || fact === assignedBy(instructionAt(procedure, node)!) ? [] : keep(fact);
  }

  /** A call that has none counts as an instruction with an unknown result. */
  private targetsAt(procedure: Procedure, node: number): Procedure[] {
    const call = instructionAt(procedure, node);
    if (call?.kind !== "call") return [];
    return cached(this.targets, call, () => {
      if (call.callee.kind === "direct" && !directTarget(this.program, call)) return [];
      const ids = this.callGraph.targetsAt(procedure.id, node / 2);
      return ids.flatMap((id) => this.program.procedures.get(id) ?? []);
    });
  }
}

/** The instruction that follows a node, if the node is one of `nodeBefore`. */
function instructionAt(procedure: Procedure, node: number): Instruction | undefined {
  return node % 2 === 0 ? procedure.instructions[node / 2] : undefined;
}

function isGlobal(fact: Fact): boolean {
  return typeof fact === "string";
}

function keep(fact: Fact): Edge[] {
  return fact === ZERO ? [] : [{ fact, transform: linearFunctions.identity }];
}

/** The edge from `fact` that `target = term` has, if any. With no term, the target becomes ⊤. */
function assign(target: Fact, term: LinearTerm | undefined, fact: Fact): Edge[] {
  if (fact !== (term?.source ?? ZERO)) return [];
  return [{ fact: target, transform: term ? line(term.slope, term.offset) : TOP }];
}

function assignedBy(instruction: Instruction): Fact | undefined {
  if (instruction.kind === "return") return RESULT;
  if (instruction.kind === "store" && instruction.place.kind === "global")
    return instruction.place.global;
  return "target" in instruction ? instruction.target : undefined;
}

function termOf(instruction: Instruction): LinearTerm | undefined {
  switch (instruction.kind) {
    case "copy":
      return termOfOperand(instruction.source);
    case "return":
    case "store":
      return termOfOperand(instruction.value);
    case "load": {
      const { place } = instruction;
      return place.kind === "global" ? { source: place.global, slope: 1n, offset: 0n } : undefined;
    }
    case "binary":
      return termOfBinary(instruction);
    default:
      return undefined;
  }
}

function termOfOperand(operand: Operand): LinearTerm | undefined {
  if (operand.kind === "integer") return { source: ZERO, slope: 0n, offset: operand.value };
  if (operand.kind === "variable") return { source: operand.variable, slope: 1n, offset: 0n };
  return undefined;
}

function termOfBinary(binary: Binary): LinearTerm | undefined {
  const left = termOfOperand(binary.left);
  const right = termOfOperand(binary.right);
  if (!left || !right) return undefined;
  const hasConstant = left.source === ZERO || right.source === ZERO;
  if (!hasConstant && left.source !== right.source) return undefined;
  const source = left.source === ZERO ? right.source : left.source;
  switch (binary.operator) {
    case "+":
      return { source, slope: left.slope + right.slope, offset: left.offset + right.offset };
    case "-":
      return { source, slope: left.slope - right.slope, offset: left.offset - right.offset };
    case "*": {
      const slope = left.slope * right.offset + right.slope * left.offset;
      return hasConstant ? { source, slope, offset: left.offset * right.offset } : undefined;
    }
    default:
      return undefined;
  }
}
