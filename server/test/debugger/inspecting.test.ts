import assert from "node:assert/strict";
import { BANK, LIST } from "./programs";
import { sessionOn } from "./session";

async function stoppedIn(file: string, text: string, line: number, launch = {}) {
  const session = sessionOn({ [file]: text });
  await session.begin(file, { breakpoints: { [file]: [line] }, ...launch });
  return session;
}

const real = (text: string) => text.split(/ ∈ | \(before/)[0];

describe("looking at a stopped run", () => {
  it("shows each variable's abstract value at that point, even one that is not used there", async () => {
    const text = `main() {
      var x, y, z, p;
      if (input > 0) { x = 9; } else { x = 11; }
      y = input;
      p = &y;
      if (y > 4) {
        output 0;
      }
      return 0;
    }`;
    const session = await stoppedIn("a.tip", text, 7, { input: ["1 6"] });
    assert.deepEqual(await session.values(), {
      x: "9 ∈ [9, 11]",
      y: "6 ∈ [5, +∞]",
      z: "uninitialised",
      p: "&y (→ 6) ∈ {pointer}",
    });
    assert.deepEqual(await session.values(["p"]), { "*p": "6 ∈ [5, +∞]" });
    assert.equal(await session.watch("x * 2"), "18 ∈ [18, 22]");
    assert.equal(await session.watch("p == &y"), "1");
    assert.match(await session.watch("&x"), /^&x \(→ 9\)/);
    assert.match(await session.watch("z + 1"), /^error: `z` is used before/);
  });

  it("makes no claim about memory that a call in progress may have changed", async () => {
    const text =
      "set(p) {\n *p = 5;\n return 0; }\nmain() { var x, k; x = 1; k = 2; return set(&x); }";
    const session = await stoppedIn("a.tip", text, 3);
    assert.deepEqual(await session.values([], { frame: 1 }), {
      x: "5 (before the call: [1, 1])",
      k: "2 ∈ [2, 2]",
    });
  });

  it("unfolds objects, arrays and globals, in an imported method", async () => {
    const session = sessionOn(BANK);
    await session.begin("main.teal", { args: ["Ada"], breakpoints: { "accounts.teal": [7] } });
    assert.deepEqual(await session.values([], { scope: 1 }), { opened: "1 ∈ [1, 1]" });
    const { self } = await session.values();
    assert.equal(self, 'Account@1 {owner: "Ada", balance: 10, partner: null} ∈ {Account}');
    assert.equal((await session.values(["self"])).partner, "null ∈ {null}");
    const amounts = await session.values(["amounts"], { frame: 1 });
    assert.deepEqual(Object.keys(amounts), ["[0]", "[1]", "[2]"]);
    assert.equal(real(await session.watch("balance + self.balance + amount + opened")), "31");
    assert.equal(real(await session.watch("amounts[2]", 1)), "30");
  });

  it("unfolds a cycle as far as asked", async () => {
    const text = `main() { var p;
      p = alloc {n: 1, next: null};
      (*p).next = alloc {n: 2, next: p};
      return 0; }`;
    const session = await stoppedIn("a.tip", text, 4);
    assert.match((await session.values()).p, /^@\d+ \(→ \{n: 1, next: @\d+\}\) ∈ \{pointer\}$/);
    assert.equal(real((await session.values(["p", ...Array(7).fill("next")])).n), "2");
  });

  it("shows only what is in scope, and the inner of two with one name", async () => {
    const text = `fun main() = {
      var x := 1;
      if x { var gone := 2; }
      if x { var x := "inner";
        print(x); }
      var later := 3; }`;
    const session = await stoppedIn("a.teal", text, 5);
    assert.deepEqual(await session.values(), { x: '"inner" ∈ {string}' });
    assert.match(await session.watch("gone"), /^error: .*`gone`/);
  });

  it("pages through a long array", async () => {
    const text = "fun main() = { var a := new array[int](100000); a[70000] := 4;\n return 0; }";
    const session = await stoppedIn("a.teal", text, 2);
    const { body } = await session.evaluateRequest({ expression: "a", context: "hover" });
    assert.equal(body.indexedVariables, 100000);
    const { variablesReference } = body;
    const page = await session.variablesRequest({ variablesReference, start: 70000, count: 2 });
    assert.deepEqual(
      page.body.variables.map(({ name, value }) => `${name} ${real(value)}`),
      ["[70000] 4", "[70001] null"],
    );
  });

  it("undoes what a watch writes, and keeps it from input, output and endless loops", async () => {
    const session = sessionOn({
      ...BANK,
      "main.teal": `${BANK["main.teal"]}\nfun spin(a) = { while 1 { a.balance := 7; } }`,
    });
    const breakpoints = { "main.teal": [9] };
    await session.begin("main.teal", { args: ["Ada"], input: ["Bo"], breakpoints });
    assert.equal(real(await session.watch("account.deposit(5)")), "null");
    assert.match(await session.watch('open("Cy")'), /^Account@2 \{owner: "Cy", balance: 0/);
    assert.match(await session.watch("read()"), /^error: .*input/);
    assert.match(await session.watch("spin(account)"), /^error: this takes over/);
    assert.match(await session.watch("1; print(2)"), /^error: this is not one expression/);
    await session.go("continue");
    assert.equal(session.output.stdout, '10\n30\n60\n60\n"Bo"\n');
  });

  it("evaluates in a fragment, a constructor and a caller", async () => {
    const fragment = await stoppedIn("a.tip", "x = 4;\noutput x;", 2);
    assert.equal(await fragment.watch("x + 1"), "5 ∈ [5, 5]");

    const text = "class C(n) = {\n var m := n + 1;\n print(m); }\nfun main() = new C(1);";
    assert.equal(real(await (await stoppedIn("a.teal", text, 3)).watch("n + m")), "3");

    const list = await stoppedIn("a.tip", LIST, 6, { input: ["2"] });
    assert.equal(real(await list.watch("sum(list, i)", 1)), "3");
  });
});
