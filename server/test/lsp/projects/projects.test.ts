import assert from "node:assert/strict";
import { codesOf, useSharedEditor } from "../../support/editor";
import { IMPORTER, MAKES_ARRAY, MAKES_NULL, SURELY_NULL } from "../../support/programs";
import { add, edited, nameOf, SHAPES, userOfShapes } from "./support";

const GET = "fun get() = { return 1; }\n";
const USES_GET = (module) => `import ${module}::get;\nfun main() = { return get(); }\n`;

describe("a project", () => {
  const editor = useSharedEditor({
    capabilities: { workspace: { codeLens: { refreshSupport: true } } },
    initializationOptions: { inlayHints: true },
  });
  const placesOf = (locations) =>
    locations.map(({ uri, range }) => `${nameOf(editor(), uri)}:${range.start.line + 1}`);

  describe("shows in a library", () => {
    let library;
    before(() => {
      add(editor(), "a", {
        "shapes.teal": SHAPES,
        "one.teal": userOfShapes("Square", 2),
        "two.teal": userOfShapes("Strip", 7).replaceAll("shapes::", "middle::"),
        "middle.teal": "import shapes::Shape;\nimport shapes::describe;\n",
      });
      library = editor().openSaved("a/shapes.teal");
    });

    it("the callers and targets of its closed importers, direct or not", async () => {
      assert.deepEqual(await library.lenses(), [
        "2: 0 callers",
        "4: 2 callers",
        "5: → Square.area, Strip.area",
        "8: 0 callers",
      ]);
    });

    it("their overrides", async () => {
      const fromCall = await library.askAt("implementation", "area();");
      assert.deepEqual(placesOf(fromCall), ["a/one.teal:3", "a/two.teal:3"]);
      const fromMethod = await library.askAt("implementation", "area() =");
      assert.deepEqual(placesOf(fromMethod), ["a/one.teal:3", "a/shapes.teal:2", "a/two.teal:3"]);
    });

    it("a call hierarchy that goes on through closed files", async () => {
      const [item] = await library.askAt("prepareCallHierarchy", "describe");
      const callers = await editor().request("callHierarchy/incomingCalls", { item });
      assert.deepEqual(placesOf(callers.map(({ from }) => from)), ["a/one.teal:4", "a/two.teal:4"]);
      const callees = await editor().request("callHierarchy/outgoingCalls", {
        item: callers[1].from,
      });
      assert.deepEqual(
        callees.map(({ to }) => to.name),
        ["describe"],
      );
    });

    it("the values of all of them, and then of each", async () => {
      const hover = await library.hover("scale;");
      assert.match(hover, /\[2, 7\][^]*one\.teal.*\[2, 2\][^]*two\.teal.*\[7, 7\]/);
    });

    it("the same interval in an inlay hint", async () => {
      const hints = await library.ask("inlayHint", { range: library.rangeOf("var size :=") });
      assert.deepEqual(
        hints.map(({ label }) => label),
        ["∈ [4, 4]"],
      );
    });

    it("any value in a function that none of them calls", async () => {
      assert.match(await library.hover("n; }"), /\[-∞, \+∞\]/);
    });

    it("an importer's unsaved text, until it is closed", async () => {
      const one = editor().openSaved("a/one.teal");
      const refreshed = editor().next("workspace/codeLens/refresh");
      one.replace("describe(new Square(), 2)", "0");
      await refreshed;
      assert.ok((await library.lenses()).includes("5: → Strip.area"));
      assert.match(await library.hover("scale;"), /^[^[]*\[7, 7\][^]*two\.teal/);
      one.close();
      assert.ok((await library.lenses()).includes("4: 2 callers"));
    });

    it("an open class again once the importers are deleted", async () => {
      for (const name of ["a/one.teal", "a/two.teal"]) editor().sandbox.remove(name);
      editor().reportChanged("a/one.teal", "a/two.teal");
      assert.ok((await library.lenses()).includes("5: → Shape.area, perhaps others"));
    });
  });

  describe("has problems in closed files", () => {
    it("with no version, until the file is deleted", async () => {
      add(editor(), "b", { "wrong.tip": SURELY_NULL });
      const published = await editor().untilCodes("b/wrong.tip", ["null-dereference"]);
      assert.equal(published.version, undefined);
      editor().sandbox.remove("b");
      editor().reportChanged("b");
      await editor().untilCodes("b/wrong.tip", []);
    });

    it("that follow a library's unsaved text, and its saved text after that", async () => {
      add(editor(), "c", { "lib.teal": GET, "main.teal": USES_GET("lib") });
      const library = editor().openSaved("c/lib.teal");
      library.replace("get", "take");
      await editor().untilCodes("c/main.teal", ["name-error"]);
      library.close();
      await editor().untilCodes("c/main.teal", []);
    });
  });

  it("calls nothing unused in a file with a `main`, for as long as another imports it", async () => {
    add(editor(), "g", { "tool.teal": `${GET}fun main() = { return 0; }\n` });
    editor().openSaved("g/tool.teal");
    await editor().untilCodes("g/tool.teal", ["unused-function"]);
    const user = editor().open("g/user.teal", USES_GET("tool"));
    await editor().untilCodes("g/tool.teal", []);
    user.close();
    await editor().untilCodes("g/tool.teal", ["unused-function"]);
  });

  describe("knows a file by its real path", () => {
    before(() =>
      add(editor(), "d", {
        "common/lib.teal": MAKES_ARRAY,
        "one/lib.teal": "-> ../common/lib.teal",
        "one/main.teal": IMPORTER,
        "two/linked": "-> ../common",
        "two/loop": "-> ..",
        "two/main.teal": IMPORTER.replace("lib::", "linked::lib::"),
      }),
    );

    it("so rename reaches each importer, and edits the library under its open name", async () => {
      const library = editor().openSaved("d/one/lib.teal");
      const edit = await library.askAt("rename", "make", { newName: "build" });
      const names = Object.keys(edited(editor(), edit)).sort();
      assert.deepEqual(names, ["d/one/lib.teal", "d/one/main.teal", "d/two/main.teal"]);
      library.close();
    });

    it("but still finds an import that lies only beside the link", async () => {
      add(editor(), "d", {
        "common/runner.teal": USES_GET("own"),
        "one/runner.teal": "-> ../common/runner.teal",
        "one/own.teal": GET,
      });
      assert.deepEqual(await editor().openSaved("d/one/runner.teal").diagnostics(), []);
    });

    it("so unsaved text is seen through a link", async () => {
      const main = editor().openSaved("d/two/main.teal");
      assert.deepEqual(await main.diagnostics(), []);
      editor().open("d/common/lib.teal", MAKES_NULL);
      assert.deepEqual(codesOf(await main.nextDiagnostics()), ["null-dereference"]);
    });
  });

  it("never edits a read-only copy, nor counts it as an importer", async () => {
    add(editor(), ".", { "copied.teal": GET });
    const text = `${USES_GET("copied")}fun spare() = { var   unused; }\n`;
    const copy = editor().open(`git:${editor().sandbox.path("old.teal")}?HEAD`, text, "teal");
    assert.ok(codesOf(await copy.diagnostics()).includes("unused-variable"));
    const library = editor().openSaved("copied.teal");

    const { changes } = await library.askAt("rename", "get", { newName: "take" });
    assert.deepEqual(Object.keys(changes), [library.uri]);
    assert.deepEqual(await library.lenses(), ["1: 0 callers"]);
    await assert.rejects(copy.askAt("rename", "get", { newName: "take" }), /read-only/);
    assert.deepEqual(await copy.ask("formatting", { options: { tabSize: 2 } }), []);
    assert.deepEqual(await copy.ask("codeAction", { range: copy.rangeOf("unused") }), []);
  });

  describe("updates imports", () => {
    before(() =>
      add(editor(), "e", {
        "util/lib.teal": GET,
        "util/near.teal": USES_GET("lib"),
        "main.teal": `// import util::lib::get;\n${USES_GET("util::lib")}`,
      }),
    );
    async function firstImportsAfter(from, to) {
      const [oldUri, newUri] = [from, to].map((name) => editor().sandbox.uri(name));
      const edit = await editor().request("workspace/willRenameFiles", {
        files: [{ oldUri, newUri }],
      });
      const texts = Object.entries(edited(editor(), edit));
      return texts.map(([name, text]) => `${name} ${/^import (.*);/m.exec(text)[1]}`).sort();
    }

    it("when a library is renamed", async () => {
      assert.deepEqual(await firstImportsAfter("e/util/lib.teal", "e/util/base.teal"), [
        "e/main.teal util::base::get",
        "e/util/near.teal base::get",
      ]);
    });

    it("when a folder is, but not those inside it", async () => {
      assert.deepEqual(await firstImportsAfter("e/util", "e/tools"), [
        "e/main.teal tools::lib::get",
      ]);
    });

    it("when the importer moves, by way of the search path if need be", async () => {
      assert.deepEqual(await firstImportsAfter("e/main.teal", "e/util/main.teal"), [
        "e/main.teal lib::get",
      ]);
      assert.deepEqual(await firstImportsAfter("e/main.teal", "e/apps/main.teal"), [
        "e/main.teal e::util::lib::get",
      ]);
    });

    it("or says that no import can reach the new name", async () => {
      assert.deepEqual(await firstImportsAfter("e/util/lib.teal", "e/util/my-lib.teal"), []);
      assert.match(editor().paramsOf("window/showMessage").at(-1).message, /can no longer import/);
    });
  });

  describe("offers the import of an unknown name", () => {
    before(() =>
      add(editor(), "f", {
        "parts/stock.teal": "class Crate = { }\nvar limit := 3;\nfun pack() = { var local; }\n",
      }),
    );
    async function fixed(text, name) {
      editor().sandbox.write("f/main.teal", text);
      const main = editor().openSaved("f/main.teal");
      const actions = await main.ask("codeAction", { range: main.rangeOf(name) });
      const imports = actions.filter(({ title }) => title.startsWith("Import"));
      return imports.map(({ edit }) => edited(editor(), edit)["f/main.teal"]);
    }

    it("below the file's heading", async () => {
      const code = "// Packs.\nfun main() = { pack(); }\n";
      assert.deepEqual(await fixed(`// Orders.\n\n${code}`, "pack()"), [
        `// Orders.\n\nimport parts::stock::pack;\n\n${code}`,
      ]);
    });

    it("below the other imports, for a class or a variable too", async () => {
      const first = "import parts::stock::pack; // first\r\n";
      const code = "fun main() = { print(limit); return new Crate(); }\r\n";
      for (const name of ["Crate", "limit"]) {
        const expected = `${first}import parts::stock::${name};\r\n${code}`;
        assert.deepEqual(await fixed(first + code, name), [expected]);
      }
    });

    it("but not of another file's local", async () => {
      assert.deepEqual(await fixed("fun main() = { return local; }", "local"), []);
    });
  });

  it("reads the files of a virtual folder through the editor", async () => {
    const texts = { "memfs:/p/shapes.teal": SHAPES, "memfs:/p/app.teal": userOfShapes("Dot", 1) };
    editor().answers["tealtip/readFile"] = ({ uri }) => ({ text: texts[uri] });
    editor().answers["tealtip/readFolder"] = () =>
      ["shapes.teal", "app.teal"].map((name) => ({ name, isFolder: false }));
    const event = { added: [{ uri: "memfs:/p", name: "p" }], removed: [] };
    editor().notify("workspace/didChangeWorkspaceFolders", { event });

    const other = editor().open("memfs:/p/other.teal", userOfShapes("Tile", 1));
    assert.deepEqual(await other.diagnostics(), []);
    const library = editor().open("memfs:/p/shapes.teal", SHAPES);
    assert.equal((await library.lenses())[2], "5: → Dot.area, Tile.area");
  });
});
