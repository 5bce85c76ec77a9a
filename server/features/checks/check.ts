import { type Application, possibleApplicationsIn, targetOf } from "../../callables/applications";
import { type Call, isCall } from "../../calls/call-site";
import type { Scope } from "../../checker/scope";
import { descendants, ts } from "../../syntax/compiler";
import { describeCallOf } from "../../values/describe-calls";
import type { Workspace } from "../../workspace/workspace";
import { describeTargetOf, read } from "../describe-target";
import { checkValues } from "./call-values";
import { checkArguments } from "./describe-arguments";
import { checkDrift } from "./drift";
import type { Finding } from "./finding";
import { checkStructure } from "./structure";

type Part = { site: Application["site"] } | { call: Call };

/** Every finding in a file, in source order. `undefined` if it was cancelled. */
export async function check(
  workspace: Workspace,
  path: string,
  isCancelled?: () => boolean,
): Promise<Finding[] | undefined> {
  await workspace.indexed();
  if (!workspace.index.hasDescribeCalls) return [];
  const checkPart = (scope: Scope, part: Part): Finding[] =>
    "site" in part ? checkSite(scope, part.site) : checkValues(scope, part.call);
  const findings = await workspace.questions.askEach(path, partsOf, checkPart, { canWait: true, isCancelled });
  return findings?.sort(
    ({ range: { start: a } }, { range: { start: b } }) => a.line - b.line || a.character - b.character,
  );
}

export function sitesIn(file: ts.SourceFile): Application["site"][] {
  return [...descendants(file, ts.isDecorator), ...possibleApplicationsIn(file)];
}

export function checkSite(scope: Scope, site: Application["site"]): Finding[] {
  const call = describeCallOf(scope, site.expression);
  // A describer that is kept in a constant is written once and applied to many, so no range would be the right one.
  if (!call || call.call.getSourceFile() !== site.getSourceFile() || call.call.pos < site.pos) return [];
  const written = read(scope, { ...call, site });
  const own = checkArguments(scope, written);
  const target = targetOf(scope, site);
  const described = target && describeTargetOf(scope, target);
  if (!described?.written.some((each) => each.site === site)) return own;
  const isMisread = own.some(({ code }) => code === "string-as-type");
  return [...own, ...checkStructure(written, described), ...(isMisread ? [] : checkDrift(scope, written, described))];
}

function partsOf(file: ts.SourceFile): Part[] {
  const calls = descendants(file, isCall).filter((call) => call.arguments?.length && !ts.isDecorator(call.parent));
  return [...sitesIn(file).map((site) => ({ site })), ...calls.map((call) => ({ call }))];
}
