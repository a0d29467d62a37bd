import assert from "node:assert/strict";
import { BANK, LIST } from "./programs";
import { sessionOn } from "./session";

describe("moving through a run", () => {
  const list = () => sessionOn({ "a.tip": LIST });

  it("steps over, in and out", async () => {
    const session = list();
    assert.equal(await session.begin("a.tip", { stopOnEntry: true }), "entry main:16");
    assert.deepEqual(await session.goAll("next", "next", "next", "stepIn"), [
      "step main:17",
      "step main:18",
      "step main:19",
      "step push:2",
    ]);
    assert.deepEqual(await session.stack(), ["push:2", "main:19"]);
    assert.deepEqual(await session.goAll("stepOut", "next", "next", "next", "next"), [
      "step main:20",
      "step main:21",
      "step main:18",
      "step main:19",
      "step main:20",
    ]);
  });

  it("steps into an import, through a constructor, round a `for` and off a method's end", async () => {
    const session = sessionOn(BANK);
    await session.begin("main.teal", { args: ["Ada"], stopOnEntry: true });
    assert.equal(await session.go("stepIn"), "step open:11");
    assert.equal((await session.frames())[0].source.path, "/project/accounts.teal");
    assert.deepEqual(await session.goAll("next", "stepIn", "stepOut", "stepOut", "next", "next"), [
      "step open:12",
      "step Account.new:3",
      "step open:12",
      "step main:5",
      "step main:6",
      "step main:7",
    ]);
    assert.deepEqual(await session.goAll("stepIn", "next", "next", "next", "next"), [
      "step Account.deposit:6",
      "step Account.deposit:7",
      "step Account.deposit:8",
      "step main:6",
      "step main:7",
    ]);
  });

  it("moves a breakpoint to the next statement, and says why one has no place", async () => {
    const session = sessionOn({ "a.tip": `${LIST}\n// The end` });
    await session.begin("a.tip", { stopOnEntry: true });
    const placed = await session.breakAt("a.tip", [4, 25, { line: 8, condition: "totl > 1" }]);
    assert.deepEqual(
      placed.map(({ verified, line }) => verified && line),
      [6, false, false],
    );
    assert.match(placed[2].message, /`totl` is not declared/);
  });

  it("stops where a condition holds, forward and backward", async () => {
    const session = list();
    const breakpoints = { "a.tip": [{ line: 20, condition: "(*list).value != 1" }] };
    await session.begin("a.tip", { breakpoints, input: ["4"] });
    const seen = [await session.watch("i")];
    for (const move of ["continue", "continue", "reverseContinue", "reverseContinue"]) {
      const halt = await session.go(move);
      seen.push(halt.startsWith("breakpoint") ? await session.watch("i") : halt);
    }
    const [first, last] = ["0 ∈ [0, 2]", "2 ∈ [0, 2]"];
    assert.deepEqual(seen, [first, last, "exception sum:8", last, first]);
    assert.equal(await session.go("reverseContinue"), "entry main:16");
  });

  it("goes back to breakpoints that were set after the run had passed them", async () => {
    const text = "main() { var i; i = 0;\n while (9000 > i) {\n i = i + 1; }\n return 1 / 0; }";
    const session = sessionOn({ "a.tip": text });
    await session.begin("a.tip");
    await session.breakAt("a.tip", [{ line: 3, condition: "i / 4000 * 4000 == i" }]);
    const seen = [];
    for (const move of ["reverseContinue", "reverseContinue", "continue", "reverseContinue"]) {
      await session.go(move);
      seen.push(parseInt(await session.watch("i")));
    }
    assert.deepEqual(seen, [8000, 4000, 8000, 4000]);
  });

  it("stops at a condition that fails, and says so", async () => {
    const session = list();
    const breakpoints = { "a.tip": [{ line: 19, condition: "(*list).value == 1" }] };
    assert.equal(await session.begin("a.tip", { breakpoints }), "breakpoint main:19");
    assert.match(session.stopped.text, /The condition failed: cannot dereference null/);
  });

  it("stops on the failing operation, and ends only when told to go on", async () => {
    const session = list();
    assert.equal(await session.begin("a.tip", { input: ["4"] }), "exception sum:8");
    const [{ column }] = await session.frames();
    assert.equal(LIST.split("\n")[7].slice(column - 1), "*list).value;");
    const { body } = await session.exceptionInfoRequest({ threadId: 1 });
    assert.equal(body.description, "cannot dereference null");
    assert.deepEqual([await session.go("continue"), session.exitCode], ["ended", 1]);
  });

  it("takes back steps as they were made, and then goes back into calls", async () => {
    const session = list();
    await session.begin("a.tip", { breakpoints: { "a.tip": [20] } });
    await session.breakAt("a.tip", []);
    await session.goAll("next", "next", "next", "next");
    const back = await session.goAll(...Array(7).fill("stepBack"));
    assert.deepEqual(
      back.map((halt) => halt.slice("step ".length)),
      ["main:19", "main:18", "main:21", "main:20", "push:2", "main:19", "main:18"],
    );
    assert.equal(await session.watch("list"), "null ∈ {pointer, null}");
  });

  it("neither shows output nor asks for input twice", async () => {
    const session = sessionOn(BANK);
    assert.equal(await session.begin("main.teal", { args: ["Ada"] }), "waiting");
    assert.equal(await session.go("evaluate", { expression: "Bo" }), "exception main:12");
    const before = { ...session.output };
    assert.equal(before.stdout, '10\n30\n60\n60\n"Bo"\n');
    assert.deepEqual(await session.goAll("stepBack", "reverseContinue", "continue"), [
      "step main:11",
      "entry main:4",
      "exception main:12",
    ]);
    assert.deepEqual(session.output, before);
    assert.match(await session.watch("name"), /^"Bo"/);
  });

  it("replays the clock", async () => {
    const text = `fun main() = {
      var start := time();
      var rounds := 0;
      while time() - start < 5000000 { rounds := rounds + 1; }
      return 1 / 0;
    }`;
    const session = sessionOn({ "a.teal": text });
    await session.begin("a.teal");
    const first = await session.values();
    await session.goAll("reverseContinue", "continue");
    assert.deepEqual(await session.values(), first);
  });

  it("goes back to where the null was made", async () => {
    const tip = list();
    await tip.begin("a.tip", { input: ["4"] });
    assert.equal(await tip.go("tealtip/backToNull"), "step main:16");
    await assert.rejects(tip.send("tealtip/backToNull"), /not stopped at a failure on null/);

    const teal = sessionOn(BANK);
    await teal.begin("main.teal", { args: ["Ada"], input: [] });
    assert.equal(await teal.go("tealtip/backToNull"), "step open:12");
  });

  it("finds a null that was made long ago, and not the array that it was put in", async () => {
    const text = `var never;
      fun main(which) = { var old := null; var i := 0;
        while i < 3000 { i := i + 1; }
        var a := new array[any](2);
        a[0] := old;
        a[1] := never;
        return a[which][0]; }`;
    const originOf = async (which: string) => {
      const session = sessionOn({ "a.teal": text });
      await session.begin("a.teal", { args: [which] });
      return session.go("tealtip/backToNull");
    };
    assert.deepEqual([await originOf("0"), await originOf("1")], ["step main:2", "entry main:2"]);
  });

  it("can be paused while it waits for input, and then asks again", async () => {
    const session = list();
    assert.equal(await session.begin("a.tip"), "waiting");
    assert.deepEqual(await session.goAll("pause", "stepBack", "continue"), [
      "pause main:23",
      "step main:18",
      "waiting",
    ]);
    assert.equal(await session.go("tealtip/input", { line: "3" }), "ended");
    assert.equal(session.output.stdout, "0\n1\n2\n3\n");
  });

  it("shows the loop and its variables, whichever step is the last allowed", async () => {
    const text = "fun main() = {\n var i := 0;\n while 1 { i := i + 1; } }";
    for (const maxSteps of [20, 21, 22, 23]) {
      const session = sessionOn({ "a.teal": text });
      assert.equal(await session.begin("a.teal", { maxSteps }), "exception main:3");
      assert.match((await session.values()).i, /^\d ∈/);
    }
  });

  it("stops at a limit, from where it can go back", async () => {
    const session = sessionOn({ "a.tip": "f(n) {\n return f(n + 1); }\nmain() { return f(0); }" });
    assert.equal(await session.begin("a.tip", { maxDepth: 5000 }), "exception f:2");
    assert.match(session.stopped.text, /5,000 nested calls.*`maxDepth` raises/);
    await session.go("stepBack");
    assert.match(await session.watch("n"), /^4997 ∈/);
  });
});
