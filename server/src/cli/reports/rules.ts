// What each code means, for readers of SARIF who do not have docs/diagnostics.md at hand.

import type { DiagnosticCode } from "../../languages/diagnostic";

export interface Rule {
  readonly summary: string;
  /** Goes on from the summary. */
  readonly detail: string;
  /** What to do about it. */
  readonly help: string;
}

const GUARD = "Follow the path to where the null arises. Give it a value there, or test for null";

export const RULES: Readonly<Record<DiagnosticCode, Rule>> = {
  "syntax-error": {
    summary: "The text does not follow the grammar.",
    detail: "The rest of the file is still analysed, but the program cannot run.",
    help: "The message says what was expected.",
  },
  "name-error": {
    summary: "A name is unknown, or declared twice.",
    detail: "An import that fails is reported in the same way.",
    help: "Check the spelling, and declare or import the name once.",
  },
  "type-error": {
    summary: "TIP's type constraints have no solution.",
    detail: "Some value is used as two types that clash.",
    help: "The related places force the two types. Change one of them.",
  },
  "static-error": {
    summary: "The program breaks one of Teal's static rules.",
    detail: "These rules are checked before a run.",
    help: "The message names the rule.",
  },
  "null-dereference": {
    summary: "Null may be dereferenced.",
    detail: "It reaches a pointer, a field access, a method call, an indexed array or a for loop.",
    help: `${GUARD} before the use.`,
  },
  "null-operand": {
    summary: "Null may be used as an operand.",
    detail: "It reaches an operation that needs an integer, a string or an array.",
    help: `${GUARD} before the use.`,
  },
  "nonnull-violation": {
    summary: "Null may reach a place that is declared nonnull.",
    detail: "Assigning, passing or returning it there ends the run.",
    help: `${GUARD} first, or drop the annotation.`,
  },
  uninitialized: {
    summary: "A cell may be read before it is assigned.",
    detail: "In TIP, reading a variable or a cell that has no value ends the run.",
    help: "Assign it on every path that leads to the read.",
  },
  "division-by-zero": {
    summary: "A divisor may be zero.",
    detail: "That ends the run, as does a divisor below 1 for Teal's remainder.",
    help: "Test the divisor before dividing.",
  },
  "index-out-of-bounds": {
    summary: "An index may lie outside its array.",
    detail: "A negative length for a new array is reported in the same way.",
    help: "Keep the index at 0 or above, and below the array's length.",
  },
  "assertion-fails": {
    summary: "An assertion may fail.",
    detail: "Its condition can be false, which ends the run.",
    help: "The message gives the values that decide it. Correct the code or the assertion.",
  },
  "bad-call": {
    summary: "A call cannot succeed.",
    detail: "The number of arguments is wrong, or the callee is missing, abstract or no function.",
    help: "Give each possible callee a body, and as many parameters as the call has arguments.",
  },
  "escaping-address": {
    summary: "A local's address outlives its frame.",
    detail: "Using it after its function has returned ends the run.",
    help: "Use alloc for a cell that must outlive the call.",
  },
  "dead-store": {
    summary: "An assigned value is never read.",
    detail: "Every run overwrites it or ends first.",
    help: "Remove the assignment, or use the value.",
  },
  "unused-variable": {
    summary: "A variable is never used.",
    detail: "No code reads it.",
    help: "Remove it, or start its name with an underscore.",
  },
  "unused-function": {
    summary: "A function is never called.",
    detail: "No code that main leads to mentions it.",
    help: "Remove it, or call it.",
  },
  "unreachable-code": {
    summary: "No run reaches this code.",
    detail: "A condition always goes the other way, or an operation before it never returns.",
    help: "Correct the condition that the message names, or remove the code.",
  },
  "type-mismatch": {
    summary: "A value is of another kind than the code expects.",
    detail: "It does not fit its operator, lacks a field, or contradicts an annotation.",
    help: "Convert the value, or correct the annotation.",
  },
  dialect: {
    summary: "This is outside the chosen dialect, or means something else in it.",
    detail:
      "Tealtip accepts it, but the course's own tool would not, or would read it differently.",
    help: "Respell it as the message says, or choose another dialect.",
  },
  "analysis-limit": {
    summary: "One of Tealtip's limits was passed.",
    detail: "The code is analysed more coarsely, or not at all.",
    help: "The message names the limit. Smaller functions and files stay within it.",
  },
  "internal-error": {
    summary: "Tealtip met a bug of its own.",
    detail: "Some findings are missing.",
    help: "Please report it, with the file.",
  },
};
