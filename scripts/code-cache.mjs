// Runs the bundled command with the given arguments, and saves the bytecode that this took.

import { createRequire } from "node:module";
import { write } from "./write.mjs";

const { codeCache } = createRequire(import.meta.url)("../dist/tealtip.js");

process.on("exit", () => {
  const { path, contents } = codeCache();
  write(path, contents);
});
