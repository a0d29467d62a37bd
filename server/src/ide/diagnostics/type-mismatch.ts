// A value that contradicts its operator or its annotation. Teal allows the second, so both are warnings.

import { NULL, withoutFlags } from "../../analyses/values";
import type { Diagnostic } from "../../languages/diagnostic";
import type { Span } from "../../languages/span";
import { alternatives, kindWords } from "../value-words";
import { culprit, type HazardSite } from "./hazard-site";

export function wrongOperand(site: HazardSite<"operand-kind">): Diagnostic<Span> | undefined {
  const { expected } = site.hazard;
  const needed = `${/^[aeiou]/.test(expected) ? "an" : "a"} ${expected}`;
  return mismatch(site, `${needed} is needed here, but ${whatItIs(site, needed)}`);
}

export function missingField(site: HazardSite<"missing-field">): Diagnostic<Span> | undefined {
  const { field, certainty } = site.hazard;
  const which =
    certainty === "certain" ? "which has no field" : "and not all of those have a field";
  return mismatch(site, `${whatItIs(site)}, ${which} \`${field}\``, site.source.span);
}

export function contradictedAnnotation(
  site: HazardSite<"annotation">,
): Diagnostic<Span> | undefined {
  const { subject, type } = site.hazard;
  const isAboutElements =
    type.includes("array[") && kindWords(culprit(site).value).includes("an array");
  const found = isAboutElements ? `${culprit(site).quote} can hold other elements` : whatItIs(site);
  return mismatch(site, `${subject} is declared as \`${type}\`, but ${found}`);
}

function whatItIs(site: HazardSite, accepted?: string): string {
  const { quote, value } = culprit(site);
  const kinds = kindWords(withoutFlags(value, NULL)).filter((kind) => kind !== accepted);
  return `${quote} ${site.hazard.certainty === "certain" ? "is" : "can be"} ${alternatives(kinds)}`;
}

function mismatch(
  { source, hazard }: HazardSite,
  message: string,
  span?: Span,
): Diagnostic<Span> | undefined {
  if (hazard.certainty === "unproven") return undefined;
  return {
    code: "type-mismatch",
    severity: "warning",
    span: span ?? source.operands[hazard.operand],
    message,
  };
}
