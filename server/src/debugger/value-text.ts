// A real value and an abstract one, each in a few characters: the two sides of `9 ∈ [9, 11]`.

import * as Integer from "../analyses/domains/integer";
import { show } from "../analyses/domains/interval";
import { has, UNKNOWN, type Value as Abstract } from "../analyses/values";
import { kindWords, lengthWords } from "../ide/value-words";
import { is, type Pointer, type Value } from "../interpreter/values";

const LONGEST_STRING = 200;
const MOST_PARTS = 8;

export function realText(value: Value | undefined): string {
  if (value === undefined) return "uninitialised";
  if (is("array", value)) {
    return `[${listed(value.elements.slice(0, MOST_PARTS + 1).map(briefText))}]`;
  }
  if (is("record", value) || is("object", value)) {
    const fields = [...value.fields].map(([name, field]) => `${name}: ${briefText(field)}`);
    return `${value.kind === "object" ? `${briefText(value)} ` : ""}{${listed(fields)}}`;
  }
  if (!is("pointer", value)) return briefText(value);
  if (isDangling(value)) return `${briefText(value)} (dangling)`;
  const pointee = pointeeOf(value);
  const goesOn = pointee !== undefined && is("pointer", pointee);
  return `${briefText(value)} (→ ${goesOn ? briefText(pointee) : realText(pointee)})`;
}

/** Without its parts. The number after `@` tells cells apart. */
function briefText(value: Value): string {
  if (value === null || is("integer", value)) return String(value);
  if (is("string", value)) {
    return `"${value.length > LONGEST_STRING ? `${value.slice(0, LONGEST_STRING)}…` : value}"`;
  }
  switch (value.kind) {
    case "function":
      return value.procedure;
    case "record":
      return "{…}";
    case "array":
      return value.elements.length > 0 ? "[…]" : "[]";
    case "object":
      return `${value.class.name}@${value.serial}`;
    case "pointer":
      return [addressText(value), ...value.path].join(".");
  }
}

function addressText({ cell }: Pointer): string {
  if (cell.kind === "stack") return `&${cell.frame.procedure.variables[cell.variable].name}`;
  return cell.kind === "heap" ? `@${cell.site.step}` : `&${cell.global}`;
}

/** `undefined` if reading it would fail. */
export function pointeeOf(pointer: Pointer): Value | undefined {
  if (isDangling(pointer)) return undefined;
  return pointer.path.reduce<Value | undefined>(
    (part, field) => (part && is("record", part) ? part.fields.get(field) : undefined),
    pointer.cell.content,
  );
}

function isDangling({ cell }: Pointer): boolean {
  return cell.kind === "stack" && cell.frame.returned;
}

/** As a set: `[9, 11]`, `{Square, Strip, null}`. Empty if the analysis has no value to give. */
export function abstractText(value: Abstract): string {
  if (has(value, UNKNOWN)) return "⊤";
  const others = kindWords([value]).flatMap((words) => {
    if (words === "an integer" || words === "uninitialised") return [];
    if (words === "a function") return value.functions;
    if (words === "an array") return `array of ${lengthWords(value.length)}`;
    return words.replace(/^an? (object of )?|`/g, "");
  });
  const sets = [
    ...(Integer.isEmpty(value.integer) ? [] : [show(value.integer)]),
    ...(others.length > 0 ? [`{${listed(others)}}`] : []),
  ];
  return sets.join(" ∪ ");
}

function listed(parts: readonly string[]): string {
  return (parts.length > MOST_PARTS ? [...parts.slice(0, MOST_PARTS), "…"] : parts).join(", ");
}
