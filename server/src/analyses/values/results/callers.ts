// Whose cells a context may be handed: those of its callers, or in the fallback, of all who use its store.

import { cached } from "../../../solvers/collections";
import type { Context } from "./activation";
import type { CallSite, ProgramValues } from "./program-values";

/** Code that the entry does not reach adds nothing to code that it does. */
export function callsOf(values: ProgramValues, context: Context): CallSite[] {
  const isReached = values.isReached(context);
  return values.callersOf(context).filter(({ caller }) => values.isReached(caller) === isReached);
}

/** The fallback's contexts that call one another, and the ordinary calls that lead to them. */
export interface StoreUsers {
  readonly members: Set<Context>;
  readonly entrances: CallSite[];
}

const STORE_USERS = new WeakMap<ProgramValues, Map<Context, StoreUsers>>();

export function usersOfStore(values: ProgramValues, context: Context): StoreUsers {
  const known = cached(STORE_USERS, values, () => new Map<Context, StoreUsers>());
  const users = known.get(context) ?? { members: new Set([context]), entrances: [] };
  if (known.has(context)) return users;
  for (const member of users.members) {
    known.set(member, users);
    for (const callee of member.callees) users.members.add(callee);
    for (const site of callsOf(values, member)) {
      if (site.caller.input.isFallback) users.members.add(site.caller);
      else users.entrances.push(site);
    }
  }
  return users;
}
