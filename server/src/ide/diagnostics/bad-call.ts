import type { Finding } from "./finding";
import { failure, type HazardSite } from "./hazard-site";

export function badCall(site: HazardSite<"bad-call">): Finding {
  const { certainty, message } = site.hazard;
  const verb = certainty === "certain" ? "fails" : "may fail";
  const claim = `this call always finds a callee that fits (perhaps ${message})`;
  return failure(site, `this call ${verb}: ${message}`, claim);
}
