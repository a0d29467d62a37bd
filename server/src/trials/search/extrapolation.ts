// An input may reach a condition only through the number of rounds of a loop, or through arithmetic
// that is not linear. The solver sees neither. But if changing one number brought a run nearer, the
// secant method says how much further to change it.

import { parseInteger } from "../../interpreter/operators";
import type { Work } from "../../solvers/work";
import { limitAfter, SHORT_RUN } from "../budget";
import { wordsOf } from "../inputs";
import type { Search } from "./search";

const LONGEST_LEAP = 64 * SHORT_RUN;

export class Extrapolation {
  constructor(private readonly search: Search) {}

  get isIdle(): boolean {
    return this.search.coverage.approaches.length === 0;
  }

  *advance(): Work<void> {
    const { from, to, gained, left } = this.search.coverage.approaches.pop()!;
    const [before, words] = [wordsOf(from.input), wordsOf(to.input)];
    const changed = [...words.keys()].filter((at) => words[at] !== before[at]);
    if (changed.length !== 1) return;
    const [at] = changed;
    const [old, current] = [parseInteger(before[at] ?? ""), parseInteger(words[at])];
    if (old === undefined || current === undefined) return;

    const strides = left / gained;
    const leap = Number(current - old) * strides;
    words[at] = String(current + BigInt(Math.sign(leap) * Math.ceil(Math.abs(leap))));
    const input = words.splice(to.input.arguments.length);
    const cost = to.cost + Math.max(0, to.cost - from.cost) * strides;
    if (cost > LONGEST_LEAP) return;
    yield* this.search.attempt({ arguments: words, input }, limitAfter(Math.ceil(cost)));
  }
}
