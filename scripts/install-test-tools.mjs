// Installs what the editor tests need beyond Node, unless it is there already:
//   node scripts/install-test-tools.mjs workbench|neovim

import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CODE_SERVER_VERSION, findProgram, WORKBENCH_FOLDER } from "./test-tools.mjs";

/** The native addons that the workbench needs, and whose packages hold no binary. */
const ADDONS = ["@vscode/spdlog", "@vscode/native-watchdog"];

/** `packages` maps each program to the Debian package that has it. */
function installPrograms(packages) {
  const missing = Object.keys(packages).filter((program) => !findProgram(program));
  if (missing.length === 0) return;
  if (!findProgram("apt-get")) {
    console.error(`These tests need ${missing.join(", ")} on the PATH. Please install them.`);
    process.exit(1);
  }
  const aptGet = ["env", "DEBIAN_FRONTEND=noninteractive", "apt-get"];
  const [command, ...prefix] = process.getuid() === 0 ? aptGet : ["sudo", ...aptGet];
  const names = missing.map((program) => packages[program]);
  // One stale source fails the update, and need not fail the installation.
  spawnSync(command, [...prefix, "update"], { stdio: "inherit" });
  execFileSync(command, [...prefix, "install", "-y", ...names], { stdio: "inherit" });
}

function npm(folder, ...words) {
  // Under `npm run`, these would point the inner npm back at this project.
  const isOuter = ([name]) => /^npm_(config_local_prefix|package_|lifecycle_)/.test(name);
  const env = Object.fromEntries(Object.entries(process.env).filter((entry) => !isOuter(entry)));
  execFileSync("npm", words, { cwd: folder, env, stdio: "inherit" });
}

/**
 * code-server holds VS Code's workbench. Its own install script accepts only Node 24, and runs
 * others that download binaries, so we skip it and build the addons for the Node at hand.
 */
function installWorkbench() {
  installPrograms({ chromium: "chromium" });
  const stamp = join(WORKBENCH_FOLDER, "installed");
  if (existsSync(stamp)) return;

  installPrograms({ python3: "python3", make: "make", "g++": "g++" });
  rmSync(WORKBENCH_FOLDER, { recursive: true, force: true });
  mkdirSync(WORKBENCH_FOLDER, { recursive: true });
  writeFileSync(join(WORKBENCH_FOLDER, "package.json"), '{ "private": true }\n');
  npm(WORKBENCH_FOLDER, "install", "-E", "--ignore-scripts", `code-server@${CODE_SERVER_VERSION}`);

  const vscode = join(WORKBENCH_FOLDER, "node_modules/code-server/lib/vscode");
  npm(vscode, "install", "--omit=dev", "--ignore-scripts");
  npm(vscode, "pkg", "set", "--json", ...ADDONS.map((name) => `allowScripts[${name}]=true`));
  npm(vscode, "rebuild", ...ADDONS);
  writeFileSync(stamp, "");
}

if (process.argv[2] === "neovim") installPrograms({ nvim: "neovim" });
else installWorkbench();
