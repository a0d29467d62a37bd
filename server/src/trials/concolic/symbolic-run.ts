// The symbolic half of concolic execution (Godefroid, Klarlund and Sen 2005). While the interpreter
// runs one input, this says of each value how it follows from the input's words, and collects the
// path condition: what those words must satisfy for a run to go the same way.

import type { Step } from "../../interpreter/frame";
import { is, type Value } from "../../interpreter/values";
import { BUILTINS } from "../../ir/builtins";
import type { BinaryOperator, BuiltinName, Instruction } from "../../ir/instructions";
import type { Program } from "../../ir/program";
import type { Input } from "../../languages/diagnostic";
import type { Work } from "../../solvers/work";
import { COST } from "../budget";
import { parametersOf } from "../inputs";
import { Shadow, type Tagging, type Tags } from "../shadow";
import { and, atomsOf, compare, holds, not, or, type Formula } from "../solver/formula";
import { constant, isConstant, termOf, valueOf, type Linear } from "../solver/linear";
import { runTrial, type Trial } from "../trial";
import { SymbolicArithmetic } from "./arithmetic";
import { isNumeric, numeral, sameText, textOf, Words, type Piece, type Text } from "./words";

/** A point at which the input decided how the run went on. */
export interface Decision {
  readonly step: Step;
  readonly kind:
    /** An `if` or a loop's test, or a comparison that is used as a number. */
    | "branch"
    /** What an operation needs in order not to fail, such as a divisor other than 0. */
    | "safety"
    /** What the program demands of a word: that it is a number, or that it is none. */
    | "format"
    /** A term was replaced by its value. */
    | "pin";
  readonly outcome: boolean;
  /** The condition, negated if it was false. So it holds in this run. */
  readonly formula: Formula;
  /** For a pinned index: its term. */
  readonly index?: Linear;
}

export interface Path {
  readonly trial: Trial;
  readonly decisions: readonly Decision[];
  /** All that it asked about the input, whether or not the answer decided anything. */
  readonly tests: readonly Formula[];
  readonly words: Words;
  /** By line: the step that read it. */
  readonly readers: readonly Step[];
  readonly cost: number;
}

export interface PathLimits {
  readonly steps: number;
  /** The rest of a run is not followed. */
  readonly decisions: number;
}

export function* followPath(program: Program, input: Input, limits: PathLimits): Work<Path> {
  const run = new SymbolicRun(program, input, limits.decisions);
  const trial = yield* runTrial(program, input, { limit: limits.steps, observer: new Shadow(run) });
  const { decisions, tests, words, readers } = run;
  const cost =
    trial.cost + COST.shadowStep * trial.outcome.steps + COST.decision * decisions.length;
  return { trial, decisions, tests, words, readers, cost };
}

/** A value that does not depend on the input has none. */
type Symbolic =
  | { readonly kind: "integer"; readonly term: Linear }
  /** 1 if the formula holds, else 0. */
  | { readonly kind: "truth"; readonly formula: Formula }
  /** A string, or an argument that may be a string or an integer. */
  | { readonly kind: "text"; readonly text: Text }
  /** What `concat` has made. */
  | { readonly kind: "pieces"; readonly pieces: readonly Piece[] }
  | { readonly kind: "array"; readonly length: Linear };

const ZERO = constant(0n);

/** Of a term's unknowns, or a formula's atoms. A larger one is replaced by its value. */
const LARGEST = 32;
const MOST_PIECES = 8;

class SymbolicRun implements Tagging<Symbolic> {
  readonly decisions: Decision[] = [];
  readonly tests: Formula[] = [];
  readonly words = new Words();
  readonly readers: Step[] = [];
  private readonly arithmetic = new SymbolicArithmetic((term) => this.pin(term));
  /** The step in progress, and the tags of its operands. */
  private step!: Step;
  private tags: Tags<Symbolic> = [];

  constructor(
    private readonly program: Program,
    private readonly input: Input,
    private readonly mostDecisions: number,
  ) {}

