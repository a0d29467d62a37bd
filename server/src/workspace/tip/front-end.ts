// Takes successive versions of a TIP file through parsing, names, types and lowering. Each stage
// keeps a table with a result for each function, and redoes only the entries that an edit reaches.

import { reuseIfEqual, structurallyEqual } from "../../ir/equality";
import type { Entry, Procedure, ProcedureId, Program } from "../../ir/program";
import type { Compilation, Unit } from "../../languages/compilation";
import type { Roster } from "../../languages/roster";
import type { Declaration } from "../../languages/tip/ast";
import { lower } from "../../languages/tip/lowering/lower";
import { signatureOf, type Functions } from "../../languages/tip/names/functions";
import { resolve } from "../../languages/tip/names/resolve";
import { nameOf, type Resolved } from "../../languages/tip/names/resolved";
import { Placement } from "../../languages/tip/placement";
import { tipSyntax } from "../../languages/tip/syntax";
import type { Reader } from "../../solvers/incremental/modifiable";
import type { Work } from "../../solvers/work";
import type { WorkLog } from "../../solvers/work-log";
import type { Environment, FrontEnd, SourceFile } from "../front-end";
import { ParsedFile } from "../parsed-file";
import { Column } from "../tables/column";
import { Derived, projection } from "../tables/derived";
import { Listing } from "../tables/listing";
import { ProgramMap } from "../tables/program-map";
import { TipCompilation } from "./compilation";
import { TipDiagnostics } from "./diagnostics";
import { TipTypes } from "./types";

export class TipFrontEnd implements FrontEnd {
  private readonly parsed = new ParsedFile(tipSyntax);
  private readonly listing = new Listing(nameOf, "#");
  private readonly signatures = projection(
    this.listing.declarations,
    signatureOf,
    structurallyEqual,
  );
  private readonly functionNames = projection(this.signatures, () => true);
  private readonly resolved = new Derived<ProcedureId, Declaration, Resolved>(
    this.listing.declarations,
  );
  private readonly types = new TipTypes(this.resolved.results);
  private readonly lowered = new Derived<ProcedureId, Resolved, Unit>(this.resolved.results);
  private readonly diagnostics = new TipDiagnostics(this.resolved.results, (resolved, reader) => ({
    resolved: this.types.asMeant(resolved, reader),
    functions: this.functionsFor(reader),
  }));

  private readonly units = new Column(this.lowered.results);
  private readonly procedures = new Column(projection(this.lowered.results, procedureOf));
  private readonly procedureMap = new ProgramMap<Procedure>();
  private program = EMPTY_PROGRAM;

  *compile({ uri, text }: SourceFile, environment: Environment, log: WorkLog): Work<Compilation> {
    const parse = yield* this.parsed.update(text, log);
    const roster = yield* this.listing.update(parse.declarations);
    yield* this.resolved.update(log, (declaration, reader, id) =>
      resolve(id, declaration, this.functionsFor(reader)),
    );
    // Types come before lowering, because they decide what `*p.f` means.
    const typing = yield* this.types.infer(roster, log);
    yield* this.lowered.update(log, (resolved, reader) => {
      log.record("lower", nameOf(resolved.declaration));
      return this.unitOf(this.types.asMeant(resolved, reader), this.functionsFor(reader));
    });

    const placement = new Placement(uri, text, roster, parse.declarations);
    const checked = { parse, roster, typing, placement };
    const diagnostics = yield* this.diagnostics.collect(checked, environment, log);
    const units = this.units.all(roster);
    const placed = parse.declarations.map(({ start, end }, index) => ({
      start,
      end,
      unit: units[index],
    }));
    return new TipCompilation(
      { uri, text, parse, units: placed, diagnostics },
      this.link(roster),
      checked,
    );
  }

  private functionsFor(reader: Reader): Functions {
    return {
      has: (name) => this.functionNames.get(name, reader) ?? false,
      lookUp: (name) => this.signatures.get(name, reader),
    };
  }

  /** If only positions changed, it has the last program's procedure. */
  private unitOf(resolved: Resolved, functions: Functions): Unit {
    const { procedure, sourceMap } = lower(resolved, functions);
    const { occurrences, locals } = resolved;
    const procedures = [{ procedure: this.procedureMap.reuse(procedure), sourceMap }];
    return { procedures, occurrences, locals };
  }

  /** The last program itself, if no procedure changed. The entry can change only with them. */
  private link(roster: Roster): Program {
    const procedures = this.procedureMap.of(this.procedures.list(roster), (id) =>
      roster.indexOf(id),
    );
    if (procedures !== this.program.procedures) {
      const entry = reuseIfEqual(this.program.entry, entryOf(roster));
      this.program = { ...this.program, procedures, entry };
    }
    return this.program;
  }
}

const EMPTY_PROGRAM: Program = {
  procedures: new Map(),
  classes: new Map(),
  globals: new Map(),
  entry: undefined,
  integerConditions: true,
};

function procedureOf(unit: Unit): Procedure {
  return unit.procedures[0].procedure;
}

function entryOf(roster: Roster): Entry | undefined {
  if (roster.indexOf("main") !== undefined) {
    return { procedure: "main", initializers: [], arguments: "integers" };
  }
  const last = roster.ids.at(-1);
  if (last === undefined) return undefined;
  return { procedure: last, initializers: [], arguments: "unknown" };
}
