// What `tealtip` starts with. Compiling the command's bundle takes far longer than checking a small
// file, so the build leaves V8's bytecode beside it. Without that, it is compiled as usual.

import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";
import { crc32 } from "node:zlib";

const BUNDLE = join(__dirname, "command.js");

/** Bytecode is good for one build of V8 only. V8 itself refuses it if its flags differ. */
const CODE_CACHE = join(__dirname, `command-${process.versions.v8}-${process.arch}.cache`);

/** V8 checks only the header of bytecode, and crashes on damage behind it. So a checksum follows. */
const CHECKSUM_BYTES = 4;

const script = new Script(readFileSync(BUNDLE, "latin1"), {
  filename: BUNDLE,
  cachedData: intactBytecode(),
});
script.runInThisContext()(require, __dirname);

/** For the build, which calls it after a typical run. It has all that was compiled so far. */
export function codeCache(): { path: string; contents: Buffer } {
  const bytecode = script.createCachedData();
  return { path: CODE_CACHE, contents: Buffer.concat([bytecode, checksumOf(bytecode)]) };
}

function intactBytecode(): Buffer | undefined {
  if (!existsSync(CODE_CACHE)) return undefined;
  const contents = readFileSync(CODE_CACHE);
  const bytecode = contents.subarray(0, -CHECKSUM_BYTES);
  return checksumOf(bytecode).equals(contents.subarray(-CHECKSUM_BYTES)) ? bytecode : undefined;
}

function checksumOf(bytecode: Buffer): Buffer {
  const checksum = Buffer.alloc(CHECKSUM_BYTES);
  checksum.writeUInt32LE(crc32(bytecode));
  return checksum;
}
