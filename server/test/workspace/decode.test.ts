import assert from "node:assert/strict";
import { decode } from "../../src/workspace/decode";

describe("decoding a file", () => {
  const text = "// café 🙂\r\nmain() { return 0; }";
  const littleEndian = (characters) => Buffer.from(characters, "utf16le");

  for (const [name, bytes] of Object.entries({
    "UTF-8": Buffer.from(text),
    "UTF-8 with a mark": Buffer.from(`\ufeff${text}`),
    "UTF-16LE": littleEndian(text),
    "UTF-16LE with a mark": littleEndian(`\ufeff${text}`),
    "UTF-16BE": littleEndian(text).swap16(),
    "UTF-16BE with a mark": littleEndian(`\ufeff${text}`).swap16(),
  })) {
    it(`reads ${name}`, () => assert.equal(decode(bytes), text));
  }

  it("reads Latin-1, and Windows' typographic characters", () => {
    assert.equal(decode(Buffer.from("caf\xe9 \x93a\x94 \x96", "latin1")), "café “a” –");
  });

  it("does not take one stray zero for UTF-16", () => {
    assert.equal(decode(Buffer.from("main() { return 0; }\0")), "main() { return 0; }\0");
  });

  it("reads an empty file", () => assert.equal(decode(new Uint8Array()), ""));
});
