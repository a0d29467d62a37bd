// Each request in the largest program, just after an edit: how long its answer takes, and for how
// long at most the server hears no other message meanwhile.

import type { CodeLens, Position, Range } from "vscode-languageserver";
import type { LanguageId } from "../src/languages/compilation";
import { count, duration, median, table, timed, type Row } from "./figures";
import { LANGUAGE_NAMES, type Options } from "./options";
import { FULL_CLIENT, withServer, type Server } from "./server";
import { SPELLINGS, programOfSize } from "./spellings";
import { spell, textOf, type Lines } from "./spellings/spelling";

const ROUNDS = 3;
const LINES_IN_SIGHT = 60;

/** In a function in the middle of the program. */
interface Places {
  readonly variable: { position: Position };
  /** Of a function that every unit calls. */
  readonly call: { position: Position };
  readonly dynamicCall: { position: Position };
  readonly argument: { position: Position };
  /** Of a field that every unit reads. */
  readonly member: { position: Position };
  readonly inSight: { range: Range };
}

type Request = (server: Server, at: Places) => Promise<unknown>;

const REQUESTS: Record<string, Request> = {
  outline: (server) => server.ask("documentSymbol"),
  "workspace symbols": (server) => server.request("workspace/symbol", { query: "fold1" }),
  folding: (server) => server.ask("foldingRange"),
  "semantic tokens": (server) => server.ask("semanticTokens/full"),
  "lenses, and one title": async (server) => {
    const lenses = await server.ask<CodeLens[]>("codeLens");
    return server.request("codeLens/resolve", lenses[0]);
  },
  "inlay hints": (server, at) => server.ask("inlayHint", at.inSight),
  "hover on a variable": (server, at) => server.ask("hover", at.variable),
  "hover on a dynamic call": (server, at) => server.ask("hover", at.dynamicCall),
  "definition of a member": (server, at) => server.ask("definition", at.member),
  highlights: (server, at) => server.ask("documentHighlight", at.member),
  references: (server, at) => server.ask("references", at.dynamicCall),
  "rename of a function": (server, at) => server.ask("rename", { ...at.call, newName: "other" }),
  "rename of a member": (server, at) => server.ask("rename", { ...at.member, newName: "other" }),
  "completion of a name": (server, at) => server.ask("completion", at.variable),
  "completion of a member": (server, at) => server.ask("completion", at.member),
  "signature help": (server, at) => server.ask("signatureHelp", at.argument),
  "code actions": (server, at) => server.ask("codeAction", at.inSight),
  implementation: (server, at) => server.ask("implementation", at.dynamicCall),
  "incoming calls": async (server, at) => {
    const [item] = await server.ask<object[]>("prepareCallHierarchy", at.call);
    return server.request("callHierarchy/incomingCalls", { item });
  },
  formatting: (server) => server.ask("formatting", { options: { tabSize: 2, insertSpaces: true } }),
};

export async function requestTable(options: Options): Promise<string> {
  const size = Math.max(...options.sizes);
  const rows = new Map<string, Row>();
  for (const language of options.languages) {
    console.error(`Timing the requests in ${count(size)} lines of ${LANGUAGE_NAMES[language]}`);
    for (const row of await measure(language, size, options)) {
      rows.set(row.Request, { ...rows.get(row.Request), ...row });
    }
  }
  return table(`Requests in ${count(size)} lines (medians of ${ROUNDS})`, [...rows.values()]);
}

function measure(language: LanguageId, size: number, options: Options): Promise<Row[]> {
  const lines = spell(programOfSize(size, options.seed), SPELLINGS[language]);
  const places = placesIn(lines);
  const name = LANGUAGE_NAMES[language];
  const { start } = places.inSight.range;
  const deadLine = lines.findIndex((text, line) => line > start.line && /var sum/.test(text));

  return withServer(`${language} requests`, { ...options, client: FULL_CLIENT }, async (server) => {
    const opening = server.open(language, textOf(lines));
    const first = await timed(() => server.ask("documentSymbol"));
    await opening;
    const rows: Row[] = [
      { Request: "outline, from opening", [`${name}, answer`]: duration(first.milliseconds) },
    ];

    const edit = editorOf(server, language, lines, deadLine);
    for (const [request, ask] of Object.entries(REQUESTS)) {
      const times: number[] = [];
      const stalls: number[] = [];
      for (let round = 0; round < ROUNDS; round++) {
        await edit();
        await server.longestStall();
        times.push((await timed(() => ask(server, places))).milliseconds);
        stalls.push(await server.longestStall());
      }
      rows.push({
        Request: request,
        [`${name}, answer`]: duration(median(times)),
        [`${name}, longest stall`]: duration(median(stalls)),
      });
    }
    return rows;
  });
}

/** Each edit makes a new version, which has a dead store in that line for the code actions. */
function editorOf(
  server: Server,
  language: LanguageId,
  lines: Lines,
  line: number,
): () => Promise<void> {
  let value = 0;
  return async () => {
    const stores = [++value, 0].map((stored) => SPELLINGS[language].assign("sum", `${stored}`));
    const inserted = [[lines[line], ...stores].join(" ")];
    await server.change({ line, removed: [lines[line]], inserted });
    await server.settled();
  };
}

function placesIn(lines: Lines): Places {
  const middle = lines.findIndex((text, line) => line >= lines.length / 2 && /fold.*\{/.test(text));
  const behind = (pattern: RegExp): { position: Position } => {
    const line = lines.findIndex((text, index) => index > middle && pattern.test(text));
    const match = pattern.exec(lines[line])!;
    return { position: { line, character: match.index + match[0].length } };
  };
  const end = { line: middle + LINES_IN_SIGHT, character: 0 };
  return {
    variable: behind(/return s(?=um)/),
    call: behind(/return \*?s(?=ame)/),
    dynamicCall: behind(/\+ op(\.apply)?(?=\()/),
    argument: behind(/\+ op(\.apply)?\(/),
    member: behind(/\.(?=next)/),
    inSight: { range: { start: { line: middle, character: 0 }, end } },
  };
}
