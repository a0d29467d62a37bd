// All that a local variable is ever given: by name, through a pointer, or by a callee.

import {
  NOTHING,
  cellOf,
  joinAll,
  mapTargets,
  movedTo,
  pathOf,
  stackCell,
} from "../../analyses/values";
import type { Cell, Context, Value } from "../../analyses/values";
import type { VariableId } from "../../ir/instructions";
import { targetOf } from "../../ir/operands";

export function everythingIn(context: Context, variable: VariableId): Value {
  const { procedure, steps } = context.activation;
  if (procedure.variables[variable].inMemory) return storedIn(context, stackCell(variable));
  const definitions = steps.filter(
    (_, node) => targetOf(procedure.instructions[node]) === variable,
  );
  return joinAll(definitions.map((step) => step?.result ?? NOTHING));
}

/** The variable's cell as one context names it, and how to say that context's values in the owner's terms. */
interface Alias {
  readonly context: Context;
  readonly cell: Cell;
  readonly translate: (value: Value) => Value;
}

function storedIn(owner: Context, own: Cell): Value {
  const stored: Value[] = [];
  const aliases: Alias[] = [{ context: owner, cell: own, translate: (value) => value }];
  const seen = new Map([[owner, new Set([own])]]);
  for (const alias of aliases) {
    for (const value of accessesTo(alias)) stored.push(alias.translate(value));
    for (const inner of inCallees(alias)) {
      const cells = seen.get(inner.context) ?? new Set();
      if (!cells.has(inner.cell)) aliases.push(inner);
      seen.set(inner.context, cells.add(inner.cell));
    }
  }
  return joinAll(stored);
}

/** A load counts too, since it shows what broken code may have stored. */
function* accessesTo({ context: { activation }, cell }: Alias): Iterable<Value> {
  for (const [node, step] of activation.steps.entries()) {
    const { kind } = activation.procedure.instructions[node];
    const locations = step?.access?.locations ?? [];
    if (!step?.result || !(kind === "store" || (kind === "load" && locations.length === 1)))
      continue;
    for (const location of locations.filter((one) => cellOf(one) === cell)) {
      yield pathOf(location).reduceRight<Value>(
        (field, name) => ({ ...NOTHING, fields: new Map([[name, field]]) }),
        step.result,
      );
    }
  }
}

function* inCallees({ context, cell, translate }: Alias): Iterable<Alias> {
  for (const [call, { binding }] of context.activation.calls.entries()) {
    const callee = context.callees[call];
    const { exported } = callee.activation;
    const inCaller = (value: Value): Value =>
      mapTargets(value, (target) => {
        const outer = binding.get(exported.get(cellOf(target)) ?? cellOf(target)) ?? [];
        return outer.map((one) => movedTo(one, target));
      });
    for (const [inner, outer] of binding) {
      if (outer.includes(cell))
        yield { context: callee, cell: inner, translate: (value) => translate(inCaller(value)) };
    }
  }
}
