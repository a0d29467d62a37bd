// A value that contradicts its operator or its annotation.
// Teal allows the second, so to the analysis both are warnings.

import { NULL, withoutFlags } from "../../analyses/values";
import { alternatives, kindWords } from "../value-words";
import type { Finding } from "./finding";
import { culprit, failure, type HazardSite } from "./hazard-site";

export function wrongOperand(site: HazardSite<"operand-kind">): Finding | undefined {
  const { expected } = site.hazard;
  const needed = `${/^[aeiou]/.test(expected) ? "an" : "a"} ${expected}`;
  const message = `${needed} is needed here, but ${whatItIs(site, needed)}`;
  return mismatch(site, message, `${culprit(site).quote} is always ${needed}`);
}

export function missingField(site: HazardSite<"missing-field">): Finding | undefined {
  const { field, certainty } = site.hazard;
  const which =
    certainty === "certain" ? "which has no field" : "and not all of those have a field";
  const claim = `${culprit(site).quote} always has a field \`${field}\``;
  return mismatch(site, `${whatItIs(site)}, ${which} \`${field}\``, claim, site.source.span);
}

export function contradictedAnnotation(site: HazardSite<"annotation">): Finding | undefined {
  const { subject, type } = site.hazard;
  const isAboutElements =
    type.includes("array[") && kindWords([culprit(site).value]).includes("an array");
  const found = isAboutElements ? `${culprit(site).quote} can hold other elements` : whatItIs(site);
  const claim = `${subject} always gets a value of its type \`${type}\``;
  const declaration = `${subject} is declared as \`${type}\``;
  const finding = mismatch(site, `${declaration}, but ${found}`, claim);
  return finding?.suspicion && { ...finding, suspicion: { ...finding.suspicion, declaration } };
}

function whatItIs(site: HazardSite, accepted?: string): string {
  const { quote, value } = culprit(site);
  const kinds = kindWords([withoutFlags(value, NULL)]).filter((kind) => kind !== accepted);
  return `${quote} ${site.hazard.certainty === "certain" ? "is" : "can be"} ${alternatives(kinds)}`;
}

function mismatch(
  site: HazardSite,
  message: string,
  claim: string,
  span = site.source.operands[site.hazard.operand],
): Finding | undefined {
  if (site.hazard.certainty === "unproven") return undefined;
  return { ...failure(site, message, claim), severity: "warning", span };
}
