// Answers questions about a solved program. A solution holds only the functions' own types, so the
// types inside one function are found by solving its equations again, on top of that solution.

import type { Term } from "../../../solvers/unification";
import { finish, SharedWork, type Work } from "../../../solvers/work";
import type { Span } from "../../span";
import type { Resolved } from "../names/resolved";
import { constrain } from "./constraints";
import { TypePrinter } from "./print";
import type { Problems, Solution } from "./solution";
import type { Summary } from "./summary";

type TypeAt = (span: Span) => Term | undefined;

/** Functions are known by the index of their declaration. */
export class Typing {
  private readonly solving: SharedWork<Solution>;
  private fieldNames: readonly string[] | undefined;

  constructor(
    /** Under the reading that was solved. */
    private readonly summaries: readonly Summary[],
    readonly problems: Problems,
    /** It is run when a type is first asked for. */
    solve: Work<Solution>,
  ) {
    this.solving = new SharedWork(solve);
  }

  /** After this, no question takes longer than its own function does. */
  *prepare(): Work<void> {
    yield* this.solving.result();
  }

  get functions(): Resolved[] {
    return this.summaries.map(({ resolved }) => resolved);
  }

  functionAt(index: number): Resolved {
    return this.summaries[index].resolved;
  }

  /** The type of the name or expression with exactly this span. */
  typeAt(index: number, span: Span): string | undefined {
    return this.inside(index, (typeAt) => {
      const term = typeAt(span);
      if (term === undefined) return undefined;
      // The function's own type comes first, so that its variables have one name throughout it.
      const printer = this.printer();
      printer.print(this.solution.interfaceOf(index).own);
      return printer.print(term);
    });
  }

  /** Those of these expressions that are records. */
  recordsAmong(index: number, spans: readonly Span[]): Span[] {
    return this.inside(index, (typeAt) =>
      spans.filter((span) => {
        const term = typeAt(span);
        return term !== undefined && this.solution.types.structureOf(term)?.kind === "record";
      }),
    );
  }

  /** The type of each function `f`, followed by those of its variables `f.x`. */
  allTypes(): Map<string, string> {
    const all = new Map<string, string>();
    this.functions.forEach(({ id, locals }, index) => {
      this.inside(index, (typeAt) => {
        const printer = this.printer();
        all.set(id, printer.print(this.solution.interfaceOf(index).own));
        const counts = new Map<string, number>();
        for (const { name, span } of locals) {
          // Two blocks may each have a variable of the same name.
          const count = (counts.get(name) ?? 0) + 1;
          counts.set(name, count);
          const term = typeAt(span);
          const key = count === 1 ? `${id}.${name}` : `${id}.${name}#${count}`;
          if (term !== undefined) all.set(key, printer.print(term));
        }
      });
    });
    return all;
  }

  private get solution(): Solution {
    return finish(this.solving.result());
  }

  /** The function's terms exist only while `use` runs. */
  private inside<Result>(index: number, use: (typeAt: TypeAt) => Result): Result {
    const { types } = this.solution;
    const terms = new Map<string, Term>();
    const keyOf = ({ start, end }: Span): string => `${start}-${end}`;
    const before = types.checkpoint();
    try {
      constrain(types, this.functionAt(index), this.solution.interfaceOf(index), {
        onType: (span, term) => terms.set(keyOf(span), term),
      });
      return use((span) => terms.get(keyOf(span)));
    } finally {
      types.rollBack(before);
    }
  }

  private printer(): TypePrinter {
    this.fieldNames ??= fieldNamesIn(this.functions);
    return new TypePrinter(this.solution.types, this.fieldNames);
  }
}

/** In order of first appearance. */
function fieldNamesIn(functions: readonly Resolved[]): string[] {
  const names = new Set<string>();
  for (const { fieldNames } of functions) fieldNames.forEach((name) => names.add(name));
  return [...names];
}
