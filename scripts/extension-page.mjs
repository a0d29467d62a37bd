// Writes the README as VS Code's extension page needs it. That page cannot reach the extension's
// files, so pictures go inline, and a link to a file becomes its text.

import { readFileSync, writeFileSync } from "node:fs";

const PICTURE = /src="([^":]+\.png)"/g;
const LINK_TO_FILE = /\[([^\]]+)\]\([^):]+\)/g;

const page = readFileSync("README.md", "utf8")
  .replace(LINK_TO_FILE, "$1")
  .replace(PICTURE, (_, path) => `src="data:image/png;base64,${readFileSync(path, "base64")}"`);
writeFileSync("dist/extension-page.md", page);
