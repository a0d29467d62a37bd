import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { symlinkSync } from "node:fs";
import { BIN, useSandboxes } from "../support/sandbox";
import { BANK, LIST } from "./programs";
import { DebugSession, sessionOn } from "./session";

describe("tealtip dap", () => {
  const sandboxWith = useSandboxes();
  const children = [];
  afterEach(() => children.splice(0).forEach((child) => child.kill()));

  function start(files) {
    const sandbox = sandboxWith(files);
    const child = spawn(process.execPath, [BIN, "dap"]);
    children.push(child);
    const session = new DebugSession(sandbox.folder).talkOver(child.stdout, child.stdin);
    return { sandbox, child, session };
  }

  it("hits a breakpoint in TIP, shows both values, and exits when the editor leaves", async () => {
    const { sandbox, child, session } = start({ "a.tip": LIST });
    const path = sandbox.path("a.tip");
    await session.hitBreakpoint({ program: path }, { path, line: 20 });
    assert.equal((await session.values()).i, "0 ∈ [0, 2]");
    await session.disconnectRequest();
    assert.deepEqual(await once(child, "exit"), [0, null]);
  });

  it("goes back from a failure in Teal, into an import on the search path", async () => {
    const files = { "main.teal": BANK["main.teal"], "lib/accounts.teal": BANK["accounts.teal"] };
    const { sandbox, session } = start(files);
    const launch = { args: ["Ada"], input: ["Bo"], cwd: sandbox.folder, searchPath: ["lib"] };
    assert.equal(await session.begin("main.teal", launch), "exception main:12");
    await session.breakAt("lib/accounts.teal", [6]);
    assert.equal(await session.go("reverseContinue"), "breakpoint Account.deposit:6");
    assert.match(await session.watch("balance + amount"), /^60 ∈/);
  });

  it("knows files by the names that the editor has for them, through a symbolic link", async () => {
    const files = Object.entries(BANK).map(([name, text]) => [`real/${name}`, text]);
    const { sandbox, session } = start(Object.fromEntries(files));
    symlinkSync(sandbox.path("real"), sandbox.path("link"), "junction");
    const breakpoints = { "link/accounts.teal": [11] };
    await session.begin("link/main.teal", { args: ["Ada"], breakpoints });
    assert.deepEqual(
      (await session.frames()).map(({ source }) => source.path),
      [sandbox.path("link/accounts.teal"), sandbox.path("link/main.teal")],
    );
  });

  it("pauses and stops an endless loop that prints", async () => {
    const { session } = start({ "a.tip": "main() {\n while (1) { output 1; }\n return 0; }" });
    await session.begin("a.tip", { stopOnEntry: true });
    await Promise.all([session.waitForEvent("output"), session.continueRequest({ threadId: 1 })]);
    assert.equal(await session.go("pause"), "pause main:2");
    await session.continueRequest({ threadId: 1 });
    assert.equal(await session.go("terminate"), "ended");
    assert.match(session.output.console, /a\.tip was stopped after [\d,]+ steps/);
  });
});

describe("a run through the debug adapter", () => {
  it("says what it runs, what it waits for and how it ended, past all breakpoints", async () => {
    const session = sessionOn({ "a.tip": "main(a, b) {\n return a + b + input; }" });
    const launch = { noDebug: true, breakpoints: { "a.tip": [2] } };
    assert.equal(await session.begin("a.tip", launch), "waiting");
    assert.equal(await session.go("tealtip/input", { line: "1" }), "waiting");
    assert.equal(await session.go("tealtip/input", { line: "2" }), "waiting");
    assert.equal(await session.go("evaluate", { expression: "^D", context: "repl" }), "ended");
    assert.deepEqual([session.output.stdout, session.exitCode], ["3\n", 0]);
    assert.match(
      session.output.console,
      /^Running a\.tip\n.* integers a, b\..*\ninput> 1\n.*\ninput> 2\na\.tip:2:17 waits for an integer.*\na\.tip finished/,
    );
  });

  it("ends at a failure if it is not being debugged", async () => {
    const session = sessionOn({ "a.tip": LIST });
    assert.equal(await session.begin("a.tip", { noDebug: true, input: ["4"] }), "ended");
    assert.match(session.output.stderr, /^a\.tip:8:22: cannot dereference null\n {2}in sum at/);
    assert.equal(session.exitCode, 1);
  });

  it("gives static errors, and no run", async () => {
    const session = sessionOn({ "a.tip": "main() { output 1; return x; }" });
    await assert.rejects(session.begin("a.tip"), /a\.tip:1:27: error: .*`x`/);
    assert.match(session.output.stderr, /^a\.tip:1:27: error: .*`x`/);
    assert.equal(session.output.stdout, "");
  });

  it("takes breakpoints and the end of the configuration before the launch", async () => {
    const session = sessionOn({ "a.tip": LIST });
    await session.initializeRequest();
    assert.equal((await session.breakAt("a.tip", [4]))[0].line, 6);
    await session.configurationDoneRequest();
    const halt = await session.go("launch", { program: "/project/a.tip", input: [] });
    assert.equal(halt, "breakpoint sum:6");
  });

  it("refuses bad requests, and lives on", async () => {
    const session = sessionOn({ "a.tip": LIST });
    await assert.rejects(session.send("launch", {}), /`program` must name/);
    await assert.rejects(session.send("launch", { program: "a.tip", args: "1" }), /`args` must/);
    await assert.rejects(session.send("next"), /not paused/);
    await assert.rejects(session.send("toString"), /not supported/);
    assert.equal(await session.begin("a.tip", { stopOnEntry: true }), "entry main:16");
    await assert.rejects(session.scopesRequest({ frameId: 9 }), /no such call/);
    await assert.rejects(session.variablesRequest({ variablesReference: 9 }), /earlier stop/);
  });
});
