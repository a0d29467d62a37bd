import { NATURAL } from "../../analyses/domains/integer";
import { UNKNOWN, has, integersOf } from "../../analyses/values";
import type { Diagnostic } from "../../languages/diagnostic";
import type { Span } from "../../languages/span";
import { integerWords, lengthWords } from "../value-words";
import { culprit, failure, type HazardSite } from "./hazard-site";

export function indexOutOfBounds(site: HazardSite<"bounds">): Diagnostic<Span> | undefined {
  // A `for` loop keeps to its array by construction.
  return site.source.synthetic ? undefined : failure("index-out-of-bounds", site, describe(site));
}

export function negativeLength(site: HazardSite): Diagnostic<Span> {
  const { value } = culprit(site);
  const message = `an array's length must not be negative, but this one is ${integerWords(integersOf(value))}`;
  return failure("index-out-of-bounds", site, message);
}

function describe(site: HazardSite<"bounds">): string {
  const { view, node, source, hazard } = site;
  const { quote, value } = culprit(site);
  const array = view.operandAt(node, 0);
  const length = has(array, UNKNOWN) ? NATURAL : array.length;
  const index = `the index is ${integerWords(integersOf(value))}`;
  if (hazard.certainty === "unproven") {
    return `${index} and the array has ${lengthWords(length)}, so it is not proved to be in bounds`;
  }
  if (hazard.atLength && length.low !== length.high) {
    const verb = hazard.certainty === "certain" ? "is not less than" : "can reach";
    return `the index ${quote} ${verb} the length of ${view.quote(source.operands[0])}, but the last index is one less`;
  }
  if (length.high === Infinity && integersOf(value).low < 0n)
    return `${index} but the first index is 0`;
  return `${index} but the array has ${lengthWords(length)}`;
}