  argument(index: number): Symbolic | undefined {
    const word = this.words.add("arguments", index, this.input.arguments[index]);
    const { wants } = parametersOf(this.program)[index];
    return wants === "integer" ? integer(termOf(word.number)) : text(textOf(word));
  }

  before(step: Step, tags: Tags<Symbolic>): void {
    this.step = step;
    this.tags = tags;
    if (this.isFollowed) this.noteConditions(step.frame.code[step.node].instruction);
  }

  computed(step: Step, result: Value): Symbolic | undefined {
    const { instruction } = step.frame.code[step.node];
    if (instruction.kind === "builtin" && ["input", "read"].includes(instruction.name)) {
      const word = this.words.add("input", this.readers.push(step) - 1, String(result));
      return instruction.name === "input" ? integer(termOf(word.number)) : text(textOf(word));
    }
    const symbolic = this.isFollowed ? this.resultOf(instruction) : undefined;
    if (symbolic?.kind !== "truth") return symbolic;
    if (this.tests.length < this.mostDecisions) this.tests.push(symbolic.formula);
    // Codes do not tell the argument 5 from the line "5", for one. The run is always right.
    return holds(symbolic.formula) === (result === 1n) ? symbolic : undefined;
  }

  private get isFollowed(): boolean {
    return this.decisions.length < this.mostDecisions && this.tags.some((tag) => tag);
  }

  private noteConditions(instruction: Instruction): void {
    const { operands } = this.step;
    const isInteger = (operand: number): boolean => is("integer", operands[operand]);
    switch (instruction.kind) {
      case "branch":
        return this.decide("branch", this.truth(0));
      case "assert":
        return this.decide("safety", this.truth(0));
      case "new-array":
        if (isInteger(0)) this.decide("safety", compare(this.term(0), ">=", ZERO));
        return;
      case "binary":
        if (instruction.operator !== "/" && instruction.operator !== "%") return;
        if (!isInteger(1)) return;
        return this.decide(
          "safety",
          compare(this.term(1), instruction.operator === "/" ? "!=" : ">", ZERO),
        );
      case "load":
      case "store":
        if (instruction.place.kind !== "element" || !is("array", operands[0])) return;
        if (isInteger(1)) this.noteIndex(this.term(1), this.length(0));
        return;
      case "builtin":
        return this.noteFormats(instruction.name);
    }
  }

  /** The element that is found there is the concrete one, so the index is pinned. */
  private noteIndex(index: Linear, length: Linear): void {
    const isInBounds = and(compare(index, ">=", ZERO), compare(index, "<", length));
    this.decide("safety", isInBounds);
    if (holds(isInBounds)) this.decide("pin", isUnchanged(index), index);
  }

  private noteFormats(name: BuiltinName): void {
    this.tags.forEach((tag, operand) => {
      if (tag?.kind !== "text" || BUILTINS[name].parameters[operand] !== "string") return;
      if (is("integer", this.step.operands[operand])) {
        this.decide("format", not(isNumeric(tag.text)));
      } else if (name === "string_to_int") {
        this.decide("format", isNumeric(tag.text));
      }
    });
  }

  private resultOf(instruction: Instruction): Symbolic | undefined {
    switch (instruction.kind) {
      case "binary":
        return this.ofOperator(instruction.operator);
      case "not":
        return truth(not(this.truth(0)));
      case "new-array":
        return { kind: "array", length: this.term(0) };
      case "loop-length":
        return integer(this.length(0));
      case "builtin":
        return this.ofBuiltin(instruction.name);
      default:
        return undefined;
    }
  }

  private ofOperator(operator: BinaryOperator): Symbolic | undefined {
    switch (operator) {
      case "and":
        return truth(and(this.truth(0), this.truth(1)));
      case "or":
        return truth(or(this.truth(0), this.truth(1)));
      case "==":
      case "!=": {
        const same = this.equality();
        return same && truth(operator === "==" ? same : not(same));
      }
      case "<":
      case "<=":
      case ">":
      case ">=":
        return truth(compare(this.term(0), operator, this.term(1)));
      default: {
        const term = this.arithmetic.apply(operator, this.term(0), this.term(1));
        return integer(term.coefficients.size > LARGEST ? constant(this.pin(term)) : term);
      }
    }
  }

