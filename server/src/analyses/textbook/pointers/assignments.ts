// What each instruction does to pointers, said once for all the pointer analyses. The book has six
// kinds of pointer manipulation (section 9.2); with fields added, they are all one kind here:
//
//   x = malloc   x = &y   x = &(*p).f      to ← the address of an access
//   x = y        x = *p   *p = y           to ← the contents of an access
//   x = null                               to ← nothing

import type { NodeId, Operand, Place } from "../../../ir/instructions";
import type { Procedure, Program } from "../../../ir/program";
import { ELEMENTS, type Location, type Locations } from "./locations";

export interface Assignment {
  readonly to: Access;
  /** Missing if the value holds no pointer. */
  readonly from: Source | undefined;
}

export interface Source {
  readonly takes: "address" | "contents";
  readonly access: Access;
}

/** `base.path`, or `(*base).path` if it is indirect. */
export interface Access {
  readonly base: Location;
  readonly indirect: boolean;
  readonly path: readonly string[];
}

export function direct(base: Location, ...path: string[]): Access {
  return { base, indirect: false, path };
}

export function addressOf(access: Access): Source {
  return { takes: "address", access };
}

export function contentsOf(access: Access): Source {
  return { takes: "contents", access };
}

/** One procedure's instructions, in terms of locations. */
export class Normalizer {
  constructor(
    private readonly program: Program,
    private readonly locations: Locations,
    private readonly procedure: Procedure,
  ) {}

  /** They happen all at once. A call only forgets its target here: its callees are not known yet. */
  assignmentsAt(node: NodeId): Assignment[] {
    const instruction = this.procedure.instructions[node];
    if (instruction.kind === "entry") {
      return this.procedure.parameters.map((parameter, position) => ({
        to: direct(this.locations.variable(this.procedure, parameter)),
        from: contentsOf(direct(this.locations.argument(this.procedure, position))),
      }));
    }
    if (instruction.kind === "store") {
      const to = this.accessTo(instruction.place);
      return to ? [{ to, from: this.valueOf(instruction.value) }] : [];
    }
    if (instruction.kind === "return") {
      return [this.fill(direct(this.locations.result(this.procedure)), instruction.value)];
    }
    if (!("target" in instruction)) return [];

    const target = this.locations.variable(this.procedure, instruction.target);
    const define = (from?: Source): Assignment => ({ to: direct(target), from });
    switch (instruction.kind) {
      case "copy":
        return [define(this.valueOf(instruction.source))];
      case "load": {
        const access = this.accessTo(instruction.place);
        return [define(access && contentsOf(access))];
      }
      case "address": {
        const access = this.accessTo(instruction.place);
        return [define(access && addressOf(access))];
      }
      case "select": {
        const record = this.variableIn(instruction.record);
        return [define(record && contentsOf(direct(record, instruction.field)))];
      }
      case "record": {
        const { fields } = instruction;
        return [
          define(),
          ...fields.map(({ name, value }) => this.fill(direct(target, name), value)),
        ];
      }
      case "alloc":
      case "new-object":
      case "new-array":
      case "array-literal": {
        const site = this.locations.site(this.procedure, node);
        return [define(addressOf(direct(site))), ...this.initializations(node, site)];
      }
      default:
        return [define()];
    }
  }

  valueOf(operand: Operand): Source | undefined {
    const named = operand.kind === "function" && this.program.procedures.get(operand.procedure);
    if (named) return addressOf(direct(this.locations.function(named)));
    const variable = this.variableIn(operand);
    return variable && contentsOf(direct(variable));
  }

  private initializations(node: NodeId, site: Location): Assignment[] {
    const instruction = this.procedure.instructions[node];
    switch (instruction.kind) {
      case "alloc":
        return instruction.value ? [this.fill(direct(site), instruction.value)] : [];
      case "array-literal":
        return instruction.elements.map((element) => this.fill(direct(site, ELEMENTS), element));
      case "new-object": {
        const fields = this.program.classes.get(instruction.class)?.fields ?? [];
        const values = instruction.arguments.slice(0, fields.length);
        return values.map((value, index) => this.fill(direct(site, fields[index].name), value));
      }
      default:
        return [];
    }
  }

  private fill(to: Access, value: Operand): Assignment {
    return { to, from: this.valueOf(value) };
  }

  /** Missing where a constant, such as `null`, is dereferenced. */
  private accessTo(place: Place): Access | undefined {
    switch (place.kind) {
      case "local":
        return direct(this.locations.variable(this.procedure, place.variable), ...place.path);
      case "global":
        return direct(this.locations.global(place.global));
      case "pointee":
        return this.through(place.pointer, place.path);
      case "field":
        return this.through(place.object, [place.field]);
      case "element":
        return this.through(place.array, [ELEMENTS]);
    }
  }

  private through(pointer: Operand, path: readonly string[]): Access | undefined {
    const base = this.variableIn(pointer);
    return base && { base, indirect: true, path };
  }

  private variableIn(operand: Operand): Location | undefined {
    if (operand.kind !== "variable") return undefined;
    return this.locations.variable(this.procedure, operand.variable);
  }
}
