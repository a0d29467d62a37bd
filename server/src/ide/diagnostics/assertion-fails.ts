import type { Diagnostic } from "../../languages/diagnostic";
import type { Span } from "../../languages/span";
import { evidenceFor } from "./evidence";
import { culprit, failure, type HazardSite } from "./hazard-site";

const VERDICTS = {
  certain: "is always false",
  possible: "can be false",
  unproven: "is not proved",
};

export function assertionFails(site: HazardSite): Diagnostic<Span> {
  const verdict = VERDICTS[site.hazard.certainty];
  const message = `the assertion ${culprit(site).quote} ${verdict}${evidenceFor(site.view, site.node)}`;
  return failure("assertion-fails", site, message);
}
