// Which procedures a call can enter in a state. The call graph is built from this, on the fly.

import type { Call } from "../../../ir/instructions";
import type { ProcedureId } from "../../../ir/program";
import { append } from "../../../solvers/collections";
import { classOf, isOpen, type Cell } from "../state/cells";
import type { Linkage, Signature } from "../linkage/linkage";
import type { State } from "../state/state";
import {
  NOTHING,
  NULL,
  OPAQUE,
  UNINITIALIZED,
  UNKNOWN_VALUE,
  UNTESTED,
  WORD,
  has,
  isAtMost,
  ofFunction,
  opaquePart,
  pointingTo,
  withFunctions,
  withTargets,
  type Value,
} from "../state/value";
import { join } from "../state/value-lattice";

export interface Dispatch {
  readonly targets: readonly Target[];
  /** The result of calling what is not known, if the callee may be that. */
  readonly opaque: Value;
  /** Why some of the callees cannot be called. */
  readonly failures: readonly string[];
}

export interface Target {
  readonly procedure: ProcedureId;
  readonly signature: Signature;
  /** The part of the pointer or receiver that leads to this procedure. */
  readonly selector: Value;
}

export function dispatch(state: State, call: Call, linkage: Linkage): Dispatch {
  const { candidates, failures, opaque: unresolved } = lookUp(state, call, linkage);
  const targets: Target[] = [];
  let opaque = unresolved;
  for (const { procedure, selector } of candidates) {
    const signature = linkage.signatureOf(procedure);
    if (!signature || signature.status === "guess") {
      opaque = join(opaque, UNKNOWN_VALUE);
      continue;
    }
    const expected = signature.parameters.length - (call.callee.kind === "method" ? 1 : 0);
    if (signature.status === "abstract") failures.push(`\`${signature.name}\` is abstract`);
    else if (expected === call.arguments.length) targets.push({ procedure, signature, selector });
    else failures.push(arityMessage(signature.name, expected, call.arguments.length));
  }
  return { targets, opaque, failures };
}

export function arityMessage(name: string, expected: number, given: number): string {
  const count = expected === 1 ? "1 argument" : `${expected} arguments`;
  return `\`${name}\` takes ${count} but is given ${given}`;
}

type Candidate = Pick<Target, "procedure" | "selector">;

interface Lookup {
  readonly candidates: readonly Candidate[];
  readonly opaque: Value;
  readonly failures: string[];
}

/** A null is another finding's business, and the rest are no one's fault. */
const EXCUSED = NULL | UNINITIALIZED | UNTESTED | OPAQUE;

function lookUp(state: State, { callee }: Call, linkage: Linkage): Lookup {
  if (callee.kind === "direct")
    return {
      candidates: [{ procedure: callee.procedure, selector: NOTHING }],
      opaque: NOTHING,
      failures: [],
    };
  if (callee.kind === "method")
    return lookUpMethod(state.valueOf(callee.receiver), callee.name, linkage);

  const pointer = state.valueOf(callee.pointer);
  const onlyFunctions = isAtMost(withFunctions(pointer, []), EXCUSED);
  return {
    candidates: pointer.functions.map((procedure) => ({
      procedure,
      selector: ofFunction(procedure),
    })),
    opaque: opaquePart(pointer),
    failures: onlyFunctions ? [] : ["the callee is not a function"],
  };
}

function lookUpMethod(receiver: Value, name: string, linkage: Linkage): Lookup {
  const receivers = new Map<ProcedureId, Cell[]>();
  const failures: string[] = [];
  let opaque = opaquePart(receiver);
  const others = withTargets(receiver, (cell) => classOf(cell) === undefined);
  if (!isAtMost(others, EXCUSED)) {
    failures.push(
      has(receiver, WORD)
        ? "a command-line argument has no methods"
        : "the receiver is not an object",
    );
  }

  for (const cell of receiver.targets) {
    const id = classOf(cell);
    if (id === undefined) continue;
    const declared = linkage.classOf(id);
    const method = declared?.methods.get(name);
    if (isOpen(cell)) {
      // A subclass may override any method, and supplies those that have no body here.
      opaque = join(opaque, UNKNOWN_VALUE);
      if (method === undefined || linkage.signatureOf(method)?.status === "abstract") continue;
    }
    if (method !== undefined) append(receivers, method, cell);
    else if (!declared || declared.broken) opaque = join(opaque, UNKNOWN_VALUE);
    else failures.push(`\`${declared.name}\` has no method \`${name}\``);
  }
  const candidates: Candidate[] = [];
  receivers.forEach((cells, procedure) =>
    candidates.push({ procedure, selector: pointingTo(cells) }),
  );
  return { candidates, opaque, failures };
}
