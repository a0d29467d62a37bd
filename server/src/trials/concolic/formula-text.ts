// A formula in the program's own notation, over `main`'s parameters and `input1`, `input2`, ….

import { quoted } from "../../interpreter/format";
import type { Parameter } from "../inputs";
import type { Atom, Formula, Junction } from "../solver/formula";
import { abs, isConstant, offset, plus, termOf, times } from "../solver/linear";
import type { Linear, Unknown } from "../solver/linear";
import { NUMERAL, type Words } from "./words";

const RELATIONS = { "=": "==", "≠": "!=", "≥": ">=" };
const DEEPEST = 3;

export class FormulaPrinter {
  /** Stand-ins for the remainders that a term has been folded back into. */
  private readonly remainders = new Map<Unknown, string>();
  private depth = 0;

  constructor(
    private readonly words: Words,
    private readonly parameters: readonly Parameter[],
  ) {}

  /** Its conjuncts, without those that are true whatever the input. */
  conjuncts(formula: Formula): string[] {
    if (formula.kind === "and") return formula.parts.flatMap((part) => this.conjuncts(part));
    const text = this.formula(formula);
    return text ? [text] : [];
  }

  private formula(formula: Formula): string {
    if ("term" in formula) return isConstant(formula.term) ? "" : this.atom(formula);
    const parts = flattened(formula)
      .map((part) => this.formula(part))
      .filter((part) => part !== "");
    return parts.length > 1 ? `(${parts.join(` ${formula.kind} `)})` : parts.join("");
  }

  private atom({ kind, term: raw }: Atom): string {
    const term = this.withRemainders(raw);
    const [[first, coefficient]] = term.coefficients;
    const word = this.words.byUnknown.get(first);
    if (word?.code === first && term.coefficients.size === 1) {
      const code = -term.constant * coefficient;
      const name = this.unknown(first);
      if (code === NUMERAL) return `${name} is ${kind === "=" ? "a" : "no"} number`;
      return `${name} ${RELATIONS[kind]} ${quoted(this.words.textWith(code))}`;
    }

    // The first unknown stands on the left, with a positive sign.
    const upright = coefficient > 0n ? term : times(term, -1n);
    if (kind !== "≥") return this.relation(upright, RELATIONS[kind]);
    // Of `x >= 1` and `x > 0`, the one with the smaller constant is likelier to be in the text.
    const [sign, shift] = coefficient > 0n ? [">", 1n] : ["<", -1n];
    const isStrict = upright.constant * shift < 0n;
    return isStrict
      ? this.relation(offset(upright, shift), sign)
      : this.relation(upright, `${sign}=`);
  }

  /** `term operator 0`, with the negative parts moved to the right. */
  private relation(term: Linear, operator: string): string {
    const [left, right] = [sideOf(term, 1n), sideOf(term, -1n)];
    const [first, second] =
      term.constant > 0n && !isConstant(right)
        ? [offset(left, term.constant), right]
        : [left, offset(right, -term.constant)];
    return `${this.term(first)} ${operator} ${this.term(second)}`;
  }

  /** `n - 2 * (n / 2)` is how the solver knows `n % 2`. */
  private withRemainders(term: Linear): Linear {
    for (const [unknown, coefficient] of term.coefficients) {
      if (!unknown.quotient || coefficient % unknown.quotient.divisor !== 0n) continue;
      const { dividend, divisor } = unknown.quotient;
      const factor = -coefficient / divisor;
      const rest = plus(term, plus(dividend, termOf(unknown), -divisor), -factor);
      if (rest.coefficients.size + 1 >= term.coefficients.size) continue;
      const remainder = { ...unknown, quotient: undefined };
      this.remainders.set(remainder, `${this.factor(dividend)} % ${divisor}`);
      return this.withRemainders(plus(rest, termOf(remainder), factor));
    }
    return term;
  }

  private term(raw: Linear): string {
    const { coefficients, constant } = this.withRemainders(raw);
    const summands = Array.from(coefficients, ([unknown, coefficient]) => {
      const name = this.unknown(unknown);
      const factor = name.includes(" ") ? `(${name})` : name;
      return {
        coefficient,
        text: abs(coefficient) === 1n ? name : `${abs(coefficient)} * ${factor}`,
      };
    });
    if (constant !== 0n || summands.length === 0) {
      summands.push({ coefficient: constant, text: `${abs(constant)}` });
    }
    const signed = summands.map(
      ({ coefficient, text }) => `${coefficient < 0n ? "-" : "+"} ${text}`,
    );
    return signed.join(" ").replace(/^\+ /, "").replace(/^- /, "-");
  }

  /** Nested quotients share parts, so their whole text would grow exponentially. */
  private factor(term: Linear): string {
    if (this.depth >= DEEPEST) return "…";
    this.depth++;
    const text = this.term(term);
    this.depth--;
    return text.includes(" ") ? `(${text})` : text;
  }

  private unknown(unknown: Unknown): string {
    const { quotient } = unknown;
    if (quotient) return `${this.factor(quotient.dividend)} / ${quotient.divisor}`;
    const word = this.words.byUnknown.get(unknown);
    if (!word) return this.remainders.get(unknown)!;
    return word.list === "input" ? `input${word.index + 1}` : this.parameters[word.index].name;
  }
}

function flattened({ kind, parts }: Junction): Formula[] {
  return parts.flatMap((part) => (part.kind === kind ? flattened(part) : [part]));
}

/** The unknowns whose coefficients have this sign, made positive. */
function sideOf({ coefficients }: Linear, sign: bigint): Linear {
  const signed = Array.from(coefficients, ([unknown, value]) => [unknown, sign * value] as const);
  return { coefficients: new Map(signed.filter(([, value]) => value > 0n)), constant: 0n };
}
