// One version of a TIP file, as the analyses and the editor's features see it. Whatever can wait
// until somebody asks is worked out then.

import type { ProcedureId, Program } from "../../ir/program";
import type {
  Compilation,
  CompiledFile,
  Declaration,
  ListedLine,
  PlacedProcedure,
  SymbolId,
} from "../../languages/compilation";
import type { Derivation } from "../../languages/derivation";
import type { Roster } from "../../languages/roster";
import { shifted, type FileSpan } from "../../languages/span";
import type { ParseResult } from "../../languages/syntax/syntax";
import type * as Ast from "../../languages/tip/ast";
import { MALLOC_SYMBOL } from "../../languages/tip/names/resolved";
import { normalize } from "../../languages/tip/normalize";
import type { Placement } from "../../languages/tip/placement";
import { deriveTypes } from "../../languages/tip/types/derivation";
import type { Typing } from "../../languages/tip/types/typing";
import type { Work } from "../../solvers/work";

/** The results of the stages before lowering. All list the declarations in the same order. */
export interface CheckedFile {
  readonly parse: ParseResult<Ast.Declaration>;
  readonly roster: Roster;
  readonly typing: Typing;
  readonly placement: Placement;
}

const MALLOC: Declaration = {
  symbol: MALLOC_SYMBOL,
  name: "malloc",
  kind: "builtin",
  signature: "malloc",
};

export class TipCompilation implements Compilation {
  readonly language = "tip";
  readonly files: ReadonlyMap<string, CompiledFile>;

  constructor(
    readonly root: CompiledFile,
    readonly program: Program,
    private readonly checked: CheckedFile,
  ) {
    this.files = new Map([[root.uri, root]]);
  }

  sourceOf(id: ProcedureId): PlacedProcedure {
    const { start, unit } = this.root.units[this.checked.placement.indexOf(id)];
    const [{ procedure, sourceMap }] = unit.procedures;
    return { procedure, sourceMap, file: this.root, offset: start };
  }

  offsetOf(id: ProcedureId): number {
    return this.checked.placement.offsetOf(id);
  }

  declarationOf(symbol: SymbolId): Declaration | undefined {
    if (symbol === MALLOC_SYMBOL) return MALLOC;
    const { parse, roster, placement } = this.checked;
    const index = roster.indexOf(symbol);
    const declaration = index === undefined ? undefined : parse.declarations[index].declaration;
    if (declaration?.kind !== "function") return undefined;
    const { name, poly, span } = declaration;
    const parameters = declaration.parameters.map((parameter) => parameter.text);
    return {
      symbol,
      name: name.text,
      kind: "function",
      signature: `${name.text}(${parameters.join(", ")})${poly ? " poly" : ""}`,
      parameters,
      source: { name: placement.place(symbol, name.span), whole: placement.place(symbol, span) },
    };
  }

  /** Functions are visible in the whole file. */
  *visibleAt(): Iterable<Declaration> {
    for (const id of this.checked.roster.ids) {
      const declaration = this.declarationOf(id);
      if (declaration?.name === id) yield declaration;
    }
    if (!this.declarationOf("malloc")?.source) yield MALLOC;
  }

  typeAt(span: FileSpan): string | undefined {
    const { uri, units } = this.root;
    const index = units.findIndex(({ start, end }) => start <= span.start && span.end <= end);
    if (span.uri !== uri || index < 0) return undefined;
    return this.checked.typing.typeAt(index, shifted(span, -units[index].start));
  }

  prepareTypes(): Work<void> {
    return this.checked.typing.prepare();
  }

  inferredTypes(): ReadonlyMap<string, string> {
    return this.checked.typing.allTypes();
  }

  typeDerivation(): Work<Derivation> {
    return deriveTypes(this.checked.typing.functions, this.checked.placement);
  }

  normalized(id: ProcedureId): readonly ListedLine[] {
    const { typing, placement, roster } = this.checked;
    return normalize(typing.functionAt(placement.indexOf(id)), placement, roster.ids);
  }
}
