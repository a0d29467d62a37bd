// Lets unbundled code import a grammar as its recipe, as the bundler does. Mocha loads this by itself;
// for a script of your own: node --import tsx --require ./server/test/support/ohm-loader.cjs FILE.ts

/* global require */
/* eslint-disable @typescript-eslint/no-require-imports -- Only CommonJS has this hook. */
const { readFileSync } = require("node:fs");
const { grammar } = require("ohm-js");

require.extensions[".ohm"] = (module, path) => {
  module.exports = grammar(readFileSync(path, "utf8")).toRecipe();
};
