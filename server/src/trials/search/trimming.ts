// What a long input has achieved is mostly due to a few of its lines. Cutting the others makes every
// later variation of it cheaper, and more likely to touch what matters.

import type { Work } from "../../solvers/work";
import { limitAfter } from "../budget";
import type { Search } from "./search";

const SHORT_ENOUGH = 6;
/** An input that needs its length shows that soon. */
const MOST_FAILURES = 10;

export class Trimming {
  constructor(private readonly search: Search) {}

  get isIdle(): boolean {
    return this.search.untrimmed.length === 0;
  }

  *advance(): Work<void> {
    const { search } = this;
    let best = search.untrimmed.pop()!;
    const titles = search.coverage.titlesOf(best);
    if (titles.length === 0 || best.input.input.length <= SHORT_ENOUGH) return;
    let failures = 0;
    for (let size = best.input.input.length >> 1; size > 0; size >>= 1) {
      for (let end = best.input.input.length; end >= size; end -= size) {
        if (failures >= MOST_FAILURES) return;
        const plan = { ...best.input, input: best.input.input.toSpliced(end - size, size) };
        const child = yield* search.attempt(plan, limitAfter(best.cost));
        const keeps = child && search.coverage.titlesOf(child).some((one) => titles.includes(one));
        if (keeps) best = child;
        else failures++;
      }
    }
  }
}
