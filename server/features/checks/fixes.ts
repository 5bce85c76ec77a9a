import type { Scope } from "../../checker/scope";
import { type Range, offsetOf } from "../../syntax/ranges";
import { checkSite, sitesIn } from "./check";
import type { Finding } from "./finding";

/** The findings that have a quick fix, in the describe calls that a range touches. */
export function fixableIn(scope: Scope, range: Range): Finding[] {
  const [start, end] = [offsetOf(scope.file, range.start), offsetOf(scope.file, range.end)];
  const sites = sitesIn(scope.file).filter((site) => site.getStart() <= end && start <= site.end);
  return sites.flatMap((site) => checkSite(scope, site)).filter(({ fix }) => fix);
}
