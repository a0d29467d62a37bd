// Keeps count of a file's lines and tokens, by counting only what each edit removed and added.

import { sizeOf, type FileSize } from "../languages/syntax/whole-file";
import { changeBetween } from "./text-change";

export class SizeMeter {
  private text = "";
  private size: FileSize = { lines: 0, tokens: 0 };

  measure(text: string): FileSize {
    const { start, end } = changeBetween(this.text, text);
    const growth = text.length - this.text.length;
    // The character behind the change has a new neighbour, so it is counted again.
    const removed = sizeOf(this.text, start, end + 1);
    const added = sizeOf(text, start, end + growth + 1);
    this.text = text;
    this.size = {
      lines: this.size.lines - removed.lines + added.lines,
      tokens: this.size.tokens - removed.tokens + added.tokens,
    };
    return this.size;
  }
}
