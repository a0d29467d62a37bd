// The subtype relation, and what the declarations alone say about a dynamic call.

import type { Call } from "../../../ir/instructions";
import type { Class, Procedure, Program } from "../../../ir/program";
import { cached } from "../../../solvers/collections";
import { dispatch, type Callable } from "./call-targets";

/** One way for a dynamic call to go: to `target`, if its receiver or pointer is `callable`. */
export interface Candidate {
  readonly callable: Callable;
  readonly target: Procedure;
}

const hierarchies = new WeakMap<Program, Hierarchy>();

export function hierarchyOf(program: Program): Hierarchy {
  return cached(hierarchies, program, () => new Hierarchy(program));
}

export class Hierarchy {
  private readonly directSubtypes = new Map<Class, Class[]>();
  private readonly classesByMethod = new Map<string, Class[]>();
  private readonly subtypes = new Map<Class, Set<Class>>();
  private readonly supertypes = new Map<Class, Set<Class>>();
  private readonly candidatesBySignature = new Map<string, Candidate[]>();

  constructor(private readonly program: Program) {
    for (const type of program.classes.values()) {
      for (const parent of this.directSupertypesOf(type)) {
        cached(this.directSubtypes, parent, (): Class[] => []).push(type);
      }
      for (const name of type.methods.keys()) {
        cached(this.classesByMethod, name, (): Class[] => []).push(type);
      }
    }
  }

  /** The class itself included. */
  subtypesOf(type: Class): ReadonlySet<Class> {
    const below = (next: Class): Class[] => this.directSubtypes.get(next) ?? [];
    return cached(this.subtypes, type, () => closure(type, below));
  }

  /** The class itself included. */
  supertypesOf(type: Class): ReadonlySet<Class> {
    const above = (next: Class): Class[] => this.directSupertypesOf(next);
    return cached(this.supertypes, type, () => closure(type, above));
  }

  /** Calls that look alike get the same array. */
  candidatesFor(call: Call): readonly Candidate[] {
    const { callee } = call;
    const method = callee.kind === "method" ? [callee.name, callee.declaredClass] : [];
    const signature = [call.arguments.length, ...method].join(" ");
    return cached(this.candidatesBySignature, signature, () =>
      this.callablesFor(call).flatMap((callable) => {
        const target = dispatch(this.program, call, callable);
        return target ? [{ callable, target }] : [];
      }),
    );
  }

  private callablesFor({ callee }: Call): Callable[] {
    const { procedures, classes } = this.program;
    if (callee.kind !== "method") {
      return [...procedures.values()].filter((procedure) => procedure.kind === "function");
    }
    const declared = callee.declaredClass && classes.get(callee.declaredClass);
    return [
      ...(declared ? this.subtypesOf(declared) : (this.classesByMethod.get(callee.name) ?? [])),
    ];
  }

  private directSupertypesOf(type: Class): Class[] {
    return type.supertypes.flatMap((id) => this.program.classes.get(id) ?? []);
  }
}

function closure(start: Class, step: (type: Class) => readonly Class[]): Set<Class> {
  const found = new Set([start]);
  for (const type of found) {
    for (const next of step(type)) found.add(next);
  }
  return found;
}
