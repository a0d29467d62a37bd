// Reads from the tree where statements, braces and `else` stand, and how deep. The two languages'
// statements have the same shape as far as layout goes, so one walk serves both.

import type { Span } from "../../languages/span";
import type { PlacedDeclaration } from "../../languages/syntax/syntax";
import type * as Teal from "../../languages/teal/ast";
import type * as Tip from "../../languages/tip/ast";

export type Node = Tip.Declaration | Tip.Statement | Teal.Declaration;

/** Where a token goes. A token without a place goes on with its statement, as it was written. */
export interface Place {
  readonly line: "new" | "same" | "as-written";
  /** Its indentation, should it start a line. */
  readonly level: number;
}

/** Of one declaration. */
export interface Layout {
  /** By the start of a token. */
  readonly places: ReadonlyMap<number, Place>;
  /** For `else` and a class's `{`, which are no nodes: by the end of the token before. */
  readonly placesAfter: ReadonlyMap<number, Place>;
  /** Where an operand follows a word that looks like a name, as in `assert -1`. */
  readonly operands: ReadonlySet<number>;
  /** The starts of the classes that have a body. */
  readonly classes: ReadonlySet<number>;
}

export function layOut(text: string, { start, declaration }: PlacedDeclaration<Node>): Layout {
  const layout = new LayoutBuilder(text);
  layout.place(declaration, start, { line: "new", level: 0 });
  return layout;
}

class LayoutBuilder implements Layout {
  readonly places = new Map<number, Place>();
  readonly placesAfter = new Map<number, Place>();
  readonly operands = new Set<number>();
  readonly classes = new Set<number>();

  constructor(private readonly text: string) {}

  /** `base` is where the node's spans count from. */
  place(node: Node, base: number, place: Place): void {
    const { level } = place;
    this.places.set(base + node.span.start, place);
    switch (node.kind) {
      case "fragment":
        for (const statement of node.body.statements) this.place(statement, base, place);
        break;
      case "class":
        this.placeMembers(node, base);
        break;
      case "block":
        this.placeStatements(node, base, level);
        break;
      case "function":
      case "while":
        if (node.body) this.placeBody(node.body, node.span.start, base, level);
        break;
      case "for":
        this.operands.add(base + node.range.span.start);
        this.placeBody(node.body, node.span.start, base, level);
        break;
      case "if":
        this.placeBranches(node, base, level);
        break;
      case "assert":
      case "error":
        this.operands.add(base + ("value" in node ? node.value : node.condition).span.start);
        break;
    }
  }

  private placeMembers({ members, span }: Teal.ClassDeclaration, base: number): void {
    if (!members) return;
    this.classes.add(base);
    for (const { offset, member } of members)
      this.place(member, base + offset, { line: "new", level: 1 });
    this.places.set(base + span.end - 1, {
      line: members.length > 0 ? "new" : "as-written",
      level: 0,
    });
  }

  private placeStatements(block: Tip.Block | Teal.Block, base: number, level: number): void {
    const line = this.staysOnOneLine(block, base) ? "same" : "new";
    for (const statement of block.statements)
      this.place(statement, base, { line, level: level + 1 });
    this.places.set(base + block.span.end - 1, { line, level });
  }

  private placeBranches(
    { span, whenTrue, whenFalse }: Tip.If | Teal.If,
    base: number,
    level: number,
  ): void {
    this.placeBody(whenTrue, span.start, base, level);
    if (!whenFalse) return;
    const followsBrace = whenTrue.kind === "block" && !this.staysOnOneLine(whenTrue, base);
    this.placesAfter.set(base + whenTrue.span.end, {
      line: followsBrace ? "same" : "as-written",
      level,
    });
    this.placeBody(whenFalse, whenTrue.span.end, base, level);
  }

  /** A block joins its header's line. Any other body stays where it is, indented if it is below. */
  private placeBody(body: Node, headerStart: number, base: number, level: number): void {
    if (body.kind === "block") {
      this.place(body, base, { line: "same", level });
      return;
    }
    const header = this.text.slice(base + headerStart, base + body.span.start);
    const startsLine = /[\r\n][ \t\f]*$/.test(header);
    this.place(body, base, { line: "as-written", level: startsLine ? level + 1 : level });
  }

  /** A short block such as `{ return x; }` stays as it is. */
  private staysOnOneLine({ span, statements }: Tip.Block | Teal.Block, base: number): boolean {
    const isShort =
      statements.length <= 1 && statements.every(({ kind }) => !COMPOUND.includes(kind));
    return isShort && !this.spansLines(span, base);
  }

  private spansLines({ start, end }: Span, base: number): boolean {
    return /[\r\n]/.test(this.text.slice(base + start, base + end));
  }
}

const COMPOUND: readonly Node["kind"][] = ["block", "if", "while", "for"];
