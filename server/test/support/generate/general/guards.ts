// Protects a statement from failing, in every way that a programmer might, and now and then in a
// way that only looks right. Telling the two apart is what the analyses are tested on.

import type { Expressions } from "./expressions";
import { INT, type Need, type Place, type Plan, type Type, withoutNull } from "./model";
import { when, type Random } from "../random";

/** What a guard needs of the body that it is written into. */
interface Writer {
  readonly plan: Plan;
  readonly random: Random;
  readonly expressions: Expressions;
  line(text: string): void;
  assignment(target: string, value: string): string;
  conditional(condition: string, whenTrue: () => void, whenFalse?: () => void): void;
  local(prefix: string, type: Type, value: string): Place;
  disturb(tested: Place): void;
  nullTest(answerForNull: boolean): string;
  leave(): void;
}

/** Calls `write` once, at a point where the needs have been seen to, first to last. */
export function guard(body: Writer, needs: readonly Need[], write: () => void): void {
  if (needs.length === 0) return write();
  const { expressions, random } = body;
  const [need, ...others] = needs;
  const { place } = need;

  function proceed(): void {
    if (random.chance(0.15)) body.disturb(place);
    guard(body, others, write);
  }

  function after(precaution: () => void): () => void {
    return () => {
      precaution();
      proceed();
    };
  }

  function throughFlag(): void {
    const positive = random.chance(0.7);
    const flag = body.local("ok", INT, positive ? holds : fails).text;
    if (random.chance(0.3)) body.disturb(place);
    const tests = positive ? [flag, `${flag} == 1`] : [expressions.not(flag), `${flag} == 0`];
    body.conditional(random.pick(tests), proceed);
  }

  function repair(): void {
    const value = expressions.unguarded(() => goodValue(body, need));
    body.conditional(fails, () => body.line(body.assignment(place.text, value)));
  }

  if (expressions.slips()) return guard(body, others, write);
  const holds = spell(body, need, true);
  const fails = spell(body, need, false);
  const other = (): string => expressions.unguarded(() => expressions.condition(0));
  random.oneOf([
    [10, () => body.conditional(holds, proceed)],
    [2, () => body.conditional(fails, () => body.disturb(place), proceed)],
    [2, () => body.conditional(expressions.and(holds, other()), proceed)],
    [1, () => body.conditional(expressions.not(expressions.or(other(), fails)), proceed)],
    [3, throughFlag],
    [when(place.writable, 3), after(repair)],
    [0.7, after(() => body.conditional(fails, () => body.leave()))],
    [0.3, after(() => body.line(`assert ${holds};`))],
    [4 * body.plan.sloppiness, () => body.conditional(expressions.or(holds, other()), proceed)],
    [2 * body.plan.sloppiness, () => body.conditional(fails, proceed)],
  ]);
}

/** A condition that is true when the need is met, or when it is not. */
function spell(body: Writer, need: Need, met: boolean): string {
  const { expressions, random } = body;
  if (random.chance(0.15)) return expressions.not(spell(body, need, !met));
  const { text } = need.place;
  const equality = met ? "!=" : "==";
  switch (need.kind) {
    case "non-null":
      return random.oneOf([
        [5, () => `${text} ${equality} null`],
        [2, () => `null ${equality} ${text}`],
        [1, () => `(${text} == null) == ${met ? 0 : 1}`],
        [1.5, () => `${body.nullTest(!met)}(${text})`],
      ]);
    case "non-zero":
      return random.pick([
        `${text} ${equality} 0`,
        `0 ${equality} ${text}`,
        met ? text : expressions.not(text),
        met ? `${text} > 0` : `${text} < 1`,
      ]);
    case "positive":
      return random.pick(met ? [`${text} > 0`, `1 <= ${text}`] : [`${text} <= 0`, `1 > ${text}`]);
    case "in-bounds": {
      const length = `array_length(${need.array})`;
      const below = expressions.slips() ? "<=" : "<";
      if (met) return expressions.and(`${text} >= 0`, `${text} ${below} ${length}`);
      return expressions.or(`${text} < 0`, `${length} <= ${text}`);
    }
  }
}

function goodValue(body: Writer, { kind, place }: Need): string {
  if (kind === "non-null") return body.expressions.fresh(withoutNull(place.type), 0);
  return kind === "in-bounds" ? "0" : String(body.random.between(1, 3));
}
