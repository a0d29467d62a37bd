// Turns the bytes of a file or of a program's input into text, however they were saved. Nearly all
// of either is ASCII, which makes the encoding easy to tell.

/** The text without its byte-order mark. Line ends stay as they are. */
export function decode(bytes: Uint8Array): string {
  const utf16 = utf16Encoding(bytes);
  return utf16 ? new TextDecoder(utf16).decode(bytes) : decodeEightBit(bytes);
}

const MARKS = [
  [0xef, 0xbb, 0xbf],
  [0xff, 0xfe],
  [0xfe, 0xff],
];

export function startsWithMark(bytes: Uint8Array): boolean {
  return MARKS.some((mark) => mark.every((byte, index) => bytes[index] === byte));
}

const LINE_FEED = 0x0a;

/** Decodes as `decode` does, piece by piece. It never holds back the end of a line. */
export class StreamDecoder {
  private encoding: InstanceType<typeof TextDecoder> | "eight-bit" | undefined;
  private held = new Uint8Array();

  /** An empty piece ends the stream. */
  write(piece: Uint8Array): string {
    const bytes = new Uint8Array(this.held.length + piece.length);
    bytes.set(this.held);
    bytes.set(piece, this.held.length);
    const goesOn = piece.length > 0;

    if (!this.encoding) {
      // One byte does not tell the encoding.
      this.held = goesOn && bytes.length === 1 && bytes[0] !== LINE_FEED ? bytes : new Uint8Array();
      if (this.held.length > 0) return "";
      const utf16 = utf16Encoding(bytes);
      this.encoding = utf16 ? new TextDecoder(utf16) : "eight-bit";
    }
    if (this.encoding !== "eight-bit") return this.encoding.decode(bytes, { stream: goesOn });
    const whole = goesOn ? bytes.length - unfinishedLength(bytes) : bytes.length;
    this.held = bytes.slice(whole);
    return decodeEightBit(bytes.subarray(0, whole));
  }
}

/** How many bytes at the end may be the start of a UTF-8 sequence, which has four at most. */
function unfinishedLength(bytes: Uint8Array): number {
  const tail = bytes.subarray(-3);
  const first = tail.findLastIndex((byte) => byte < 0x80 || byte >= 0xc0);
  return tail[first] >= 0xc0 ? tail.length - first : 0;
}

function decodeEightBit(bytes: Uint8Array): string {
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return startsWithMark(bytes)
      ? new TextDecoder("utf-8").decode(bytes)
      : decodeWindows1252(bytes);
  }
}

/** Without a byte-order mark, UTF-16 shows in the zero half of each ASCII character. */
function utf16Encoding(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";

  const sample = bytes.subarray(0, 4096);
  const zeros = [0, 0];
  for (let index = 0; index < sample.length; index++) {
    if (sample[index] === 0) zeros[index % 2]++;
  }
  const [even, odd] = zeros;
  if (Math.abs(even - odd) <= sample.length / 16) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

/** Where Windows-1252 differs from Latin-1: the bytes 0x80 to 0x9F. */
const WINDOWS_PUNCTUATION = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** Some versions of Node decode Windows-1252 as Latin-1, so the difference is applied here. */
function decodeWindows1252(bytes: Uint8Array): string {
  const text = new TextDecoder("windows-1252").decode(bytes);
  return text.replace(/[\x80-\x9f]/g, (byte) => WINDOWS_PUNCTUATION[byte.charCodeAt(0) - 0x80]);
}
