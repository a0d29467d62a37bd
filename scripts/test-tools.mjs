// Where the editor tests find their tools.

import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join } from "node:path";

export const CODE_SERVER_VERSION = "4.151.0";

const cache = process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache");

/** Outside the checkout, since it takes a minute to install and `npm ci` would remove it. */
export const WORKBENCH_FOLDER = join(cache, "tealtip", `code-server-${CODE_SERVER_VERSION}`);

export function findProgram(name) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return folders.map((folder) => join(folder, name)).find((path) => existsSync(path));
}
