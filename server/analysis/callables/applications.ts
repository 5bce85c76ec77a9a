// Finds the describe calls that apply to a callable: its decorators, and free-standing calls in any file.
import type { Scope } from "../../engine/checker/scope";
import { getOrCreate } from "../../engine/collections/maps";
import { descendants, ts } from "../../engine/syntax/compiler";
import { type DescribeCall, describeCallOf, fileMayDescribe, mayBeDescriber } from "../decorators/describe-calls";
import { docHostsOfValue } from "./doc-hosts";

/** A describe call as a decorator, or called on a target. */
export interface Application extends DescribeCall {
  site: ts.Decorator | ts.CallExpression;
}

type ByTarget = Map<ts.Node, Application[]>;

const candidates = new WeakMap<ts.SourceFile, ts.CallExpression[]>();

/** In the order they take effect: decorators from the bottom up, then free-standing calls. */
export function applicationsTo(scope: Scope, docHosts: readonly ts.Node[]): Application[] {
  const decorators = docHosts.flatMap((host) => decoratorsOn(scope, host));
  const files = new Set(docHosts.map((host) => host.getSourceFile()));
  const tables = [
    ...[...files].map((file) => freeStandingIn(scope, file)),
    scope.remembered("applications from other files", scope.checker, () =>
      combine(scope.filesDescribingOthers().map((file) => freeStandingIn(scope, file))),
    ),
  ];
  const inOrder = (table: ByTarget): Application[] => docHosts.flatMap((host) => table.get(host) ?? []);
  return [...new Set([...decorators, ...tables.flatMap(inOrder)])];
}

/** The declaration that a decorator or a free-standing call is applied to. */
export function targetOf(scope: Scope, site: Application["site"]): ts.Node | undefined {
  if (ts.isDecorator(site)) return site.parent;
  return site.arguments[0] && docHostsOfValue(scope, site.arguments[0]).at(-1);
}

function decoratorsOn(scope: Scope, node: ts.Node): Application[] {
  // `getDecorators` leaves out those on nodes that may not have any, such as a half-typed member.
  const decorators = (node as { modifiers?: readonly ts.Node[] }).modifiers?.filter(ts.isDecorator) ?? [];
  return decorators.reverse().flatMap((site) => {
    const described = describeCallOf(scope, site.expression);
    return described ? [{ ...described, site }] : [];
  });
}

/** The calls in a file that have the shape of a free-standing description. Inner ones come first, as they run. */
export function possibleApplicationsIn(file: ts.SourceFile): ts.CallExpression[] {
  const isCandidate = (node: ts.Node): node is ts.CallExpression =>
    ts.isCallExpression(node) && node.arguments.length === 1 && mayBeDescriber(node.expression);
  return getOrCreate(candidates, file, () =>
    fileMayDescribe(file) ? descendants(file, isCandidate).sort((a, b) => a.end - b.end) : [],
  );
}

function freeStandingIn(scope: Scope, file: ts.SourceFile): ByTarget {
  return scope.remembered("applications", file, () => {
    const table: ByTarget = new Map();
    for (const site of possibleApplicationsIn(file)) {
      const described = describeCallOf(scope, site.expression);
      const target = described && targetOf(scope, site);
      if (target) getOrCreate(table, target, () => []).push({ ...described, site });
    }
    return table;
  });
}

function combine(tables: readonly ByTarget[]): ByTarget {
  const all: ByTarget = new Map();
  for (const table of tables)
    for (const [target, applications] of table) getOrCreate(all, target, () => []).push(...applications);
  return all;
}
