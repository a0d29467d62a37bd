// The part of a witness that lies in one context: a path edge's history, cut down to the steps that
// a reader cares about. A callee's part is only referred to, so it can change by itself.

import type { NodeId } from "../../../ir/instructions";
import { aged } from "../../values";
import type { Body } from "../shared/body";
import { RESULT, ZERO, nameCell, type Fact } from "../shared/facts";
import type { Origin, PathEvent } from "../flows";
import type { Path } from "../shared/summary";
import type { ForwardBody } from "./forward-body";

/** A step, and those before it. Trails with a common beginning share it. */
export interface Trail {
  readonly before: Trail | undefined;
  readonly length: number;
  readonly node: NodeId;
  /** What holds before the node. */
  readonly fact: Fact;
  readonly event: PathEvent | Detour;
}

/** Through the callee with this index, from one of its entry facts to one of its ends. */
export interface Detour {
  readonly kind: "detour";
  readonly call: number;
  readonly entry: Fact;
  readonly end: Fact;
}

export class Trails {
  private readonly known = new Map<Path, Trail | undefined>();
  private readonly body: Body;

  constructor(private readonly member: ForwardBody) {
    this.body = member.body;
  }

  /** From where the token arose, or from the entry if it was passed in. */
  of(path: Path): Trail | undefined {
    const missing: Path[] = [];
    let first: Path | undefined = path;
    for (; first && first.fact !== ZERO && !this.known.has(first); first = first.previous) {
      missing.push(first);
    }
    let trail = first && this.known.get(first);
    for (const next of missing.reverse()) {
      if (next.previous) trail = this.extend(trail, next.previous, next);
      this.known.set(next, trail);
    }
    return trail;
  }

  /** The trail of a `null` that is written where it is used or passed. */
  literal(node: NodeId, operand: number): Trail | undefined {
    const written = this.body.operandsAt(node)[operand];
    if (written.kind !== "null") return undefined;
    const origin: Origin = { kind: "null", reason: written.reason, operand };
    return then(undefined, node, ZERO, { kind: "origin", origin });
  }

  /** The trail of a `null` that is written as the argument that becomes the fact `passed`. */
  literalArgument(node: NodeId, parameters: readonly number[], passed: Fact): Trail | undefined {
    const fromEnd = parameters.length - parameters.indexOf(passed.name ?? -1);
    return this.literal(node, this.body.operandsAt(node).length - fromEnd);
  }

  private extend(trail: Trail | undefined, from: Path, to: Path): Trail | undefined {
    const { node, fact } = from;
    const instruction = this.body.instructions[node];
    const { through } = to;
    if (through && !through.fact.asPassed) {
      const { procedure: callee, fact: entry } = through.start;
      const call = this.body.callsTo(node, callee)[0].index;
      const { parameters } = callee.activation.procedure;
      const isLiteral = fact === ZERO && entry !== ZERO;
      const before = isLiteral ? this.literalArgument(node, parameters, entry) : trail;
      return then(before, node, fact, { kind: "detour", call, entry, end: through.fact });
    }
    if (fact === ZERO) {
      return then(undefined, node, fact, { kind: "origin", origin: this.originOf(node, to.fact) });
    }
    if (instruction.kind === "branch") {
      return then(trail, node, fact, { kind: "branch", outcome: to.node === instruction.whenTrue });
    }
    const isExported = to.node === this.body.exit && to.fact.cell !== RESULT;
    const stays = isExported || this.isSameHolder(node, fact, to.fact);
    return stays ? trail : then(trail, node, fact, { kind: "move" });
  }

  private originOf(node: NodeId, fact: Fact): Origin {
    const sources = this.member.sources.get(node) ?? [];
    const source =
      sources.find(({ holder }) => holder === fact.holder) ??
      sources.find(({ holder }) => this.namesOf(fact).some((cell) => holder.startsWith(cell)));
    return source?.origin ?? { kind: "test" };
  }

  /** A φ or ageing renames a holder, but moves nothing. */
  private isSameHolder(node: NodeId, before: Fact, after: Fact): boolean {
    if (aged(before.holder, node) === after.holder) return true;
    return this.namesOf(after).includes(before.cell);
  }

  /** The sources of the φ that defines a fact's name, if one does. */
  private namesOf({ name }: Fact): string[] {
    const { names, phis } = this.body.activation.ssa;
    if (name === undefined || names[name].definedBy !== "phi") return [];
    const phi = phis[names[name].node].find(({ target }) => target === name);
    return phi?.sources.map(nameCell) ?? [];
  }
}

function then(before: Trail | undefined, node: NodeId, fact: Fact, event: Trail["event"]): Trail {
  return { before, length: (before?.length ?? 0) + 1, node, fact, event };
}
