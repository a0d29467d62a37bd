// Collects the failed equations that are worth a type error: one for each cause.

import type { Resolved } from "../names/resolved";
import type { Mismatch } from "./constraints";
import { TypePrinter } from "./print";
import type { Origin, Type, Types } from "./terms";

/** A mismatch with its types as they were then. Later equations may add to them. */
export interface Conflict extends Pick<Mismatch, "subject" | "demand" | "clash"> {
  readonly resolved: Resolved;
  readonly found: string;
  readonly expected: string;
  /** The fields that the found type is known to have. */
  readonly fields: readonly string[];
  /** The clash lies inside the two types, whose outermost constructors agree. */
  readonly nested: boolean;
}

export class Conflicts {
  readonly found: Conflict[] = [];
  /** The places that an error already points to, with the missing fields that it is about. */
  private readonly blamed = new Map<Origin, Set<string | undefined>>();

  constructor(private readonly types: Types) {}

  add(resolved: Resolved, mismatch: Mismatch): void {
    if (this.followsFromEarlier(mismatch)) return;
    const { subject, demand, clash } = mismatch;
    this.blame(clash.left);
    this.blame(clash.right);

    const printer = new TypePrinter(this.types);
    const outermost = this.types.structureOf(mismatch.found);
    this.found.push({
      resolved,
      subject,
      demand,
      clash,
      found: printer.print(mismatch.found),
      expected: printer.print(mismatch.expected),
      fields: outermost?.kind === "record" ? [...outermost.fields.keys()] : [],
      nested: outermost !== clash.left,
    });
  }

  /**
   * After `p = 1; p = alloc 2;` every `*p` fails too, because of the same `1`. But two wrong
   * arguments for the same parameter are two mistakes, and so are two wrong argument counts.
   */
  private followsFromEarlier({ demand, clash }: Mismatch): boolean {
    if (demand.kind === "callee" && clash.left.kind === "function") return false;
    const eitherSide = demand.kind === "assignment" || demand.kind === "comparison";
    return this.isBlamed(clash.left) || (eitherSide && this.isBlamed(clash.right));
  }

  private blame(type: Type): void {
    const fields = this.blamed.get(type.origin) ?? new Set();
    this.blamed.set(type.origin, fields.add(missingFieldOf(type)));
  }

  private isBlamed(type: Type): boolean {
    return this.blamed.get(type.origin)?.has(missingFieldOf(type)) ?? false;
  }
}

function missingFieldOf(type: Type): string | undefined {
  return type.kind === "absent" ? type.field : undefined;
}
