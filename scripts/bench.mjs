// Bundles the benchmark and runs it. The bundle stays out of dist/, since all of that is shipped.

import { pathToFileURL } from "node:url";
import { build } from "esbuild";

const outdir = "node_modules/.cache/tealtip-bench";

await build({
  entryPoints: ["server/bench/main.ts", "server/bench/probe.ts"],
  outdir,
  bundle: true,
  platform: "node",
  // As in build.mjs, so that the code measured is the code shipped.
  target: "node24",
  external: ["typescript"],
});
await import(pathToFileURL(`${outdir}/main.js`).href);
