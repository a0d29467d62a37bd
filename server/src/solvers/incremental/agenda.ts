// The stale computations of one phase. Each is known by its subject, such as a declaration or a
// context. What is begun but not ended is still stale, so the work may be dropped at any pause.

import FlatQueue from "flatqueue";
import { cached } from "../collections";
import type { Work } from "../work";
import type { WorkLog } from "../work-log";
import { Reader } from "./modifiable";

export class Agenda<Subject> {
  private readonly readers = new Map<Subject, Reader>();
  private readonly stale = new Set<Subject>();
  private readonly unfinished = new Set<Subject>();
  private readonly queue = new FlatQueue<Subject>();

  /** Lower ranks go first. A bad order repeats work, but must not change a result. */
  constructor(private readonly rankOf: (subject: Subject) => number = () => 0) {}

  isStale(subject: Subject): boolean {
    return this.stale.has(subject);
  }

  add(subject: Subject): void {
    if (this.stale.has(subject)) return;
    this.stale.add(subject);
    // It needs no more news, and what only it read can tell that nobody is waiting.
    this.readers.get(subject)?.forget();
    this.queue.push(subject, this.rankOf(subject));
  }

  /** Its result is no longer wanted. */
  remove(subject: Subject): void {
    this.readers.get(subject)?.forget();
    this.readers.delete(subject);
    this.stale.delete(subject);
    this.unfinished.delete(subject);
  }

  /** Redoes what is stale, and what that makes stale, until nothing is. */
  *propagate(log: WorkLog, redo: (subject: Subject, reader: Reader) => Work<void>): Work<void> {
    this.recover();
    for (let subject = this.next(); subject !== undefined; subject = this.next()) {
      yield* redo(subject, this.begin(subject, log));
      this.end(subject);
      yield;
    }
  }

  /** Makes stale again what dropped work had begun. */
  recover(): void {
    for (const subject of this.unfinished) this.add(subject);
    this.unfinished.clear();
  }

  /** The stale subject of lowest rank. It must be begun or removed. */
  next(): Subject | undefined {
    while (this.queue.length > 0) {
      const subject = this.queue.pop() as Subject;
      if (this.stale.has(subject)) return subject;
    }
    return undefined;
  }

  /** Also for a subject that is needed before its turn. It now depends on what the reader reads. */
  begin(subject: Subject, log: WorkLog): Reader {
    const reader = cached(this.readers, subject, () => new Reader(() => this.add(subject)));
    reader.forget();
    this.stale.delete(subject);
    this.unfinished.add(subject);
    log.visit();
    return reader;
  }

  end(subject: Subject): void {
    this.unfinished.delete(subject);
  }
}
