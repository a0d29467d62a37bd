// The last resort: one context for each procedure, without shape or relations, which grows to cover
// whatever comes. It is a context-insensitive analysis.
//
// A recursion would grow it at each call, and solve it again each time. So it is solved in passes. A
// call that is not covered is answered as if it were, and noted; then that pass is thrown away, and the
// next starts with all that was noted. The last pass notes nothing, and so is sound.

import { plain } from "../calls/inputs";
import { mergeOutputs } from "../calls/outputs";
import { mergeSnapshots, snapshotLeq } from "../calls/snapshots";
import type { Input } from "../results/activation";
import type { ContextEntry, ContextTable, Family } from "./context-table";

/** For each procedure that the pass has entered, the input that it should have had. */
type Pass = Map<Family, Input>;

export class SharedContexts {
  /** By recursion. */
  private readonly passes = new Map<string | undefined, Pass>();
  readonly all = new Set<ContextEntry>();

  constructor(private readonly table: ContextTable) {}

  select(asked: ContextEntry): ContextEntry {
    const { family } = asked;
    if (family.shared && asked.coveredBy === family.shared) return family.shared;
    const input = plain(asked.input);
    const pass = this.passes.get(family.recursion);
    const wanted = pass?.get(family);

    if (family.shared && snapshotLeq(input, family.shared.input)) {
      asked.coveredBy = family.shared;
    } else if (family.shared && pass && wanted) {
      pass.set(family, mergeSnapshots(wanted, input, []));
    } else {
      asked.coveredBy = this.grow(family, input);
    }
    return family.shared ?? asked;
  }

  /** Call it before solving a shared context. True if that starts a pass. */
  enter({ family, input }: ContextEntry): boolean {
    if (family.recursion === undefined) return false;
    const running = this.passes.get(family.recursion);
    const pass = running ?? new Map<Family, Input>();
    this.passes.set(family.recursion, pass);
    if (!pass.has(family)) pass.set(family, input);
    return running === undefined;
  }

  /** Whether the running pass will be thrown away, so that it is no use making it stable. */
  isDoomed({ family }: ContextEntry): boolean {
    return this.outgrownIn(family.recursion).length > 0;
  }

  /** Ends the pass that this context started. False if it must be thrown away. */
  finishPass({ family: { recursion } }: ContextEntry): boolean {
    const outgrown = this.outgrownIn(recursion);
    this.passes.delete(recursion);
    for (const [family, wanted] of outgrown) this.grow(family, wanted);
    return outgrown.length === 0;
  }

  private outgrownIn(recursion: string | undefined): [Family, Input][] {
    const pass = this.passes.get(recursion) ?? [];
    return [...pass].filter(([{ shared }, wanted]) => wanted !== shared?.input);
  }

  private grow(family: Family, input: Input): ContextEntry {
    const { shared } = family;
    const grown = shared ? mergeSnapshots(shared.input, input, []) : input;
    const entry = this.table.entryFor(family.id, grown);
    // A wider input gives at least what the last one did, so there is no need to start from nothing.
    if (shared && entry.status === "new")
      entry.assumed = mergeOutputs(entry.assumed, shared.assumed);
    this.all.add(entry);
    return (family.shared = entry);
  }
}
