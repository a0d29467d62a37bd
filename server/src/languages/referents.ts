// Most names in a program refer to one of the first few locals of their function.

import type { Occurrence } from "./compilation";

type Referent = Occurrence["refersTo"];

const SHARED = Array.from({ length: 64 }, (_, local): Referent => ({ kind: "local", local }));

/** What an occurrence of a local refers to. Sharing these saves an object for each occurrence. */
export function localReferent(local: number): Referent {
  return SHARED.at(local) ?? { kind: "local", local };
}
