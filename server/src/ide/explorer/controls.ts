// Collects a page's controls while the page is made: to ask for a choice is to offer it.

import type { NamedAnalysis } from "../../analyses/analysis";
import { DEFAULT_OPTIONS, type Options } from "../../analyses/options";
import type { Control, ControlOption } from "./page";

export class Controls {
  readonly offered: Control[] = [];

  constructor(private readonly choices: ReadonlyMap<string, string>) {}

  /** The user's choice if it is among the options, else `fallback`, else the first option. */
  choose<Option extends ControlOption>(
    key: string,
    label: string,
    options: readonly Option[],
    fallback?: string,
  ): Option {
    const withValue = (wanted: string | undefined): Option | undefined =>
      options.find(({ value }) => value === wanted);
    const chosen = withValue(this.choices.get(key)) ?? withValue(fallback) ?? options[0];
    const plain = options.map((option) => ({ value: option.value, label: option.label }));
    this.offered.push({ key, label, value: chosen.value, options: plain });
    return chosen;
  }

  /** Offers a choice between words. */
  chooseWord<const Word extends string>(
    key: string,
    label: string,
    words: readonly Word[],
    fallback?: Word,
  ): Word {
    return this.choose(
      key,
      label,
      words.map((value) => ({ value, label: value })),
      fallback,
    ).value;
  }

  /** A choice that has no menu: a toggle's, or one that an offer makes. */
  chosen(key: string): string | undefined {
    return this.choices.get(key);
  }

  /** The controls that are offered meanwhile are of less weight. */
  asVariants<Result>(offer: () => Result): Result {
    const first = this.offered.length;
    const result = offer();
    this.offered.push(
      ...this.offered.splice(first).map((control) => ({ ...control, isVariant: true })),
    );
    return result;
  }

  /** Offers the variants that this analysis has. */
  chooseOptions(analysis: NamedAnalysis): Options {
    let options = DEFAULT_OPTIONS;
    for (const { key, label, variants } of VARIANTS) {
      if (!analysis.options?.includes(key)) continue;
      const all = Object.entries(variants).map(([value, sets]) => ({ value, label: value, sets }));
      const standard = all.find(({ sets }) => sets[key] === DEFAULT_OPTIONS[key]);
      options = {
        ...options,
        ...this.asVariants(() => this.choose(key, label, all, standard?.value)).sets,
      };
    }
    return options;
  }
}

interface Variants {
  readonly key: keyof Options;
  readonly label: string;
  readonly variants: Readonly<Record<string, Partial<Options>>>;
}

const VARIANTS: readonly Variants[] = [
  {
    key: "solver",
    label: "Solver",
    variants: {
      naive: { solver: "naive" },
      "round-robin": { solver: "round-robin" },
      worklist: { solver: "worklist" },
    },
  },
  {
    key: "widening",
    label: "Widening",
    variants: {
      thresholds: { widening: "thresholds" },
      infinity: { widening: "infinity" },
      none: { widening: "none" },
    },
  },
  {
    key: "narrowing",
    label: "Narrowing",
    variants: { on: { narrowing: true }, off: { narrowing: false } },
  },
  {
    key: "conditions",
    label: "Conditions",
    variants: { on: { conditions: true }, off: { conditions: false } },
  },
  {
    key: "contexts",
    label: "Contexts",
    variants: {
      none: { contexts: "none" },
      "call strings, k = 1": { contexts: "call-strings", k: 1 },
      "call strings, k = 2": { contexts: "call-strings", k: 2 },
      "call strings, k = 3": { contexts: "call-strings", k: 3 },
      functional: { contexts: "functional" },
    },
  },
];
