// The licences of the libraries that end up in the bundles, which must travel with them.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** For libraries whose package holds no licence file. */
const MISSING_TEXTS = {
  "@viz-js/viz": `Copyright (c) Michael Daines. The terms of the MIT License are given in full below.

It contains, in object code form:
- Graphviz, under the Eclipse Public License. Licence and source code: https://www.graphviz.org
- Expat, under the MIT License. Licence and source code: https://libexpat.github.io`,
};

/** `inputs` are the paths of all bundled files. */
export function notices(inputs) {
  const folders = inputs.flatMap(
    (path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
  );
  const sections = [...new Set(folders)].sort().map(noticeOf);
  return ["Tealtip's bundles contain the following libraries.", ...sections].join(
    `\n\n${"-".repeat(80)}\n\n`,
  );
}

function noticeOf(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|copying|notice)/i.test(file));
  const texts = files.map((file) => readFileSync(join(folder, file), "utf8").trim());
  if (texts.length === 0 && !MISSING_TEXTS[name]) throw new Error(`${name} has no licence file`);
  if (texts.length === 0) texts.push(MISSING_TEXTS[name]);
  return [`${name} ${version} (${license})`, ...texts].join("\n\n");
}
