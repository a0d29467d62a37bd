// The way back from a file to the words that import it.

import { pathFrom } from "../files";
import { moduleOf } from "../teal/imports";
import { placeOf, type Reader } from "./survey";

/** As in `a::b`. There is none if the file is under no root, or an earlier root has a namesake. */
export function moduleNameOf(
  place: string,
  roots: readonly string[],
  read: Reader,
): string | undefined {
  const paths = roots.flatMap((root) => pathFrom(root, place) ?? []);
  const leadsThere = (path: string): boolean => {
    const found = placeOf(path, roots, read);
    return found !== undefined && read(found).realUri === read(place).realUri;
  };
  return paths
    .filter(leadsThere)
    .flatMap((path) => moduleOf(path) ?? [])
    .at(0);
}
