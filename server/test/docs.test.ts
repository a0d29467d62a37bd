import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";

const FOLDERS = ["client", "docs", "scripts", "server", "syntaxes", "test-fixtures"];

const paths = FOLDERS.flatMap((folder) =>
  readdirSync(folder, { recursive: true, encoding: "utf8" }).map((path) =>
    join(sep, folder, path).replaceAll(sep, "/"),
  ),
);
const pages = [
  "README.md",
  ...paths.filter((path) => path.endsWith(".md")).map((path) => `.${path}`),
];

function proseOf(page: string): string {
  return readFileSync(page, "utf8").replace(/^```[^]*?^```/gm, "");
}

function found(pattern: RegExp, text: string): string[] {
  return Array.from(text.matchAll(pattern), (match) => match[1]);
}

function anchorsOf(page: string): string[] {
  return found(/^#+ (.*)$/gm, proseOf(page)).map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );
}

function leadsSomewhere(page: string, link: string): boolean {
  const [file, anchor] = link.split("#");
  const base = file.startsWith("/") ? "." : dirname(page);
  const target = file === "" ? page : join(base, file);
  return existsSync(target) && (anchor === undefined || anchorsOf(target).includes(anchor));
}

describe("the documentation", () => {
  for (const page of pages) {
    it(`links only to files and headings that exist, in ${page}`, () => {
      const prose = proseOf(page).replace(/`[^`]*`/g, "");
      const links = found(/(?:\]\(|src=")([^):"]+)[)"]/g, prose);
      assert.deepEqual(
        links.filter((link) => !leadsSomewhere(page, link)),
        [],
      );
    });

    it(`names only source files that exist, in ${page}`, () => {
      const names = found(/`([\w/.-]*\w\.(?:ts|mjs|ohm))`/g, proseOf(page));
      const exists = (name: string) => paths.some((path) => path.endsWith(`/${name}`));
      assert.deepEqual(
        names.filter((name) => !exists(name)),
        [],
      );
    });
  }
});
