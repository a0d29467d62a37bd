// The words of an input as unknowns. Strings are only ever compared for equality, so each distinct
// text gets a code, and a word is two integers: its code, and its value if it is a numeral.

import { parseInteger } from "../../interpreter/operators";
import type { Input } from "../../languages/diagnostic";
import { cached } from "../../solvers/collections";
import { canBeTyped } from "../inputs";
import { and, compare, or, type Formula } from "../solver/formula";
import { constant, isConstant, termOf } from "../solver/linear";
import type { Linear, Model, Unknown } from "../solver/linear";

/** The code that all numerals share. */
export const NUMERAL = 0n;

export interface Text {
  readonly code: Linear;
  readonly number: Linear;
}

/** Part of a concatenation. */
export type Piece = Text | string;

export interface Word {
  readonly list: keyof Input;
  readonly index: number;
  readonly code: Unknown;
  readonly number: Unknown;
}

/** The words that one run has taken, and the texts that it has met. */
export class Words {
  readonly byUnknown = new Map<Unknown, Word>();
  private readonly codes = new Map<string, bigint>();
  private readonly texts: string[] = [];

  add(list: keyof Input, index: number, spelling: string): Word {
    const { code, number } = this.constant(spelling);
    const id = this.byUnknown.size;
    const word = {
      list,
      index,
      code: { id, value: code.constant },
      number: { id: id + 1, value: number.constant },
    };
    this.byUnknown.set(word.code, word).set(word.number, word);
    return word;
  }

  constant(text: string): Text {
    const number = parseInteger(text);
    if (String(number) === text) return numeral(constant(number!));
    const code = cached(this.codes, text, () => BigInt(this.texts.push(text)));
    return { code: constant(code), number: constant(0n) };
  }

  /** One way for the pieces to make up `whole`: each unknown one ends where the next known one begins. */
  spell(pieces: readonly Piece[], whole: string): Formula | undefined {
    const equations: Formula[] = [];
    let rest = whole;
    for (const [index, piece] of pieces.entries()) {
      const next = pieces.at(index + 1);
      const end = typeof next === "string" && next !== "" ? rest.indexOf(next) : rest.length;
      const part = typeof piece === "string" ? piece : rest.slice(0, end);
      if (!rest.startsWith(part)) return undefined;
      if (typeof piece !== "string") equations.push(sameText(piece, this.constant(part)));
      rest = rest.slice(part.length);
    }
    return rest === "" ? and(...equations) : undefined;
  }

  /** A code that no known text has stands for some other text. */
  textWith(code: bigint): string {
    const known = this.texts[Number(code) - 1];
    return known !== undefined && canBeTyped(known) ? known : `text${code}`;
  }

  /** The input that a model describes. It differs from `base` only where it must. */
  inputFor(model: Model, base: Input): Input {
    const input = { arguments: [...base.arguments], input: [...base.input] };
    for (const [unknown, value] of model) {
      const word = this.byUnknown.get(unknown);
      if (!word || value === unknown.value) continue;
      const code = model.get(word.code) ?? word.code.value;
      const number = model.get(word.number) ?? word.number.value;
      input[word.list][word.index] = code === NUMERAL ? String(number) : this.textWith(code);
    }
    return input;
  }
}

export function textOf({ code, number }: Word): Text {
  return { code: termOf(code), number: termOf(number) };
}

export function numeral(number: Linear): Text {
  return { code: constant(NUMERAL), number };
}

export function isNumeric({ code }: Text): Formula {
  return compare(code, "==", constant(NUMERAL));
}

export function sameText(left: Text, right: Text): Formula {
  const sameCode = compare(left.code, "==", right.code);
  const sameNumber = compare(left.number, "==", right.number);
  const known = [left.code, right.code].find(isConstant);
  if (known) return known.constant === NUMERAL ? and(sameCode, sameNumber) : sameCode;
  return and(sameCode, or(compare(left.code, "!=", constant(NUMERAL)), sameNumber));
}
