import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import typescript from "typescript-eslint";

/** A folder of server/src imports only from those before it. */
const LAYERS = [
  "solvers",
  "ir",
  "languages",
  "analyses",
  "interpreter",
  "trials",
  "workspace",
  "ide",
  "debugger",
  "dap",
  "lsp",
  "cli",
];

const noNode = {
  regex: "^(node:|vscode-language\\w+/node$)",
  message: "Only cli/ may use Node: all else also runs in a browser.",
};
const noProtocol = {
  regex: "^vscode-language(server|client)(/|$)",
  message: "The protocol stays in lsp/.",
};
const noLanguage = {
  regex: "^(\\.\\./)+languages/(tip|teal)(/|$)",
  message: "Analyses, the interpreter and trials see only the IR, and never ask which language.",
};

const noValuesInternals = {
  regex: "^\\.\\.?/(.*/)?values/",
  message: "Import from analyses/values itself: its entry file is all that it offers.",
};

const unawaitedProperty = {
  selector:
    "ExpressionStatement > CallExpression:matches([callee.object.name=fc][callee.property.name=assert], [callee.name=holdsFor])",
  message: "Await it, or the test passes whatever the property finds.",
};

function layerRules(layer, index) {
  const later = LAYERS.slice(index + 1);
  if (later.length === 0) return [];
  const patterns = [
    {
      regex: `^(\\.\\./)+(${later.join("|")})(/|$)`,
      message: `${layer}/ may import only from the layers before it: ${LAYERS.join(", ")}.`,
    },
    noNode,
    noValuesInternals,
    ...(layer === "lsp" ? [] : [noProtocol]),
    ...(["analyses", "interpreter", "trials"].includes(layer) ? [noLanguage] : []),
  ];
  return {
    files: [`server/src/${layer}/**`],
    rules: {
      "no-restricted-imports": ["error", { patterns }],
      "no-restricted-globals": ["error", "process", "Buffer", "setImmediate", "console"],
    },
  };
}

export default defineConfig(
  { ignores: ["dist/"] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: {
      globals: { console: false, process: false, URL: false, performance: false },
    },
    rules: {
      eqeqeq: "error",
      "no-restricted-syntax": ["error", unawaitedProperty],
      "@typescript-eslint/no-explicit-any": "error",
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_" }],
    },
  },
  {
    files: ["server/src/**/*.ts", "server/bench/**/*.ts", "client/src/**/*.ts"],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
  {
    ignores: ["server/test/analyses/values/**"],
    rules: { "no-restricted-imports": ["error", { patterns: [noValuesInternals] }] },
  },
  // These replace the rule above, so they repeat its pattern.
  LAYERS.flatMap(layerRules),
);
