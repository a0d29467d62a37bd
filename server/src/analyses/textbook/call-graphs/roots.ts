// Where a whole-program analysis starts, and what it says about the code that it never gets to.

import type { Procedure, Program } from "../../../ir/program";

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
  private first: Result | undefined;
  private second: Result | undefined;

  constructor(
    private readonly program: Program,
    private readonly solve: (roots: readonly Procedure[]) => Result,
  ) {}

  get fromEntry(): Result {
    return (this.first ??= this.solve(entryRoots(this.program)));
  }

  get fromEverywhere(): Result {
    if (this.second) return this.second;
    const procedures = [...this.program.procedures.values()];
    const unreached = procedures.filter((procedure) => !this.fromEntry.reaches(procedure));
    return (this.second = this.solve([...entryRoots(this.program), ...unreached]));
  }

  about(procedure: Procedure): Result {
    return this.fromEntry.reaches(procedure) ? this.fromEntry : this.fromEverywhere;
  }
}
