import { evidenceFor } from "./evidence";
import type { Finding } from "./finding";
import { culprit, failure, type HazardSite } from "./hazard-site";

const VERDICTS = {
  certain: "is always false",
  possible: "can be false",
  unproven: "is not proved",
};

export function assertionFails(site: HazardSite): Finding {
  const verdict = VERDICTS[site.hazard.certainty];
  const subject = `the assertion ${culprit(site).quote}`;
  const message = `${subject} ${verdict}${evidenceFor(site.view, site.node)}`;
  return failure(site, message, `${subject} always holds`);
}
