// `npm start`: opens the examples in VS Code with the extension loaded, or else checks them here.

import { spawnSync } from "node:child_process";
import { resolve } from "node:path";
import { findProgram } from "./test-tools.mjs";

const EXAMPLES = "test-fixtures/examples";
const EDITORS = ["code", "code-insiders", "codium"];
const MAC_EDITOR = "/Applications/Visual Studio Code.app/Contents/Resources/app/bin/code";

function openIn(editor) {
  const words = [
    "--new-window",
    `--extensionDevelopmentPath=${resolve(".")}`,
    resolve(EXAMPLES),
    resolve(EXAMPLES, "hello.tip"),
  ];
  // On Windows the editor is a batch file, which only a shell can start.
  const result =
    process.platform === "win32"
      ? spawnSync([editor, ...words].map((word) => `"${word}"`).join(" "), { shell: true })
      : spawnSync(editor, words);
  return result.status === 0;
}

const suffix = process.platform === "win32" ? ".cmd" : "";
const editors = [...EDITORS.flatMap((name) => findProgram(name + suffix) ?? []), MAC_EDITOR];

if (editors.some(openIn)) {
  console.log(`Opened ${EXAMPLES} in VS Code, with Tealtip loaded.`);
} else {
  console.log(`VS Code was not found, so here are the findings for ${EXAMPLES}:\n`);
  const check = ["dist/tealtip.js", "check", EXAMPLES];
  const { status } = spawnSync(process.execPath, check, { stdio: "inherit" });
  console.log(`
The examples have these bugs on purpose. To see them as you type, install VS Code and then:
  npm run package
  code --install-extension tealtip.vsix`);
  process.exitCode = status === 0 || status === 1 ? 0 : 1;
}
