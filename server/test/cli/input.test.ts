import assert from "node:assert/strict";
import { useSandboxes } from "../support/sandbox";

describe("a running program's input", () => {
  const sandboxWith = useSandboxes();

  it("is decoded like a file, and its lines may end in any way", () => {
    const program = "fun main() = { return [read(), read(), read(), read(), read()]; }";
    const input = Buffer.from("\ufeffcafé\r\n\r\nb\rc\nd", "utf16le");
    const { stdout } = sandboxWith({ "a.teal": program }).tealtip(["run", "a.teal"], { input });
    assert.equal(stdout, '["café", "", "b", "c", "d"]\n');
  });
});
