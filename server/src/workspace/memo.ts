// The cache behind both front ends. A result is a function of one input, such as a declaration's
// syntax tree, and of the answers that it got from its surroundings, such as what a name means.

/** Answers questions about the surroundings. The same object must always give the same answers. */
export interface Scope<Question, Answer> {
  lookUp(question: Question): Answer;
}

interface Entry<Question, Answer, Result> {
  readonly input: unknown;
  readonly answers: ReadonlyMap<Question, Answer>;
  readonly result: Result;
  /** The last scope that gave these answers. */
  scope: Scope<Question, Answer>;
  lastUsed: number;
}

export class Memo<Key, Question, Answer, Result> {
  private readonly entries = new Map<Key, Entry<Question, Answer, Result>>();
  private round = 0;
  private usedThisRound = 0;

  constructor(private readonly sameAnswer: (a: Answer, b: Answer) => boolean = Object.is) {}

  /**
   * The result kept under `key`, if `input` is the same object and `scope` gives the same answers
   * as then. Otherwise `compute` runs: it must ask all its questions of the scope that it is handed,
   * and may reuse parts of the result that it replaces.
   */
  get(
    key: Key,
    input: unknown,
    scope: Scope<Question, Answer>,
    compute: (scope: Scope<Question, Answer>, previous: Result | undefined) => Result,
  ): Result {
    const previous = this.entries.get(key);
    const entry =
      previous && previous.input === input && this.holdsIn(previous, scope)
        ? previous
        : this.record(input, scope, (recording) => compute(recording, previous?.result));
    if (entry !== previous) this.entries.set(key, entry);
    if (previous?.lastUsed !== this.round) this.usedThisRound++;
    entry.scope = scope;
    entry.lastUsed = this.round;
    return entry.result;
  }

  /** Drops the entries that nobody asked for since the last sweep. */
  sweep(): void {
    if (this.usedThisRound < this.entries.size) {
      for (const [key, entry] of this.entries) {
        if (entry.lastUsed !== this.round) this.entries.delete(key);
      }
    }
    this.round++;
    this.usedThisRound = 0;
  }

  private holdsIn(entry: Entry<Question, Answer, Result>, scope: Scope<Question, Answer>): boolean {
    if (entry.scope === scope) return true;
    for (const [question, answer] of entry.answers) {
      if (!this.sameAnswer(answer, scope.lookUp(question))) return false;
    }
    return true;
  }

  private record(
    input: unknown,
    scope: Scope<Question, Answer>,
    compute: (scope: Scope<Question, Answer>) => Result,
  ): Entry<Question, Answer, Result> {
    const answers = new Map<Question, Answer>();
    const result = compute({
      lookUp(question: Question): Answer {
        const answer = scope.lookUp(question);
        answers.set(question, answer);
        return answer;
      },
    });
    return { input, answers, result, scope, lastUsed: this.round };
  }
}
