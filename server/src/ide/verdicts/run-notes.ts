// The path of a finding that a run has confirmed: that run's own steps, with its own values.

import type { Frame, Step } from "../../interpreter/frame";
import { is, type Value } from "../../interpreter/values";
import { spelled } from "../../trials/inputs";
import type { Event, History } from "../../trials/witness/history";
import type { Snapshot } from "../../workspace/snapshot";
import type { Note } from "../diagnostics/finding";
import { birthNote, statementAt, type Birth } from "../diagnostics/paths";
import { viewOf, type ProcedureView } from "../procedure-view";

/** Of a longer path, both ends are shown. */
const NOTES_AT_EACH_END = 7;
const MOST_FACTS = 3;

export function runNotes(snapshot: Snapshot, history: History, birth: Birth | undefined): Note[] {
  // A loop that was over before the value came into being says nothing about it.
  const isBygone = ({ step, value, time }: Event): boolean =>
    value === 0n &&
    time < (history.flow.at(0)?.time ?? 0) &&
    statementAt(viewOf(snapshot, step.frame.procedure.id), step.node)?.kind === "while";
  const branches = history.branches.filter((branch) => !isBygone(branch));
  const events = [...history.flow, ...branches, ...history.calls];
  events.sort((left, right) => left.time - right.time);
  const isBirth = ({ step }: Event): boolean =>
    step.frame.procedure.id === birth?.procedure && step.node === birth.node;
  const birthEvent = history.flow.find(isBirth);

  const notes = birth && !birthEvent ? [birthNote(snapshot, birth)] : [];
  const noted = new Set<Step>();
  for (const event of events) {
    const isEntry = event.callee !== undefined && !isReturn(event);
    if (event === birthEvent) notes.push(birthNote(snapshot, birth!));
    if ((event === birthEvent && !isEntry) || (isEntry && noted.has(event.step))) continue;
    if (isEntry) noted.add(event.step);
    const note = noteOf(viewOf(snapshot, event.step.frame.procedure.id), event);
    if (note) notes.push(note);
  }

  const hidden = notes.length - 2 * NOTES_AT_EACH_END;
  if (hidden > 1) {
    const gap = { ...notes[NOTES_AT_EACH_END], message: `${hidden} steps from here are left out` };
    notes.splice(NOTES_AT_EACH_END, hidden, gap);
  }
  return notes;
}

/** A result comes out of its callee after all that happened in there. */
function isReturn({ sources: [source], callee }: Event): boolean {
  return source !== undefined && source.step.frame === callee;
}

/** Nothing for a step that the reader would not think of as one, such as a move into a temporary. */
function noteOf(view: ProcedureView, event: Event): Note | undefined {
  const { step, value, callee } = event;
  const { span, assigned, synthetic } = view.sourceMap.instructions[step.node];
  const { instruction } = step.frame.code[step.node];
  const note = (message: string, at = span): Note => ({
    procedure: view.procedure.id,
    span: at,
    message,
  });

  if (callee && !isReturn(event)) return note(callWords(callee));
  if (synthetic) return undefined;
  switch (instruction.kind) {
    case "branch": {
      if (instruction.condition.kind !== "variable") return undefined;
      const evidence = evidenceOf(view, event.sources[0]);
      return note(`${view.quote(span)} is ${value !== 0n}${evidence}`);
    }
    case "return":
      return note(`\`${view.procedure.name}\` returns ${spelled(value)}`);
    case "store":
      return note(`${view.quote(assigned ?? span)} becomes ${spelled(value)}`, assigned);
    case "alloc":
    case "record":
    case "new-object":
    case "new-array":
    case "array-literal":
      if (event.kind === "moved") return note(`${spelled(value)} is put into ${view.quote(span)}`);
      return note(`${view.quote(span)} makes ${spelled(value)}`);
  }
  if (assigned) return note(`${view.quote(assigned)} becomes ${spelled(value)}`, assigned);
  const isRead = instruction.kind === "builtin" && ["input", "read"].includes(instruction.name);
  return isRead ? note(`${view.quote(span)} gives ${spelled(value)}`) : undefined;
}

function callWords({ procedure, actuals }: Frame): string {
  const given = procedure.parameters.flatMap((parameter, index) => {
    const { name } = procedure.variables[parameter];
    return isPlain(actuals[index]) ? [`${name} = ${spelled(actuals[index])}`] : [];
  });
  return `\`${procedure.name}\` is called${given.length > 0 ? ` with ${given.join(", ")}` : ""}`;
}

/** For a condition that was computed on the spot: ": `x` is 10, and `y` is 0". */
export function evidenceOf(view: ProcedureView, condition: Event | undefined): string {
  const facts = new Set<string>();
  // Depth first, which is the order of the text.
  const pending: (Event | string)[] = isTest(view, condition) ? [condition] : [];
  for (let next = pending.pop(); next && facts.size < MOST_FACTS; next = pending.pop()) {
    if (typeof next === "string") facts.add(next);
    else pending.push(...partsOf(view, next).reverse());
  }
  const listed = [...facts].map((fact, at) =>
    at > 0 && at === facts.size - 1 ? `and ${fact}` : fact,
  );
  return facts.size === 0 ? "" : `: ${listed.join(", ")}`;
}

/** For each operand of a test: a further test, or its value in words. A literal speaks for itself. */
function partsOf(view: ProcedureView, { step, sources }: Event): (Event | string)[] {
  const spans = view.sourceMap.instructions[step.node].operands;
  return sources.flatMap((source, operand) => {
    if (step.frame.code[step.node].operands[operand].variable === undefined) return [];
    if (isTest(view, source)) return source;
    return `${view.quote(spans[operand])} is ${spelled(step.operands[operand])}`;
  });
}

/** A comparison or a connective, whose result has no name. */
function isTest({ sourceMap }: ProcedureView, event: Event | undefined): event is Event {
  if (event?.kind !== "computed") return false;
  const { frame, node } = event.step;
  const { instruction } = frame.code[node];
  const isLogical =
    instruction.kind === "binary"
      ? !"+-*/%".includes(instruction.operator)
      : instruction.kind === "not";
  return isLogical && !sourceMap.instructions[node].assigned;
}

function isPlain(value: Value): boolean {
  return value === null || is("integer", value) || is("string", value);
}
