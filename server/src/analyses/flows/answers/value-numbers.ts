// Value numbering on demand (Alpern, Wegman and Zadeck 1988): which SSA names must hold the very same
// value, though it went through a record, a cell or a call on the way. With it, one null that
// reaches several aliases is one fault.

import type { Declarations } from "../../../ir/declarations";
import type { Call, Instruction, NodeId, Operand, Place } from "../../../ir/instructions";
import { operandsOf, placeOperands } from "../../../ir/operands";
import type { Procedure } from "../../../ir/program";
import { ssaOf, type Ssa } from "../../../ir/ssa";
import { append } from "../../../solvers/collections";
import type { Fault } from "../flows";

/** Past these, two values just count as different. */
const MOST_STEPS = 2000;
const DEEPEST = 24;

/** Leaves out each use of a null that an earlier use of the same value would have failed on. */
export function withoutRepeats(program: Declarations, faults: readonly Fault[]): Fault[] {
  const procedure = faults.length > 1 && program.procedures.get(faults[0].procedure);
  if (!procedure) return [...faults];
  const numbers = new ValueNumbers(program, procedure);
  const earlier = new Map<ValueNumber, Fault[]>();

  return faults.filter((fault) => {
    const { node, demand } = fault;
    if (demand.kind === "initialized" || demand.kind === "initialized-memory") return true;
    const value = numbers.ofOperand(node, demand.operand);
    const rivals = earlier.get(value) ?? [];
    const dominators = new Set(rivals.length > 0 ? numbers.dominatorsOf(node) : []);
    const covers = (first: Fault): boolean =>
      (first.demand.kind === "dereference" || first.demand.kind === demand.kind) &&
      dominators.has(first.node);
    if (rivals.some(covers)) return false;
    // Only some of a call's targets may insist on `nonnull`.
    if (demand.kind !== "nonnull") append(earlier, value, fault);
    return true;
  });
}

/** A value's number is the SSA name that it first had. A literal stands for itself. */
type ValueNumber = number | Operand;

class ValueNumbers {
  private readonly ssa: Ssa;
  private readonly known = new Map<number, ValueNumber>();
  private depth = 0;

  constructor(
    private readonly program: Declarations,
    procedure: Procedure,
    /** Shared with the callees that are looked into. */
    private readonly fuel = { left: MOST_STEPS },
  ) {
    this.ssa = ssaOf(procedure);
  }

  ofOperand(node: NodeId, index: number): ValueNumber {
    return this.of(operandsOf(this.ssa.instructions[node])[index]);
  }

  /** The strict ones, nearest first. */
  *dominatorsOf(node: NodeId): Iterable<NodeId> {
    const { parent } = this.ssa.dominators;
    for (let at = node; parent[at] >= 0 && parent[at] !== at; at = parent[at]) yield parent[at];
  }

  private of(operand: Operand): ValueNumber {
    if (operand.kind !== "variable") return operand;
    const name = operand.variable;
    const { definedBy, node } = this.ssa.names[name];
    const canLook = definedBy === "instruction" && this.depth < DEEPEST && this.fuel.left-- > 0;
    if (canLook && !this.known.has(name)) {
      this.depth++;
      const source = this.sourceOf(node);
      this.known.set(name, source ? this.of(source) : name);
      this.depth--;
    }
    return this.known.get(name) ?? name;
  }

  /** The operand whose value an instruction only passes on. */
  private sourceOf(node: NodeId): Operand | undefined {
    const instruction = this.ssa.instructions[node];
    switch (instruction.kind) {
      case "copy":
        return instruction.source;
      case "select":
        return this.fieldOf(instruction.record, instruction.field);
      case "call":
        return this.returnedArgument(instruction);
      case "load":
        return this.contentOf(instruction.place, node);
      default:
        return undefined;
    }
  }

  private definitionOf(operand: Operand): Instruction | undefined {
    const number = this.of(operand);
    const name = typeof number === "number" ? this.ssa.names[number] : undefined;
    return name?.definedBy === "instruction" ? this.ssa.instructions[name.node] : undefined;
  }

  private fieldOf(record: Operand, field: string): Operand | undefined {
    const made = this.definitionOf(record);
    if (made?.kind !== "record") return undefined;
    return made.fields.find(({ name }) => name === field)?.value;
  }

