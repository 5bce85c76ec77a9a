// Which runs of a function get to a place, by the arms of the branches that it is in.
import { groupedBy } from "../../../engine/collections/maps";
import type { ts } from "../../../engine/syntax/compiler";

/** One arm of a branch, inside `parent`. */
export interface Arm {
  branch: object;
  parent?: Arm;
}

/** One time that the interpreter came to a fallback's expression. */
interface Visit {
  site?: ts.Node;
  arm?: Arm;
}

/**
 * Whether a run that takes `arm` may meet none of the sites. Code that is interpreted twice, as in a loop, has new arms
 * each time, which cannot be compared with the old. So a site is avoided if one visit of it is, and none is on the way.
 */
export function avoidsAll(arm: Arm | undefined, sites: readonly Visit[]): boolean {
  const isOnTheWay = (visit: Visit): boolean => isWithin(visit.arm, arm) || isWithin(arm, visit.arm);
  return [...groupedBy(sites, (each) => each.site ?? each).values()].every(
    (visits) => visits.some((visit) => areExclusive(arm, visit.arm)) && !visits.some(isOnTheWay),
  );
}

function isWithin(inner: Arm | undefined, outer: Arm | undefined): boolean {
  let arm = inner;
  while (arm && arm !== outer) arm = arm.parent;
  return arm === outer;
}

/** Whether no run takes both arms. */
function areExclusive(a: Arm | undefined, b: Arm | undefined): boolean {
  const taken = new Map<object, Arm>();
  for (let arm = a; arm; arm = arm.parent) taken.set(arm.branch, arm);
  for (let arm = b; arm; arm = arm.parent) if (taken.has(arm.branch)) return taken.get(arm.branch) !== arm;
  return false;
}
