// `npm run bench`. The tables go to standard output, and the progress to standard error.

import { availableParallelism, cpus } from "node:os";
import ts from "typescript";
import { debuggerTable } from "./debugger-table";
import { editTables } from "./edit-tables";
import { heapTable } from "./heap-table";
import { parseOptions, type Options } from "./options";
import { programTable } from "./program-table";
import { projectTable } from "./project-table";
import { requestTable } from "./request-table";
import { shapeTable } from "./shape-table";
import { standingTable } from "./standing-table";
import { startupTable } from "./startup-table";
import { trialsTable } from "./trials-table";

async function main(options: Options): Promise<void> {
  const machine = `${availableParallelism()} cores of ${cpus()[0]?.model ?? "an unknown processor"}`;
  const tools = `Node ${process.versions.node}, TypeScript ${ts.version}`;
  console.log(`${machine}; ${tools}; seed ${options.seed}, ${options.rounds} rounds.\n`);

  const wants = (part: Options["parts"][number]): boolean => options.parts.includes(part);
  if (wants("edits") || wants("scratch") || wants("typescript")) {
    console.log((await editTables(options)).join("\n"));
  }
  if (wants("standing")) console.log(await standingTable(options));
  if (wants("requests")) console.log(await requestTable(options));
  if (wants("startup")) console.log(await startupTable(options));
  if (wants("programs")) console.log(await programTable(options));
  if (wants("trials")) console.log(await trialsTable(options));
  if (wants("shapes")) console.log(await shapeTable(options));
  if (wants("debugger")) console.log(await debuggerTable(options));
  if (wants("project")) console.log(await projectTable(options));
  if (wants("heap")) console.log(await heapTable(options));
}

void main(parseOptions());