  private returnedArgument({ callee, arguments: actuals }: Call): Operand | undefined {
    const procedure = callee.kind === "direct" && this.program.procedures.get(callee.procedure);
    if (!procedure || procedure.broken) return undefined;
    const inner = new ValueNumbers(this.program, procedure, this.fuel);
    inner.depth = this.depth;
    const results = inner.ssa.instructions.flatMap((one) =>
      one.kind === "return" ? [inner.of(one.value)] : [],
    );
    const index = procedure.parameters.findIndex((parameter) => parameter === results[0]);
    return index >= 0 && new Set(results).size === 1 ? actuals[index] : undefined;
  }

  /** What the nearest instruction that must have run left in a place, if nothing can have changed it. */
  private contentOf(place: Place, load: NodeId): Operand | undefined {
    const between = new Set<NodeId>();
    let last = load;
    for (const dominator of this.dominatorsOf(load)) {
      // Going backward, all ways end at the dominator.
      const pending = [last];
      for (const node of pending) {
        for (const before of this.ssa.cfg.predecessors[node]) {
          if (before === dominator || between.has(before)) continue;
          if (this.mayWrite(this.ssa.instructions[before], place)) return undefined;
          between.add(before);
          pending.push(before);
        }
      }
      const instruction = this.ssa.instructions[dominator];
      const content = this.leftBy(instruction, place);
      if (content || this.mayWrite(instruction, place)) return content;
      last = dominator;
    }
    return undefined;
  }

  private leftBy(instruction: Instruction, place: Place): Operand | undefined {
    if (instruction.kind === "store" || instruction.kind === "load") {
      if (!this.isSame(instruction.place, place)) return undefined;
      if (instruction.kind === "store") return instruction.value;
      return { kind: "variable", variable: instruction.target };
    }
    const [base, index] = placeOperands(place);
    if (!base || this.definitionOf(base) !== instruction) return undefined;
    if (instruction.kind === "alloc" && place.kind === "pointee") {
      const part = (whole: Operand | undefined, field: string): Operand | undefined =>
        whole && this.fieldOf(whole, field);
      return place.path.reduce(part, instruction.value);
    }
    if (instruction.kind === "new-object" && place.kind === "field") {
      const fields = this.program.classes.get(instruction.class)?.fields ?? [];
      return instruction.arguments[fields.findIndex(({ name }) => name === place.field)];
    }
    const isListed = instruction.kind === "array-literal" && index?.kind === "integer";
    return isListed ? instruction.elements[Number(index.value)] : undefined;
  }

  private isSame(one: Place, other: Place): boolean {
    const [mine, theirs] = [one, other].map((place) =>
      placeOperands(place).map((operand) => {
        return operand.kind === "integer" ? operand.value : this.of(operand);
      }),
    );
    return nameOf(one) === nameOf(other) && mine.every((value, at) => value === theirs[at]);
  }

  private mayWrite(instruction: Instruction, place: Place): boolean {
    const pending = [instruction];
    const entered = new Set<Procedure>();
    for (const one of pending) {
      if (one.kind === "hole" || this.fuel.left-- <= 0) return true;
      if (one.kind === "store" && mayOverlap(one.place, place)) return true;
      if (one.kind !== "call") continue;
      const { callee } = one;
      const procedure = callee.kind === "direct" && this.program.procedures.get(callee.procedure);
      if (!procedure || procedure.broken) return true;
      if (!entered.has(procedure)) procedure.instructions.forEach((inner) => pending.push(inner));
      entered.add(procedure);
    }
    return false;
  }
}

/** All of a place but its operands. */
function nameOf(place: Place): string {
  switch (place.kind) {
    case "local":
      return `local ${place.variable} ${place.path}`;
    case "global":
      return `global ${place.global}`;
    case "pointee":
      return `pointee ${place.path}`;
    case "field":
      return `field ${place.field}`;
    case "element":
      return "element";
  }
}

function mayOverlap(one: Place, other: Place): boolean {
  const isBox = ({ kind }: Place): boolean => kind === "local" || kind === "pointee";
  return (isBox(one) && isBox(other)) || nameOf(one) === nameOf(other);
}
