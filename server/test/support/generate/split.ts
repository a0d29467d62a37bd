// Spreads a generated Teal program over several files, without changing what it does.

import { Random } from "./random";

export interface SplitProgram {
  /** That of `main.teal`. */
  readonly text: string;
  /** The libraries' texts, by path. */
  readonly files: Readonly<Record<string, string>>;
}

/** A module imports only from those after it, unless the program is given cycles. */
const MODULES = ["main", "upper", "lower"];

/** Only the first line of a declaration may start with a letter. */
export function splitOverFiles(text: string, seed: number): SplitProgram {
  const random = new Random(seed);
  const declarations = new Map(text.split(/^(?=\w)/m).map((one) => [one.split(/\W/)[1], one]));
  const mentions = (name: string): string[] =>
    [...new Set(declarations.get(name)?.match(/\w+/g))].filter((word) => declarations.has(word));

  const levels = new Map([...declarations.keys()].map((name) => [name, 0]));
  const hasCycles = random.chance(0.25);
  function lower(name: string, level: number): void {
    if (name === "main" || levels.get(name)! >= level) return;
    levels.set(name, level);
    if (!hasCycles) for (const other of mentions(name)) lower(other, level);
  }
  for (const name of declarations.keys()) lower(name, random.pick([0, 0, 1, 2]));

  const [main, ...libraries] = MODULES.map((_, level) => {
    const own = [...declarations.keys()].filter((name) => levels.get(name) === level);
    const imports = [...new Set(own.flatMap(mentions))]
      .filter((name) => !own.includes(name))
      .map((name) => `import ${MODULES[levels.get(name)!]}::${name};\n`);
    return [...imports, ...own.map((name) => declarations.get(name))].join("");
  });
  const files = libraries.map((library, index) => [`${MODULES[index + 1]}.teal`, library]);
  return { text: main, files: Object.fromEntries(files) };
}
