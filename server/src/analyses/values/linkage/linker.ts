// Follows a program through its edits, and turns each version into changes of tables. All else in
// the value analysis reads the program through those, and so hears only of what concerns it.

import { structurallyEqual } from "../../../ir/equality";
import type { Class, ClassId, Procedure, ProcedureId, Program } from "../../../ir/program";
import { Agenda } from "../../../solvers/incremental/agenda";
import { Mirror } from "../../../solvers/incremental/mirror";
import { Modifiable, type Reader } from "../../../solvers/incremental/modifiable";
import { Table } from "../../../solvers/incremental/table";
import { instantly, type Work } from "../../../solvers/work";
import type { WorkLog } from "../../../solvers/work-log";
import { START } from "../results/program-values";
import { Footprints } from "./footprints";
import { initializedFields } from "../plan/definite-assignment";
import type { Linkage, Signature } from "./linkage";
import { MentionIndex } from "./mentions";
import { Roles } from "./roles";
import { startProcedure } from "./start";

/** To analyse a procedure at all costs about as much as this many instructions. */
const OVERHEAD = 50;

/** What one pass over a procedure costs, in instructions. */
export function weightOf({ instructions }: Procedure): number {
  return OVERHEAD + instructions.length;
}

export class Linker {
  readonly procedures = new Mirror<ProcedureId, Procedure>();
  /** Of all procedures together. */
  weight = 0;

  private program: Program | undefined;
  private readonly weights = new Map<ProcedureId, number>();
  private readonly classes = new Table<ClassId, Class>();
  private readonly supertypes = new Table<ClassId, true>();
  private readonly isLibrary = new Modifiable(false);
  private readonly start = new Modifiable<Procedure | undefined>(undefined, structurallyEqual);
  private readonly signatures = new Table<ProcedureId, Signature>(structurallyEqual);
  private readonly roles = new Roles();
  private readonly index = new MentionIndex();
  private readonly footprints = new Footprints(this.index.mentions);
  private readonly bodies = new Agenda<ProcedureId>();
  private readonly headers = new Agenda<ProcedureId>();

  constructor() {
    this.procedures.watch((id) => {
      this.bodies.add(id);
      this.headers.add(id);
    });
  }

  *update(program: Program, log: WorkLog): Work<void> {
    const { procedures, classes, entry } = program;
    this.procedures.follow(procedures);
    if (classes !== this.program?.classes) this.assignClasses(classes);
    this.isLibrary.write(!entry || entry.imported === true);
    this.start.write(startProcedure(program));
    this.program = program;

    yield* this.bodies.propagate(log, (id) => instantly(this.readBody(id)));
    this.index.updateGroups(classes);
    yield* this.footprints.update(log);
    yield* this.headers.propagate(log, (id, reader) => instantly(this.sign(id, reader)));
  }

  /** The reader depends on each answer that it gets. */
  linkageFor(reader?: Reader): Linkage {
    return {
      signatureOf: (id) => this.signatures.get(id, reader),
      classOf: (id) => this.classes.get(id, reader),
      roleOf: (name) => this.roles.of(name, reader),
    };
  }

  procedureOf(id: ProcedureId, reader: Reader): Procedure {
    const procedure = id === START ? this.start.read(reader) : this.procedures.get(id, reader);
    if (!procedure) throw new Error(`the procedure ${id} does not exist`);
    return procedure;
  }

  /** A file that is not a program by itself is a library, whose importers may extend any class. */
  mayBeExtended(id: ClassId, reader: Reader): boolean {
    return this.isLibrary.read(reader) || this.supertypes.get(id, reader) === true;
  }

  private assignClasses(classes: Program["classes"]): void {
    this.classes.assign(classes);
    const supertypes = [...classes.values()].flatMap((one) => one.supertypes);
    this.supertypes.assign(new Map(supertypes.map((id) => [id, true])));
  }

  private readBody(id: ProcedureId): void {
    const procedure = this.procedures.get(id);
    this.roles.setProcedure(id, procedure);
    this.index.setProcedure(id, procedure);
    this.weight += (procedure ? weightOf(procedure) : 0) - (this.weights.get(id) ?? 0);
    if (procedure) this.weights.set(id, weightOf(procedure));
    else this.weights.delete(id);
    this.bodies.remove(id);
  }

  private sign(id: ProcedureId, reader: Reader): void {
    const procedure = this.procedures.get(id);
    this.signatures.set(
      id,
      procedure && {
        name: procedure.name,
        parameters: procedure.parameters.map((parameter) => procedure.variables[parameter]),
        status: statusOf(procedure),
        globals: this.footprints.globalsOf(id, reader),
        recursion: this.footprints.recursionOf(id, reader),
        initializes: initializedFields(procedure),
      },
    );
    if (!procedure) this.headers.remove(id);
  }
}

function statusOf(procedure: Procedure): Signature["status"] {
  if (procedure.broken === "header") return "guess";
  return procedure.abstract ? "abstract" : "concrete";
}
