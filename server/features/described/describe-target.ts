// A callable with the describe calls that are written for it, as the checks and the writing aids need to see it.
import type { Description } from "../../../runtime/notes";
import {
  type Application,
  type Callable,
  type Parts,
  applicationsTo,
  callablesDeclaredBy,
  descriptionOf,
  isHiddenByOverloads,
  overloadsOf,
  partsOf,
} from "../../analysis/api";
import type { Scope } from "../../engine/checker/scope";
import { ts } from "../../engine/syntax/compiler";
import { bodyOf } from "../../engine/syntax/nodes";

export interface WrittenCall extends Application {
  parts: Parts;
  /** Absent where it cannot be told what the call describes. */
  description?: Description;
}

export interface DescribeTarget {
  /** Its signatures, an implementation's included. Empty if the target is not known to be callable. */
  callables: Callable[];
  /** The signature that has the body, or the only one. */
  main?: Callable;
  /** The signatures that callers see. */
  visible: Callable[];
  docHosts: ts.Node[];
  /** In the order they take effect. */
  written: WrittenCall[];
}

export function describeTargetOf(scope: Scope, target: ts.Node): DescribeTarget {
  return scope.remembered("described", target, () => {
    const constructors = ts.isClassLike(target) ? target.members.filter(ts.isConstructorDeclaration) : [];
    const declarations = constructors.length > 0 ? constructors : overloadsOf(target);
    const callables = declarations.flatMap((node) => callablesDeclaredBy(scope, node));
    const docHosts = [target, ...callables.flatMap((callable) => callable.docHosts)];
    return {
      callables,
      docHosts,
      main: callables.length === 1 ? callables[0] : callables.find(({ declaration }) => bodyOf(declaration)),
      visible: callables.filter(({ declaration }) => !isHiddenByOverloads(declaration)),
      written: writtenFor(scope, docHosts),
    };
  });
}

export function writtenFor(scope: Scope, docHosts: readonly ts.Node[]): WrittenCall[] {
  return applicationsTo(scope, [...new Set(docHosts)]).map((application) => writtenCallOf(scope, application));
}

export function writtenCallOf(scope: Scope, application: Application): WrittenCall {
  return { ...application, parts: partsOf(scope, application), description: descriptionOf(scope, application) };
}

/** What a call describes: two calls with the same subject compete. */
export function subjectOf({ member, name, position }: Description): string {
  if (member === "argument") return `parameter "${name}"`;
  if (member === "keyword") return `keyword "${name}"`;
  return member === "arglistitem" ? `position ${position}` : `the ${member}`;
}

/** The call that takes effect for each subject. */
export function winnersOf(written: readonly WrittenCall[]): Map<string, WrittenCall> {
  return new Map(written.flatMap((each) => (each.description ? [[subjectOf(each.description), each] as const] : [])));
}
