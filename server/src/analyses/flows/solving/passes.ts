// All that the IFDS analyses keep from edit to edit, and the order in which it is brought up to date.

import type { Declarations } from "../../../ir/declarations";
import type {
  Class,
  ClassId,
  Global,
  GlobalId,
  Procedure,
  ProcedureId,
  Program,
} from "../../../ir/program";
import { Mirror } from "../../../solvers/incremental/mirror";
import type { Reader } from "../../../solvers/incremental/modifiable";
import type { Work } from "../../../solvers/work";
import type { WorkLog } from "../../../solvers/work-log";
import { Ancestors } from "./ancestors";
import { Arrivals } from "./arrivals";
import type { CallGraph } from "./component-agenda";
import { Solutions } from "./solutions";
import { Witnesses } from "./witness";

export class Passes {
  readonly solutions: Solutions;
  readonly witnesses: Witnesses;
  /**
   * The contexts in or below which something unknown happens: all that they store may be read. It is
   * no part of a summary, or each syntax error would have all callers up to `main` solved again.
   */
  readonly opaque: Ancestors;
  readonly arrivals: Arrivals;
  private readonly procedures = new Mirror<ProcedureId, Procedure>();
  private readonly classes = new Mirror<ClassId, Class>();
  private readonly globals = new Mirror<GlobalId, Global>();

  constructor(graph: CallGraph, smallCycle: number) {
    this.solutions = new Solutions(graph, smallCycle);
    this.witnesses = new Witnesses(this.solutions);
    this.opaque = new Ancestors(graph);
    this.arrivals = new Arrivals(graph, this.solutions, this.witnesses, this.opaque.contexts);
  }

  *update(program: Program, log: WorkLog): Work<void> {
    const { solutions, witnesses, opaque, arrivals } = this;
    this.procedures.follow(program.procedures);
    this.classes.follow(program.classes);
    this.globals.follow(program.globals);
    yield* solutions.update(program, log);
    witnesses.update(log);
    yield* opaque.update(log, (context, reader) => solutions.of(context, reader).doesUnknown);
    yield* arrivals.update(log);
  }

  declarationsFor(reader: Reader | undefined): Declarations {
    return {
      procedures: this.procedures.seenBy(reader),
      classes: this.classes.seenBy(reader),
      globals: this.globals.seenBy(reader),
    };
  }
}
