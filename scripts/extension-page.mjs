// Writes the extension's page with its pictures inline. VS Code shows no picture from an extension's
// own files, and without a repository there is no address to fetch one from.

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";

const PICTURE = /src="\/([^"]+\.png)"/g;

const page = readFileSync("client/extension-page.md", "utf8").replace(
  PICTURE,
  (_, path) => `src="data:image/png;base64,${readFileSync(path, "base64")}"`,
);
mkdirSync("dist", { recursive: true });
writeFileSync("dist/extension-page.md", page);
