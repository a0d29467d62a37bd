import assert from "node:assert/strict";
import { decode, StreamDecoder } from "../../src/workspace/decode";

function inPieces(bytes: Uint8Array, size: number): string {
  const decoder = new StreamDecoder();
  let text = "";
  for (let at = 0; at < bytes.length; at += size)
    text += decoder.write(bytes.subarray(at, at + size));
  return text + decoder.write(new Uint8Array());
}

describe("decoding a file or a stream", () => {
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
    it(`reads ${name}, whole or in pieces`, () => {
      assert.equal(decode(bytes), text);
      for (const size of [1, 2, 3, 5, 100]) assert.equal(inPieces(bytes, size), text);
    });
  }

  it("gives a line as soon as it has ended", () => {
    assert.equal(new StreamDecoder().write(Buffer.from("\n")), "\n");
    assert.equal(new StreamDecoder().write(Buffer.from("caf\xe9\n", "latin1")), "café\n");
  });

  it("reads Latin-1, and Windows' typographic characters", () => {
    assert.equal(decode(Buffer.from("caf\xe9 \x93a\x94 \x96", "latin1")), "café “a” –");
  });

  it("does not take one stray zero for UTF-16", () => {
    assert.equal(decode(Buffer.from("main() { return 0; }\0")), "main() { return 0; }\0");
  });

  it("reads an empty file", () => assert.equal(decode(new Uint8Array()), ""));
});
