import type { Lookup } from "../solvers/incremental/mirror";
import type { Class, ClassId, Global, GlobalId, Procedure, ProcedureId } from "./program";

/** A program, for code that only looks things up in it. Its caller can then record what it needed. */
export interface Declarations {
  readonly procedures: Lookup<ProcedureId, Procedure>;
  readonly classes: Lookup<ClassId, Class>;
  readonly globals: Lookup<GlobalId, Global>;
}
