// A procedure's loops. Lowering keeps each one's instructions together, from its head to its jump back.

import type { Instruction, NodeId } from "../../../ir/instructions";

export interface Loop {
  readonly first: NodeId;
  /** The branch that leaves it. */
  readonly test: NodeId;
  readonly last: NodeId;
  /** 1 for an outermost loop. */
  readonly depth: number;
  readonly outermost: Loop;
  readonly isInnermost: boolean;
  /** Its stores into arrays, but for those of the loops inside it. */
  readonly fills: readonly NodeId[];
}

class OpenLoop implements Loop {
  test: NodeId;
  readonly depth: number;
  readonly outermost: Loop;
  isInnermost = true;
  readonly fills: NodeId[] = [];

  constructor(
    readonly first: NodeId,
    readonly last: NodeId,
    outer: OpenLoop | undefined,
  ) {
    this.test = first;
    this.depth = (outer?.depth ?? 0) + 1;
    this.outermost = outer?.outermost ?? this;
    if (outer) outer.isInnermost = false;
  }
}

/** By instruction, the innermost loop around it. */
export function loopsAround(instructions: readonly Instruction[]): (Loop | undefined)[] {
  const around = new Array<Loop | undefined>(instructions.length).fill(undefined);
  // Going backwards, a loop opens at its jump back and closes at its head.
  const open: OpenLoop[] = [];
  for (let node = instructions.length - 1; node >= 0; node--) {
    const step = instructions[node];
    if (step.kind === "jump" && step.to < node) open.push(new OpenLoop(step.to, node, open.at(-1)));
    const loop = open.at(-1);
    if (!loop) continue;
    around[node] = loop;
    if (step.kind === "branch" && step.whenFalse > loop.last) loop.test = node;
    if (step.kind === "store" && step.place.kind === "element") loop.fills.push(node);
    if (loop.first === node) open.pop();
  }
  return around;
}

export function contains({ first, last }: Loop, node: NodeId): boolean {
  return first <= node && node <= last;
}
