// Lets unbundled code import a grammar as text, as the bundler does. Mocha loads this by itself;
// for a script of your own: node --import tsx --require ./server/test/support/ohm-as-text.cjs FILE.ts

/* global require */
// eslint-disable-next-line @typescript-eslint/no-require-imports -- Only CommonJS has this hook.
const { readFileSync } = require("node:fs");

require.extensions[".ohm"] = (module, path) => {
  module.exports = readFileSync(path, "utf8");
};
