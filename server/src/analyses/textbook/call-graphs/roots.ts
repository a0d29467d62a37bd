// Where a whole-program analysis starts, and what it says about the code that it never gets to.

import type { Procedure, Program } from "../../../ir/program";
import { finish, shared, type Work } from "../../../solvers/work";

/** The initialisers of globals and then the entry. None if the program has no entry. */
export function entryRoots({ entry, procedures }: Program): Procedure[] {
  const ids = entry ? [...entry.initializers, entry.procedure] : [];
  return ids.flatMap((id) => procedures.get(id) ?? []);
}

/** Whether the entry may be meant to be handed objects or functions from outside. */
export function takesUnknownArguments({ entry, procedures }: Program): boolean {
  return entry?.arguments === "unknown" && procedures.get(entry.procedure)?.parameters.length !== 0;
}

export interface Solution {
  reaches(procedure: Procedure): boolean;
}

/**
 * An analysis is solved from the entry. If it is asked about a procedure that this does not reach,
 * it is solved once more with all those procedures as further roots. The two solutions are kept
 * apart, so that unused code gets an answer and still adds nothing to the answers for the rest.
 */
export class Solutions<Result extends Solution> {
  private readonly from = shared((roots: "entry" | "everywhere") => this.solveFrom(roots));

  constructor(
    private readonly program: Program,
    private readonly solveRoots: (roots: readonly Procedure[]) => Work<Result>,
  ) {}

  get fromEntry(): Result {
    return finish(this.from("entry"));
  }

  get fromEverywhere(): Result {
    return finish(this.from("everywhere"));
  }

  /** Does now, with pauses, what the first questions would otherwise do at once. */
  *solve(): Work<void> {
    yield* this.from("everywhere");
  }

  about(procedure: Procedure): Result {
    return this.fromEntry.reaches(procedure) ? this.fromEntry : this.fromEverywhere;
  }

  private *solveFrom(roots: "entry" | "everywhere"): Work<Result> {
    const entries = entryRoots(this.program);
    if (roots === "entry") return yield* this.solveRoots(entries);
    const first = yield* this.from("entry");
    const unreached = [...this.program.procedures.values()].filter((one) => !first.reaches(one));
    return unreached.length === 0 ? first : yield* this.solveRoots([...entries, ...unreached]);
  }
}
