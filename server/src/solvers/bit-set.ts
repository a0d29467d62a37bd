const WORD_SIZE = 32;

/**
 * A set of natural numbers as a sparse bit vector: only the words that are not zero are kept. Most
 * points-to sets hold a few of very many tokens, so a plain bit vector would be nearly all zeros.
 */
export class BitSet implements Iterable<number> {
  /** Ascending. Bit `b` of `words[i]` stands for the number `32 * indices[i] + b`. */
  private readonly indices: number[] = [];
  private readonly words: number[] = [];

  static of(member: number): BitSet {
    const set = new BitSet();
    set.indices.push(Math.floor(member / WORD_SIZE));
    set.words.push(1 << (member % WORD_SIZE));
    return set;
  }

  get isEmpty(): boolean {
    return this.words.length === 0;
  }

  /** Adds the members of `other`. Those that are new here are also added to `news`. */
  addAll(other: BitSet, news?: BitSet): void {
    for (let position = 0; position < other.words.length; position++) {
      const added = this.addWord(other.indices[position], other.words[position]);
      if (added !== 0) news?.addWord(other.indices[position], added);
    }
  }

  /** In ascending order. */
  *[Symbol.iterator](): Iterator<number> {
    for (let position = 0; position < this.words.length; position++) {
      for (let rest = this.words[position]; rest !== 0; rest &= rest - 1) {
        const lowestBit = WORD_SIZE - 1 - Math.clz32(rest & -rest);
        yield this.indices[position] * WORD_SIZE + lowestBit;
      }
    }
  }

  /** Returns the bits that were not set before. */
  private addWord(index: number, word: number): number {
    const position = this.positionOf(index);
    if (this.indices[position] !== index) {
      this.indices.splice(position, 0, index);
      this.words.splice(position, 0, word);
      return word;
    }
    const added = word & ~this.words[position];
    this.words[position] |= added;
    return added;
  }

  /** Where the word with this index is, or belongs. */
  private positionOf(index: number): number {
    let low = 0;
    let high = this.indices.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.indices[middle] < index) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
