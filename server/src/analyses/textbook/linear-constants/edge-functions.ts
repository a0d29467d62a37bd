// The edge functions of linear constant propagation (Sagiv, Reps and Horwitz).

import { MAX_INTEGER, MIN_INTEGER } from "../../../ir/builtins";
import type { EdgeFunctions } from "../../../solvers/ifds/ide";
import type { Flat } from "../../../solvers/lattices";

export type Constant = Flat<bigint>;

export type LinearFunction =
  /** λv. slope · v + offset */
  | { readonly kind: "line"; readonly slope: bigint; readonly offset: bigint }
  /** The join of two lines: `output` where they cross, and ⊤ elsewhere. */
  | { readonly kind: "point"; readonly input: bigint; readonly output: bigint }
  /** λv. ⊤ */
  | { readonly kind: "top" };

export const TOP: LinearFunction = { kind: "top" };

/** Composition can square a slope again and again. Past this, next to every input overflows. */
const LARGEST_COEFFICIENT = 2n ** 128n;

export function line(slope: bigint, offset: bigint): LinearFunction {
  const fits = (value: bigint): boolean =>
    -LARGEST_COEFFICIENT <= value && value <= LARGEST_COEFFICIENT;
  return fits(slope) && fits(offset) ? { kind: "line", slope, offset } : TOP;
}

export const linearFunctions: EdgeFunctions<Constant, LinearFunction> = {
  identity: line(1n, 0n),
  apply,
  compose,
  join,
  equal,
};

function apply(transform: LinearFunction, value: Constant): Constant {
  if (value === "⊥") return "⊥";
  if (transform.kind === "top") return "⊤";
  if (transform.kind === "point") return value === transform.input ? exact(transform.output) : "⊤";
  if (transform.slope === 0n) return exact(transform.offset);
  return value === "⊤" ? "⊤" : exact(transform.slope * value + transform.offset);
}

/** An overflow ends the run, so there is no constant to tell of. */
function exact(value: bigint): Constant {
  return MIN_INTEGER <= value && value <= MAX_INTEGER ? value : "⊤";
}

function compose(first: LinearFunction, second: LinearFunction): LinearFunction {
  if (second.kind === "line" && second.slope === 0n) return second;
  if (first.kind === "top" || second.kind === "top") return TOP;
  if (first.kind === "point") return point(first.input, apply(second, first.output));
  if (second.kind === "line") {
    return line(second.slope * first.slope, second.slope * first.offset + second.offset);
  }
  if (first.slope === 0n) return first.offset === second.input ? line(0n, second.output) : TOP;
  return point(root(first.slope, first.offset - second.input), second.output);
}

function join(left: LinearFunction, right: LinearFunction): LinearFunction {
  if (equal(left, right)) return left;
  if (left.kind === "top" || right.kind === "top") return TOP;
  if (left.kind === "point") return apply(right, left.input) === left.output ? left : TOP;
  if (right.kind === "point") return join(right, left);
  const crossing = root(left.slope - right.slope, left.offset - right.offset);
  return point(crossing, apply(left, crossing));
}

function equal(left: LinearFunction, right: LinearFunction): boolean {
  switch (left.kind) {
    case "line":
      return right.kind === "line" && left.slope === right.slope && left.offset === right.offset;
    case "point":
      return right.kind === "point" && left.input === right.input && left.output === right.output;
    case "top":
      return right.kind === "top";
  }
}

function point(input: Constant, output: Constant): LinearFunction {
  return typeof input === "bigint" && typeof output === "bigint"
    ? { kind: "point", input, output }
    : TOP;
}

/** The one integer `v` with `slope · v + offset = 0`, or ⊤ if there is no such one. */
function root(slope: bigint, offset: bigint): Constant {
  return slope !== 0n && offset % slope === 0n ? exact(-offset / slope) : "⊤";
}
