// How long `tealtip dap` takes to go back in a run of ten million steps, and what it keeps for that.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ProtocolClient } from "@vscode/debugadapter-testsupport/lib/protocolClient";
import { BACK_TO_NULL_REQUEST } from "../src/dap/protocol";
import { count, duration, table, type Row } from "./figures";
import type { Options } from "./options";
import type { MemoryQuestion } from "./probe";

/** Each fails on null after about ten million steps. `i` counts the rounds of its main loop. */
interface Workload {
  readonly name: string;
  readonly file: string;
  readonly text: string;
  readonly rounds: number;
}

/** The first mark is passed once, a tenth of the way; the second in each round. */
const EARLY = "// early";
const EACH_ROUND = "// each round";

const WORKLOADS: readonly Workload[] = [
  {
    name: "Calls in a loop",
    file: "calls.tip",
    rounds: 720_000,
    text: `add(sum, n) { return sum + n; }
      main() {
        var i, sum, p;
        i = 0; sum = 0; p = null;
        while (720000 > i) {
          sum = add(sum, i); ${EACH_ROUND}
          if (i == 72000) {
            output sum; ${EARLY}
          }
          i = i + 1;
        }
        return *p;
      }`,
  },
  {
    name: "Scattered array writes",
    file: "array.teal",
    rounds: 850_000,
    text: `fun main() = {
        var a := new array[int](1000000);
        var i := 0;
        while i < 850000 {
          a[i * 7919 % 999999] := i; ${EACH_ROUND}
          if i == 85000 {
            print(i); ${EARLY}
          }
          i := i + 1;
        }
        return a[999999][0];
      }`,
  },
  {
    name: "A growing list",
    file: "list.teal",
    rounds: 850_000,
    text: `type Node(value, next);
      fun main() = {
        var last := new Node(0, null);
        var first := last;
        var i := 0;
        while i < 850000 {
          last.next := new Node(i, null); ${EACH_ROUND}
          last := last.next;
          if i == 85000 {
            print(i); ${EARLY}
          }
          i := i + 1;
        }
        return last.next.value;
      }`,
  },
];

export async function debuggerTable(options: Options): Promise<string> {
  const folder = mkdtempSync(join(tmpdir(), "tealtip-bench-"));
  const rows: Row[] = [];
  try {
    for (const workload of WORKLOADS) {
      if (!options.languages.some((language) => workload.file.endsWith(`.${language}`))) continue;
      console.error(`Debugging ${workload.file}`);
      const path = join(folder, workload.file);
      writeFileSync(path, workload.text);
      const adapter = new AdapterProcess(path);
      rows.push(await measure(adapter, workload).finally(() => adapter.stop()));
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
  return table("Going back from a failure after ten million steps", rows);
}

async function measure(adapter: AdapterProcess, { name, text, rounds }: Workload): Promise<Row> {
  const lineOf = (mark: string): number => text.slice(0, text.indexOf(mark)).split("\n").length;
  const row: Record<string, string> = { Program: name };

  await adapter.send("initialize", { adapterID: "tealtip" });
  await adapter.send("launch", { program: adapter.path });
  row["Run"] = await adapter.move("configurationDone", "exception");
  row["Live heap"] = await adapter.megabytes("live");

  const moves = [
    ["Step back", "stepBack", "step", []],
    ["To an early breakpoint", "reverseContinue", "breakpoint", [{ line: lineOf(EARLY) }]],
    ["To the start", "reverseContinue", "entry", []],
    [
      "To a new condition halfway",
      "reverseContinue",
      "breakpoint",
      [{ line: lineOf(EACH_ROUND), condition: `i == ${rounds / 2}` }],
    ],
    ["To the null", BACK_TO_NULL_REQUEST, "step", []],
  ] as const;
  for (const [heading, command, reason, breakpoints] of moves) {
    await adapter.setBreakpoints(breakpoints);
    row[heading] = await adapter.move(command, reason);
    await adapter.setBreakpoints([]);
    await adapter.move("continue", "exception");
  }
  row["Peak size"] = await adapter.megabytes("peak");
  row["Steps"] = await adapter.end();
  return row;
}

class AdapterProcess extends ProtocolClient {
  private readonly child = spawn(
    process.execPath,
    ["--require", join(__dirname, "probe.js"), "dist/tealtip.js", "dap"],
    { stdio: ["pipe", "pipe", "inherit", "ipc"] },
  );

  constructor(readonly path: string) {
    super();
    this.connect(this.child.stdout!, this.child.stdin!);
  }

  /** Gives the adapter's CPU time from the request to the stop. */
  async move(command: string, reason: string): Promise<string> {
    const before = await this.ask("cpu");
    const stopped = once(this, "stopped");
    await this.send(command, { threadId: 1 });
    const [{ body }] = await stopped;
    if (body.reason !== reason) throw new Error(`${command} stopped for ${body.reason}`);
    return duration((await this.ask("cpu")) - before);
  }

  async setBreakpoints(breakpoints: readonly object[]): Promise<void> {
    await this.send("setBreakpoints", { source: { path: this.path }, breakpoints });
  }

  async megabytes(question: MemoryQuestion): Promise<string> {
    return `${count((await this.ask(question)) / 2 ** 20)} MB`;
  }

  /** Gives the number of steps that the run's last line names. */
  async end(): Promise<string> {
    const [[{ body }]] = await Promise.all([once(this, "output"), this.send("terminate")]);
    return /after ([\d,]+) steps/.exec(body.output)?.[1] ?? "unknown";
  }

  stop(): void {
    this.child.kill();
  }

  private async ask(question: MemoryQuestion | "cpu"): Promise<number> {
    this.child.send(question);
    const [answer] = await once(this.child, "message");
    return answer;
  }
}
