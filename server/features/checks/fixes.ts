import type { Scope } from "../../engine/checker/scope";
import { type Range, offsetOf } from "../../engine/syntax/ranges";
import type { Workspace } from "../../engine/workspace/workspace";
import { changedDefaultsIn } from "./changed-defaults";
import { checkPart, checkedNodesIn } from "./check";
import type { Finding, Fix } from "./finding";
import { ignoreFix } from "./reporting/ignore-comments";
import { reported } from "./reporting/reporting";
import { mayClaim } from "./stale-defaults/claims";
import { staleDefaultsIn } from "./stale-defaults/stale-defaults";

export interface QuickFix extends Fix {
  finding: Finding;
  /** It mends the code, where the others only silence the finding. */
  isPreferred: boolean;
}

/** The findings on a range's lines that take questions of their own to find. */
export async function defaultFindingsOn(
  workspace: Workspace,
  path: string,
  range: Range,
  isCancelled: () => boolean,
): Promise<Finding[]> {
  const isOnLines = ({ range: own }: Finding): boolean =>
    own.start.line <= range.end.line && range.start.line <= own.end.line;
  const changed = (await changedDefaultsIn(workspace, path, { range, isCancelled })) ?? [];
  return [...(await staleDefaultsNear(workspace, path, range, isCancelled)), ...changed].filter(isOnLines);
}

/** Finding them reads other files, so it is done only where there is a claim. */
async function staleDefaultsNear(
  workspace: Workspace,
  path: string,
  { start, end }: Range,
  isCancelled: () => boolean,
): Promise<Finding[]> {
  const text = workspace.files.read(path) ?? "";
  const lines = mayClaim(text) ? text.split(/\r\n?|\n/).slice(Math.max(0, start.line - 2), end.line + 1) : [];
  const found = mayClaim(lines.join("\n")) ? await staleDefaultsIn(workspace, [path], { isCancelled }) : undefined;
  return found?.get(path) ?? [];
}

/** The fixes for the calls that a range touches and for `others`, and then a way to ignore each finding on its lines. */
export function quickFixesIn(
  { files, index }: Workspace,
  scope: Scope,
  range: Range,
  others: readonly Finding[] = [],
): QuickFix[] {
  const { file } = scope;
  const [start, end] = [offsetOf(file, range.start), offsetOf(file, range.end)];
  const parts = index.hasDescribeCalls
    ? checkedNodesIn(file).filter((part) => part.getStart() <= end && start <= part.end)
    : [];
  const findings = reported(files, file, [...parts.flatMap((part) => checkPart(scope, part)), ...others]);
  const onLines = findings.filter(
    ({ range: own }) => own.start.line <= range.end.line && range.start.line <= own.end.line,
  );
  const oneOfEach = new Map(onLines.map((finding) => [`${finding.code} ${finding.range.start.line}`, finding]));
  return [
    ...findings.flatMap((finding) => (finding.fix ? [{ ...finding.fix, finding, isPreferred: true }] : [])),
    ...findings.flatMap((finding) => (finding.otherFix ? [{ ...finding.otherFix, finding, isPreferred: false }] : [])),
    ...[...oneOfEach.values()].flatMap((finding) => {
      const fix = ignoreFix(file, finding);
      return fix ? [{ ...fix, finding, isPreferred: false }] : [];
    }),
  ];
}
