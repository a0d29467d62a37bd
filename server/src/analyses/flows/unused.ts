// The functions and globals that no code which the entry leads to even mentions. Only procedures that
// the value analysis does not reach are suspects. After an edit, those that it may concern are taken
// to be unused and then shown to be used again (Gupta, Mumick and Subrahmanian's delete and rederive),
// so that a cycle cannot keep itself alive.

import type { GlobalId, Procedure, ProcedureId, Program } from "../../ir/program";
import { Relation } from "../../solvers/incremental/relation";
import type { WorkLog } from "../../solvers/work-log";
import { readsOf } from "./reads";

/** A procedure's id; `.m` for all methods named `m`; or `?w` for a word of broken code. */
type Mention = string;

export class Unused {
  private readonly mentions = new Relation<ProcedureId, Mention>();
  /** Each suspect, with the mentions that mean it. */
  private readonly suspects = new Relation<ProcedureId, Mention>();
  private readonly doubtful = new Set<ProcedureId>();
  private readonly unused = new Set<ProcedureId>();
  private readonly reads = new Relation<ProcedureId, GlobalId>();
  private globals: Program["globals"] = new Map();
  private readonly unread = new Set<GlobalId>();

  /** As of the last `settle`, in an order that depends on history. */
  get procedures(): ReadonlySet<ProcedureId> {
    return this.unused;
  }

  get unreadGlobals(): ReadonlySet<GlobalId> {
    return this.unread;
  }

  /** Whether another unused procedure mentions it, so that it cannot be removed by itself. */
  isMentioned(id: ProcedureId): boolean {
    return this.hasMention(id, (mentioner) => mentioner !== id);
  }

  /** `words` are those of its text, if that is broken: any of them may be a call. */
  setProcedure(procedure: Procedure, isReached: boolean, words: readonly string[]): void {
    const { procedures, methodNames, globals } = readsOf(procedure);
    const mentions = [
      ...procedures,
      ...methodNames.map((name) => `.${name}`),
      ...words.map((word) => `?${word}`),
    ];
    this.set(procedure.id, mentions, isReached ? [] : mentionsMeaning(procedure), globals);
  }

  deleteProcedure(id: ProcedureId): void {
    this.set(id, [], [], []);
  }

  setGlobals(globals: Program["globals"]): void {
    if (globals === this.globals) return;
    this.globals = globals;
    for (const id of [...this.unread, ...globals.keys()]) this.checkGlobal(id);
  }

  settle(log: WorkLog): void {
    const { doubtful, unused } = this;
    for (const id of doubtful) {
      log.visit();
      if (this.suspects.itemsOf(id).length > 0) unused.add(id);
      else unused.delete(id);
      for (const other of this.suspectsIn(this.mentions.itemsOf(id))) doubtful.add(other);
    }

    const counts = (mentioner: ProcedureId, mention: Mention): boolean =>
      !unused.has(mentioner) || mention.startsWith("?");
    const used = [...doubtful].filter((id) => this.hasMention(id, counts));
    for (const id of used) {
      if (!unused.delete(id)) continue;
      for (const other of this.suspectsIn(this.mentions.itemsOf(id))) used.push(other);
    }
    doubtful.clear();
  }

  private set(
    id: ProcedureId,
    mentions: readonly Mention[],
    meanings: readonly Mention[],
    globals: readonly GlobalId[],
  ): void {
    if (this.suspects.set(id, meanings).length > 0) this.doubtful.add(id);
    for (const other of this.suspectsIn(this.mentions.set(id, mentions))) this.doubtful.add(other);
    for (const global of this.reads.set(id, globals)) this.checkGlobal(global);
  }

  private checkGlobal(id: GlobalId): void {
    if (this.globals.has(id) && this.reads.ownersOf(id).size === 0) this.unread.add(id);
    else this.unread.delete(id);
  }

  private *suspectsIn(mentions: readonly Mention[]): Iterable<ProcedureId> {
    for (const mention of mentions) yield* this.suspects.ownersOf(mention);
  }

  private hasMention(
    suspect: ProcedureId,
    counts: (mentioner: ProcedureId, mention: Mention) => boolean,
  ): boolean {
    for (const mention of this.suspects.itemsOf(suspect)) {
      for (const mentioner of this.mentions.ownersOf(mention)) {
        if (counts(mentioner, mention)) return true;
      }
    }
    return false;
  }
}

/** A method counts as mentioned by any call with its name. What is not called by name is no suspect. */
function mentionsMeaning({ id, kind, name }: Procedure): Mention[] {
  const bareName = name.slice(name.lastIndexOf(".") + 1);
  if (kind === "method") return [id, `.${bareName}`, `?${bareName}`];
  return kind === "function" ? [id, `?${bareName}`] : [];
}
