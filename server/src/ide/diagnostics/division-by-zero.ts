import { show } from "../../analyses/domains/interval";
import { integersOf } from "../../analyses/values";
import { integerWords } from "../value-words";
import type { Finding } from "./finding";
import { culprit, failure, type HazardSite } from "./hazard-site";

export function divisionByZero(site: HazardSite): Finding {
  const need = isRemainder(site) ? "always positive" : "never 0";
  return failure(site, describe(site), `the divisor ${culprit(site).quote} is ${need}`);
}

function isRemainder({ view, node }: HazardSite): boolean {
  const step = view.procedure.instructions[node];
  return step.kind === "binary" && step.operator === "%";
}

function describe(site: HazardSite): string {
  const { quote, value } = culprit(site);
  const divisor = integersOf(value);
  if (isRemainder(site) && divisor.low < 0n) {
    return `\`%\` needs a positive divisor, but ${quote} is ${integerWords(divisor)}`;
  }
  switch (site.hazard.certainty) {
    case "certain":
      return quote === "`0`" ? "division by zero" : `division by zero: ${quote} is 0`;
    case "possible":
      return `possible division by zero: ${quote} is in ${show(divisor)}, which includes 0`;
    case "unproven":
      return `the divisor ${quote} is in ${show(divisor)}, and is not proved to differ from 0`;
  }
}
