// Writes types in the book's notation. A cycle in the term graph becomes a `μ`.

import type { Term } from "../../../solvers/unification";
import type { RecordType, Type, Types } from "./terms";

const LETTERS = "αβγδεζηθικλνξπρστυφχψω";

/** A small graph can unfold into a huge tree, so the rest of one is written as `…`. */
const MAX_CONSTRUCTORS = 300;
const MAX_LISTED_FIELDS = 20;

/** A variable has the same name in all types that one printer writes. */
export class TypePrinter {
  /** By representative, or for a slot that an open record does not list, by `TERM.field`. */
  private readonly names = new Map<Term | string, string>();
  /** The classes that are being written, and whether each has occurred within itself. */
  private readonly enclosing = new Map<Term, boolean>();
  private constructorsLeft = 0;

  /**
   * With the file's field names, a record shows a slot for each. Without, only those it lists.
   * A variable whose representative is in `given` is called that, and not by a Greek letter.
   */
  constructor(
    private readonly types: Types,
    private readonly allFields?: readonly string[],
    private readonly given?: ReadonlyMap<Term, string>,
  ) {}

  print(term: Term): string {
    this.constructorsLeft = MAX_CONSTRUCTORS;
    return this.term(term);
  }

  private term(member: Term): string {
    const term = this.types.find(member);
    const type = this.types.structureOf(term);
    if (type === undefined || type.kind === "present")
      return this.given?.get(term) ?? this.nameOf(term);
    if (type.kind === "int") return "int";
    if (type.kind === "absent") return "◇";
    if (this.enclosing.has(term)) {
      this.enclosing.set(term, true);
      return this.nameOf(term);
    }
    if (this.constructorsLeft-- <= 0) return "…";

    this.enclosing.set(term, false);
    const text = this.compound(term, type);
    const isRecursive = this.enclosing.get(term);
    this.enclosing.delete(term);
    return isRecursive ? `μ${this.nameOf(term)}.${text}` : text;
  }

  private compound(
    term: Term,
    type: Exclude<Type, { kind: "int" | "absent" | "present" }>,
  ): string {
    switch (type.kind) {
      case "pointer":
        return `↑${this.term(type.target)}`;
      case "function": {
        const parameters = type.parameters.map((parameter) => this.term(parameter));
        return `(${parameters.join(",")}) -> ${this.term(type.result)}`;
      }
      case "record":
        return this.record(term, type);
    }
  }

  private record(term: Term, { fields, open }: RecordType): string {
    const shown = this.allFields ?? [...fields.keys()].slice(0, MAX_LISTED_FIELDS);
    const slots = shown.map((field) => {
      const slot = fields.get(field);
      if (slot !== undefined) return `${field}:${this.term(slot)}`;
      return `${field}:${open ? this.nameOf(`${term}.${field}`) : "◇"}`;
    });
    if (!this.allFields && (open || shown.length < fields.size)) slots.push("…");
    return `{${slots.join(",")}}`;
  }

  private nameOf(variable: Term | string): string {
    const count = this.names.size;
    const round = Math.floor(count / LETTERS.length);
    const name = this.names.get(variable) ?? `${LETTERS[count % LETTERS.length]}${round || ""}`;
    this.names.set(variable, name);
    return name;
  }
}
