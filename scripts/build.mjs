// Bundles everything into dist/. A new bundle is a line in BUNDLES.

import { spawnSync } from "node:child_process";
import { globSync, readFileSync, rmSync } from "node:fs";
import { build } from "esbuild";
import { grammar } from "ohm-js";
import { notices } from "./notices.mjs";
import { write } from "./write.mjs";

// The bundles also run in VS Code's own Node, which is 24, and in browsers.
const node = { platform: "node", target: "node24", format: "cjs" };
const browser = { platform: "browser", target: "es2025", format: "iife", minify: true };
const executable = { banner: { js: "#!/usr/bin/env node" } };

// Graphviz is large, so the command loads it from a file of its own, and only to make SVG.
const lazyGraphviz = { alias: { "@viz-js/viz": "./graphviz.js" }, external: ["./graphviz.js"] };

// The launcher runs the command as one function, which has no `import()`. Names stay, for stack traces.
const launched = {
  banner: { js: "(function (require, __dirname) {" },
  footer: { js: "})" },
  supported: { "dynamic-import": false },
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 200,
};

const browserUrl = { alias: { url: "./scripts/browser-url.mjs" } };

const BUNDLES = {
  "dist/tealtip.js": { entry: "server/src/cli/launcher.ts", ...node, ...executable },
  "dist/command.js": { entry: "server/src/cli/main.ts", ...node, ...launched, ...lazyGraphviz },
  "dist/graphviz.js": { entry: "@viz-js/viz", ...node },
  "dist/worker.js": { entry: "server/src/lsp/worker.ts", ...browser, ...browserUrl },
  "dist/extension.js": { entry: "client/src/desktop.ts", ...node, minify: true },
  "dist/extension-web.js": { entry: "client/src/web.ts", ...browser, format: "cjs" },
  "dist/explorer.js": { entry: "client/src/explorer/webview/main.ts", ...browser },
  "dist/explorer.css": { entry: "client/src/explorer/webview/explorer.css" },
};

// With `--debug`, breakpoints can be set in the TypeScript source.
const debugging = process.argv.includes("--debug")
  ? { sourcemap: "inline", minify: false, minifyWhitespace: false, minifySyntax: false }
  : {};

const ohmRecipes = {
  name: "ohm-recipes",
  setup(bundler) {
    bundler.onLoad({ filter: /\.ohm$/ }, ({ path }) => ({
      contents: grammar(readFileSync(path, "utf8")).toRecipe(),
      loader: "text",
    }));
  },
};

/** The launcher reads ASCII, which needs no decoding. esbuild escapes all but the regular expressions. */
function asAscii(code) {
  const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return code.replace(/[\u0080-\uffff]/g, escaped);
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
  for (const { path, text } of outputFiles) {
    const contents = options.banner === launched.banner ? asAscii(text) : text;
    write(path, contents, options.banner === executable.banner ? 0o755 : 0o644);
  }
  return Object.keys(metafile.inputs);
}

/** V8 tells a cache from that of an older bundle by the bundle's length alone. */
function removeCodeCaches() {
  for (const path of globSync("dist/*.cache")) rmSync(path, { force: true });
}

/** It holds the functions that checking these files calls. The command works without it, too. */
function makeCodeCache() {
  const examples = ["hello.tip", "shapes.teal"].map((name) => `test-fixtures/examples/${name}`);
  spawnSync(process.execPath, ["scripts/code-cache.mjs", "check", ...examples], {
    timeout: 60_000,
  });
}

removeCodeCaches();
const results = await Promise.allSettled(Object.entries(BUNDLES).map(bundle));
const failures = results.filter(({ status }) => status === "rejected");
if (failures.length === 0) {
  write("dist/THIRD-PARTY-NOTICES.txt", notices(results.flatMap(({ value }) => value)));
  if (!debugging.sourcemap) makeCodeCache();
} else {
  // esbuild has printed its own errors already.
  for (const { reason } of failures) if (!reason.errors) console.error(reason);
  process.exitCode = 1;
}
