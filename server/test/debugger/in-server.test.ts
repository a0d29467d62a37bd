import assert from "node:assert/strict";
import { useSharedEditor } from "../support/editor";
import { BANK } from "./programs";

describe("debugging in the language server", () => {
  const editor = useSharedEditor();

  it("runs the buffers of a virtual workspace as they were at the launch", async () => {
    const main = editor().open("memfs://host/main.teal", BANK["main.teal"]);
    const accounts = editor().open("memfs://host/accounts.teal", BANK["accounts.teal"]);
    let seq = 0;
    const next = async (accepts) =>
      (await editor().next("tealtip/debug", ({ message }) => accepts(message)))["message"];
    const send = async (command: string, args: object) => {
      const message = { type: "request", seq: ++seq, command, arguments: args };
      editor().notify("tealtip/debug", { session: "one", message });
      return (await next(({ request_seq }) => request_seq === message.seq)).body;
    };

    await send("launch", { program: main.uri, args: ["Ada"] });
    await send("setBreakpoints", { source: { path: accounts.uri }, breakpoints: [{ line: 7 }] });
    accounts.replace("var opened;", "\n\nbroken");
    await accounts.diagnostics();
    await Promise.all([next(({ event }) => event === "stopped"), send("configurationDone", {})]);

    const [{ source, line }] = (await send("stackTrace", {})).stackFrames;
    assert.deepEqual([source.path, line], [accounts.uri, 7]);
    assert.equal((await send("evaluate", { expression: "opened" })).result, "1 ∈ [1, 1]");
  });

  const TEXT = `var count;
fun main() = {
  var a := [1];
  var i := 0;
  if i { var inner := 1; }
  count := i;
  print(a[i].next.value);
  print(count);
}`;

  it("shows each variable inline once, where it was last mentioned", async () => {
    const document = editor().open("inline.teal", TEXT);
    const stoppedLocation = document.rangeOf("print(a");
    const context = { frameId: 1, stoppedLocation };
    const values = await document.ask("inlineValue", { range: stoppedLocation, context });
    assert.deepEqual(
      values.map(({ variableName, range }) => `${variableName}:${range.start.line + 1}`),
      ["a:7", "i:7", "count:6"],
    );
  });

  it("has a hover evaluate a variable or a whole access, but no call", async () => {
    const document = editor().open("hover.teal", TEXT);
    const at = async (piece: string) => {
      const place = { textDocument: { uri: document.uri }, position: document.positionOf(piece) };
      const range = await editor().request("tealtip/evaluatableExpression", place);
      return range && document.textIn(range);
    };
    assert.deepEqual(await Promise.all(["i]", "[i]", "next", "count)", "print"].map(at)), [
      "i",
      "a[i]",
      "a[i].next",
      "count",
      null,
    ]);
  });
});
