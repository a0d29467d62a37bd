import { NATURAL } from "../../analyses/domains/integer";
import { UNKNOWN, has, integersOf } from "../../analyses/values";
import { integerWords, lengthWords } from "../value-words";
import type { Finding } from "./finding";
import { culprit, failure, type HazardSite } from "./hazard-site";

export function indexOutOfBounds(site: HazardSite<"bounds">): Finding | undefined {
  // A `for` loop keeps to its array by construction.
  if (site.source.synthetic) return undefined;
  const array = site.view.quote(site.source.operands[0]);
  const claim = `the index ${culprit(site).quote} is always within ${array}`;
  return failure(site, describe(site, array), claim);
}

export function negativeLength(site: HazardSite): Finding {
  const { quote, value } = culprit(site);
  const message = `an array's length must not be negative, but this one is ${integerWords(integersOf(value))}`;
  return failure(site, message, `the length ${quote} is never negative`);
}

function describe(site: HazardSite<"bounds">, name: string): string {
  const { view, node, hazard } = site;
  const { quote, value } = culprit(site);
  const array = view.operandAt(node, 0);
  const length = has(array, UNKNOWN) ? NATURAL : array.length;
  const index = integersOf(value);
  const values = `the index is ${integerWords(index)}`;
  const isCertain = hazard.certainty === "certain";

  if (hazard.certainty === "unproven") {
    return `the index ${quote} is not proved to be within ${name}, which has ${lengthWords(length)}`;
  }
  if (hazard.atLength && length.low !== length.high) {
    const verb = isCertain ? "is not less than" : "can reach";
    return `the index ${quote} ${verb} the length of ${name}, but the last index is one less`;
  }
  if (index.high < 0n) return `${values} but the first index is 0`;
  if (length.high === Infinity && index.low < 0n) return `the index ${quote} may be negative`;
  if (length.high !== Infinity) return `${values} but the array has ${lengthWords(length)}`;
  return `the index ${quote} ${isCertain ? "is" : "may be"} past the end of ${name}`;
}
