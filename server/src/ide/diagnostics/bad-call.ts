import type { Diagnostic } from "../../languages/diagnostic";
import type { Span } from "../../languages/span";
import { failure, type HazardSite } from "./hazard-site";

export function badCall(site: HazardSite<"bad-call">): Diagnostic<Span> {
  const { certainty, message } = site.hazard;
  return failure(
    "bad-call",
    site,
    `this call ${certainty === "certain" ? "fails" : "may fail"}: ${message}`,
  );
}
