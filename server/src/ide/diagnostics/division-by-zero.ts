import { show } from "../../analyses/domains/interval";
import { integersOf } from "../../analyses/values";
import type { Diagnostic } from "../../languages/diagnostic";
import type { Span } from "../../languages/span";
import { integerWords } from "../value-words";
import { culprit, failure, type HazardSite } from "./hazard-site";

export function divisionByZero(site: HazardSite): Diagnostic<Span> {
  return failure("division-by-zero", site, describe(site));
}

function describe(site: HazardSite): string {
  const { quote, value } = culprit(site);
  const divisor = integersOf(value);
  const step = site.view.procedure.instructions[site.node];
  if (step.kind === "binary" && step.operator === "%" && divisor.low < 0n) {
    return `\`%\` needs a positive divisor, but ${quote} is ${integerWords(divisor)}`;
  }
  switch (site.hazard.certainty) {
    case "certain":
      return quote === "`0`" ? "division by zero" : `division by zero: ${quote} is 0`;
    case "possible":
      return `possible division by zero: ${quote} is in ${show(divisor)}, and 0 can reach here`;
    case "unproven":
      return `the divisor ${quote} is in ${show(divisor)}, and is not proved to differ from 0`;
  }
}