  private ofBuiltin(name: BuiltinName): Symbolic | undefined {
    switch (name) {
      case "output":
        return this.tags[0];
      case "string_to_int":
        return integer(this.text(0).number);
      case "can_convert_to_int":
        return truth(isNumeric(this.text(0)));
      case "int_to_string":
        return text(numeral(this.term(0)));
      case "concat": {
        const pieces = [...this.pieces(0), ...this.pieces(1)];
        return pieces.length <= MOST_PIECES ? { kind: "pieces", pieces } : undefined;
      }
      case "array_length":
        return integer(this.length(0));
      default:
        return undefined;
    }
  }

  private equality(): Formula | undefined {
    const { operands } = this.step;
    if (operands.every((value) => is("integer", value))) {
      return compare(this.term(0), "==", this.term(1));
    }
    const joined = this.tags.findIndex((tag) => tag?.kind === "pieces");
    if (joined >= 0) {
      const whole = operands[1 - joined];
      return is("string", whole) ? this.words.spell(this.pieces(joined), whole) : undefined;
    }
    const areWords = operands.every((value) => is("integer", value) || is("string", value));
    return areWords ? sameText(this.text(0), this.text(1)) : undefined;
  }

  /** An operand that is an integer. */
  private term(operand: number): Linear {
    const tag = this.tags[operand];
    if (tag?.kind === "integer") return tag.term;
    if (tag?.kind === "text") return tag.text.number;
    if (tag?.kind === "truth") this.decide("branch", tag.formula);
    return constant(this.step.operands[operand] as bigint);
  }

  /** An operand as a condition: only the integer 0 is false. */
  private truth(operand: number): Formula {
    const tag = this.tags[operand];
    if (tag?.kind === "truth") return tag.formula;
    const isInteger = is("integer", this.step.operands[operand]);
    return compare(isInteger ? this.term(operand) : constant(1n), "!=", ZERO);
  }

  /** An operand that is a string or an integer. */
  private text(operand: number): Text {
    const tag = this.tags[operand];
    const value = this.step.operands[operand];
    if (tag?.kind === "text") return tag.text;
    return is("string", value) ? this.words.constant(value) : numeral(this.term(operand));
  }

  /** An operand that is a string. */
  private pieces(operand: number): readonly Piece[] {
    const tag = this.tags[operand];
    if (tag?.kind === "pieces") return tag.pieces;
    return [tag?.kind === "text" ? tag.text : (this.step.operands[operand] as string)];
  }

  /** The length of an operand that is an array. */
  private length(operand: number): Linear {
    const tag = this.tags[operand];
    const value = this.step.operands[operand];
    if (tag?.kind === "array") return tag.length;
    return constant(BigInt(is("array", value) ? value.elements.length : 0));
  }

  private pin(term: Linear): bigint {
    this.decide("pin", isUnchanged(term));
    return valueOf(term);
  }

  private decide(kind: Decision["kind"], condition: Formula, index?: Linear): void {
    if (isSettled(condition)) return;
    const outcome = holds(condition);
    const formula = outcome ? condition : not(condition);
    if (kind === "format") this.tests.push(formula);
    this.decisions.push({ step: this.step, kind, outcome, formula, index });
  }
}

function isUnchanged(term: Linear): Formula {
  return compare(term, "==", constant(valueOf(term)));
}

/** Whether it is plain that no input changes it. */
function isSettled(formula: Formula): boolean {
  if ("term" in formula) return isConstant(formula.term);
  const decides = (part: Formula): boolean => holds(part) === (formula.kind === "or");
  const settled = formula.parts.filter(isSettled);
  return settled.length === formula.parts.length || settled.some(decides);
}

function integer(term: Linear): Symbolic | undefined {
  return isConstant(term) ? undefined : { kind: "integer", term };
}

function truth(formula: Formula): Symbolic | undefined {
  const isOfUse = !isSettled(formula) && atomsOf(formula).length <= LARGEST;
  return isOfUse ? { kind: "truth", formula } : undefined;
}

function text(value: Text): Symbolic {
  return { kind: "text", text: value };
}
