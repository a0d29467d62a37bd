// Values as text: in full for `print`, and briefly for messages.

import { type ArrayCell, is, kindOf, type Value, type ValueKind } from "./values";

export const KIND_NAMES: Readonly<Record<ValueKind, string>> = {
  null: "null",
  integer: "an integer",
  string: "a string",
  function: "a function",
  pointer: "a pointer",
  record: "a record",
  array: "an array",
  object: "an object",
};

/**
 * What `print` writes, piece by piece, since arrays that share parts can have a text far larger
 * than they are. An array inside itself is `[...]`.
 */
export function* printed(value: Value): Generator<string, void, void> {
  const open: { readonly array: ArrayCell; next: number }[] = [];
  const enclosing = new Set<ArrayCell>();

  function begin(part: Value): string {
    if (!is("array", part)) return printedAtom(part);
    if (enclosing.has(part)) return "[...]";
    enclosing.add(part);
    open.push({ array: part, next: 0 });
    return "[";
  }

  yield begin(value);
  for (let top = open.at(-1); top; top = open.at(-1)) {
    if (top.next < top.array.elements.length) {
      if (top.next > 0) yield ", ";
      yield begin(top.array.elements[top.next++]);
    } else {
      open.pop();
      enclosing.delete(top.array);
      yield "]";
    }
  }
}

function printedAtom(value: Exclude<Value, ArrayCell>): string {
  if (value === null || is("integer", value)) return String(value);
  if (is("string", value)) return `"${value.replaceAll('"', '\\"')}"`;
  return is("object", value) ? `<@${value.serial}>` : describe(value);
}

/** As a message would say it: "the integer 3", "an object of class `Point`". */
export function describe(value: Value): string {
  if (is("integer", value)) return `the integer ${value}`;
  if (is("string", value)) return `the string ${quoted(value)}`;
  if (is("object", value)) return `an object of class \`${value.class.name}\``;
  return KIND_NAMES[kindOf(value)];
}

const LONGEST_QUOTE = 40;

export function quoted(text: string): string {
  return JSON.stringify(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text);
}
