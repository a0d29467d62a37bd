// What `tealtip` starts with. Compiling the command's bundle takes far longer than checking a small
// file, so the build leaves V8's bytecode beside it. Without that, it is compiled as usual.

import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";

const BUNDLE = join(__dirname, "command.js");

/** Bytecode is good for one build of V8 only. V8 itself refuses it if its flags differ. */
const CODE_CACHE = join(__dirname, `command-${process.versions.v8}-${process.arch}.cache`);

const script = new Script(readFileSync(BUNDLE, "latin1"), {
  filename: BUNDLE,
  cachedData: existsSync(CODE_CACHE) ? readFileSync(CODE_CACHE) : undefined,
});
script.runInThisContext()(require, __dirname);

/** For the build, which calls it after a typical run. It has all that was compiled so far. */
export function codeCache(): { path: string; contents: Buffer } {
  return { path: CODE_CACHE, contents: script.createCachedData() };
}
