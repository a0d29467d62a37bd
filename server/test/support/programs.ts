// Small programs for the tests of the server and the command line.

/** Its only finding is a `null-dereference` warning at `*p`, on line 5. */
export const MAYBE_NULL = `main() {
  var p;
  p = null;
  if (input > 0) { p = alloc 1; }
  return *p;
}
`;

/** Its only finding is a `null-dereference` error. */
export const SURELY_NULL = "main() { var p; p = null; return *p; }\n";

export const CLEAN = "main() { var x; x = 6; return x * 7; }\n";

/** Divides by a value that nothing is known about, which only the `strict` setting reports. */
export const UNPROVEN = "main() { return 100 / input; }\n";

/** It has a finding if the `make` that it imports from lib.teal returns null. */
export const IMPORTER = "import lib::make;\nfun main() = { return make()[0]; }\n";
export const MAKES_ARRAY = "fun make() = { return [1]; }\n";
export const MAKES_NULL = "fun make() = { return null; }\n";

/** A TIP program whose `main` calls each of `count` functions. */
export function manyFunctions(count: number, body = (index: number) => `return x + ${index};`) {
  const indices = Array.from({ length: count }, (_, index) => index);
  const functions = indices.map((index) => `f${index}(x) { ${body(index)} }\n`);
  const calls = indices.map((index) => `  output f${index}(input);\n`);
  return `${functions.join("")}main() {\n${calls.join("")}  return 0;\n}\n`;
}
