// The gallery: short programs that each explain one idea, and what the panel shows for them at first.

import type { Choices } from "./messages";

export interface Lesson {
  readonly label: string;
  readonly detail: string;
  readonly file: string;
  /** The cursor starts at the last occurrence of this text. */
  readonly cursor: string;
  readonly choices: Choices;
}

export const LESSON_FOLDER = "client/lessons";

export const LESSONS: readonly Lesson[] = [
  {
    label: "Iterating by hand",
    detail: "Liveness with the naive solver: the equations, and the table of rounds",
    file: "rounds.tip",
    cursor: "while",
    choices: { view: "flow", "flow.analysis": "liveness", solver: "naive", "flow.show": "rounds" },
  },
  {
    label: "May and must",
    detail: "Available expressions: why a must analysis starts full and shrinks",
    file: "must.tip",
    cursor: "output",
    choices: { view: "flow", "flow.analysis": "available", "flow.show": "source" },
  },
  {
    label: "Widening",
    detail: "Intervals grow for ever, unless a loop head jumps ahead",
    file: "widening.tip",
    cursor: "while",
    choices: {
      view: "flow",
      "flow.analysis": "intervals",
      "flow.show": "rounds",
      widening: "infinity",
      narrowing: "off",
    },
  },
  {
    label: "Narrowing",
    detail: "Going round once more wins back what widening gave away",
    file: "narrowing.tip",
    cursor: "while",
    choices: {
      view: "flow",
      "flow.analysis": "intervals",
      "flow.show": "rounds",
      widening: "infinity",
      conditions: "on",
    },
  },
  {
    label: "Conditions",
    detail: "What a branch can learn from the test that leads to it",
    file: "conditions.tip",
    cursor: "return",
    choices: {
      view: "flow",
      "flow.analysis": "intervals",
      "flow.show": "source",
      conditions: "on",
    },
  },
  {
    label: "Calling contexts",
    detail: "Call strings of length 1 are not enough, but 2 are",
    file: "contexts.tip",
    cursor: "return",
    choices: {
      view: "flow",
      "flow.analysis": "constants",
      "flow.show": "source",
      contexts: "call strings, k = 1",
    },
  },
  {
    label: "Static single assignment",
    detail: "Versions, φ-functions, and the variable that gets none",
    file: "ssa.tip",
    cursor: "while",
    choices: { view: "ssa" },
  },
  {
    label: "Type inference",
    detail: "Unification, one equation at a time, up to a recursive type",
    file: "unification.tip",
    cursor: "length(",
    choices: { view: "types", "types.show": "constraints" },
  },
  {
    label: "Control flow analysis",
    detail: "The cubic algorithm: tokens flow along edges, and make new edges",
    file: "cubic.tip",
    cursor: "return",
    choices: { view: "calls", "calls.analysis": "cfa", "calls.show": "constraint graph" },
  },
  {
    label: "Andersen against Steensgaard",
    detail: "Inclusion goes one way, unification both",
    file: "pointers.tip",
    cursor: "return",
    choices: { view: "pointers", "pointers.analysis": "steensgaard" },
  },
  {
    label: "CHA against RTA against VTA",
    detail: "Three, two or one target for the same call",
    file: "dispatch.teal",
    cursor: "return",
    choices: { view: "calls", "calls.analysis": "rta", baseline: "cha" },
  },
  {
    label: "IFDS summaries",
    detail: "A callee is solved once for each fact, and calls do not mix",
    file: "summaries.tip",
    cursor: "return",
    choices: { view: "supergraph", problem: "null", callees: "shown" },
  },
];
