// The values of a stopped run as a tree. It unfolds on demand, so a cycle does no harm.

import type { Frame } from "../interpreter/frame";
import type { Machine } from "../interpreter/machine";
import { is, type Value } from "../interpreter/values";
import type { Debuggee } from "./debuggee";
import type { Probe } from "./predictions";
import { pointeeOf } from "./value-text";

export interface Variable {
  readonly name: string;
  /** `undefined` until it is initialised. */
  readonly value: Value | undefined;
  /** How to ask the analysis about it, if that can be done. */
  readonly probe: Probe | undefined;
}

export function localsOf(debuggee: Debuggee, frame: Frame): Variable[] {
  return [...debuggee.variablesAt(frame.procedure, frame.node)].map(([name, variable]) => ({
    name,
    value: frame.peek(variable),
    probe: { kind: "variable", variable },
  }));
}

export function globalsOf({ compilation }: Debuggee, { memory }: Machine): Variable[] {
  const globals = [...compilation.program.globals.values()];
  const taken = new Set<string>();
  return globals.map(({ id, name }) => {
    // Two files may use one name. An id has the module in it.
    const shown = taken.has(name) ? id : name;
    taken.add(name);
    const value = memory.globals.get(id)?.content ?? null;
    return { name: shown, value, probe: { kind: "global", global: id } };
  });
}

/** Of an array, only the elements from `start` to `end`. */
export function partsOf(whole: Variable, start = 0, end = Infinity): Variable[] {
  const { name, value, probe: of } = whole;
  if (value === undefined) return [];
  if (is("array", value)) {
    return value.elements.slice(start, end).map((element, at) => ({
      name: `[${start + at}]`,
      value: element,
      probe: of && { kind: "element", of, index: start + at },
    }));
  }
  if (is("record", value) || is("object", value)) {
    const kind = value.kind === "record" ? "record-field" : "field";
    return [...value.fields].map(([field, part]) => ({
      name: field,
      value: part,
      probe: of && { kind, of, field },
    }));
  }
  if (!is("pointer", value)) return [];
  const pointee: Variable = {
    name: `*${name}`,
    value: pointeeOf(value),
    probe: of && { kind: "pointee", of },
  };
  if (pointee.value === undefined) return [];
  // A list then takes one click for each link, and not two.
  return is("record", pointee.value) ? partsOf(pointee) : [pointee];
}

/** Whether a call that is in progress may have changed it. */
export function isInMemory(probe: Probe, frame: Frame): boolean {
  if (probe.kind === "record-field") return isInMemory(probe.of, frame);
  if (probe.kind === "variable") return frame.procedure.variables[probe.variable].inMemory;
  if (probe.kind !== "watch") return true;
  const { procedure, variables } = probe.watch;
  return (
    procedure.instructions.some(({ kind }) => kind === "load" || kind === "call") ||
    variables.some((variable) => isInMemory({ kind: "variable", variable }, frame))
  );
}
