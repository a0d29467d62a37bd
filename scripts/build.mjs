// Bundles everything into dist/. A new bundle is a line in BUNDLES.

import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { build } from "esbuild";
import { grammar } from "ohm-js";
import { notices } from "./notices.mjs";

const node = { platform: "node", target: "node20", format: "cjs" };
const browser = { platform: "browser", target: "es2023", format: "iife", minify: true };
const executable = { banner: { js: "#!/usr/bin/env node" } };

// Graphviz is large, so the command loads it from a file of its own, and only to make SVG.
const lazyGraphviz = { alias: { "@viz-js/viz": "./graphviz.js" }, external: ["./graphviz.js"] };

const browserUrl = { alias: { url: "./scripts/browser-url.mjs" } };

const BUNDLES = {
  "dist/tealtip.js": { entry: "server/src/cli/main.ts", ...node, ...executable, ...lazyGraphviz },
  "dist/graphviz.js": { entry: "@viz-js/viz", ...node },
  "dist/worker.js": { entry: "server/src/lsp/worker.ts", ...browser, ...browserUrl },
  "dist/extension.js": { entry: "client/src/desktop.ts", ...node, minify: true },
  "dist/extension-web.js": { entry: "client/src/web.ts", ...browser, format: "cjs" },
  "dist/explorer.js": { entry: "client/src/explorer/webview/main.ts", ...browser },
  "dist/explorer.css": { entry: "client/src/explorer/webview/explorer.css" },
};

// With `--debug`, breakpoints can be set in the TypeScript source.
const debugging = process.argv.includes("--debug") ? { sourcemap: "inline", minify: false } : {};

const ohmRecipes = {
  name: "ohm-recipes",
  setup(bundler) {
    bundler.onLoad({ filter: /\.ohm$/ }, ({ path }) => ({
      contents: grammar(readFileSync(path, "utf8")).toRecipe(),
      loader: "text",
    }));
  },
};

/** By way of another name, so that a running test or editor never sees half a file. */
function write(path, contents, mode) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(`${path}.${process.pid}.tmp`, contents, { mode });
  renameSync(`${path}.${process.pid}.tmp`, path);
}

async function bundle([outfile, { entry, ...options }]) {
  const { outputFiles, metafile } = await build({
    entryPoints: [entry],
    outfile,
    bundle: true,
    external: ["vscode"],
    plugins: [ohmRecipes],
    legalComments: "none",
    metafile: true,
    write: false,
    ...options,
    ...debugging,
  });
  for (const { path, contents } of outputFiles)
    write(path, contents, options.banner ? 0o755 : 0o644);
  return Object.keys(metafile.inputs);
}

const results = await Promise.allSettled(Object.entries(BUNDLES).map(bundle));
const failures = results.filter(({ status }) => status === "rejected");
if (failures.length === 0) {
  write("dist/THIRD-PARTY-NOTICES.txt", notices(results.flatMap(({ value }) => value)));
} else {
  // esbuild has printed its own errors already.
  for (const { reason } of failures) if (!reason.errors) console.error(reason);
  process.exitCode = 1;
}
